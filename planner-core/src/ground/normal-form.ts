import type { Action, Condition, Effect, FunctionTerm, Parameter, Task, Term } from '../model/task';
import { isVariable } from '../model/task';

/** A task with numbers for names, negation only on atoms, and effects in flat groups. */
export interface NormalTask {
  readonly objects: readonly string[];
  readonly objectIds: ReadonlyMap<string, number>;
  readonly predicates: readonly NormalPredicate[];
  readonly predicateIds: ReadonlyMap<string, number>;
  readonly schemas: readonly Schema[];
  readonly derivations: readonly NormalDerivation[];
  /** Brings a condition with no free variables into normal form. */
  closed(condition: Condition): Scoped & { readonly formula: Formula };
}

interface NormalPredicate {
  readonly name: string;
  readonly arity: number;
  role: 'static' | 'fluent' | 'derived';
  stratum: number;
}

/** An object's id, or `~slot` for a variable. */
export type Argument = number;

export interface Literal {
  readonly kind: 'literal';
  readonly predicate: number;
  readonly args: readonly Argument[];
  readonly negated: boolean;
}

interface Equality {
  readonly kind: 'equal';
  readonly args: readonly Argument[];
  readonly negated: boolean;
}

export interface Quantified {
  readonly kind: 'forall' | 'exists';
  readonly slots: readonly number[];
  readonly body: Formula;
}

export type Formula =
  Literal | Equality | Quantified | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] };

/** The objects that a variable ranges over. */
export interface Range {
  readonly objects: readonly number[];
  readonly includes: Uint8Array;
}

/** Each variable has a slot of its own. Parameters come first. */
export interface Scoped {
  readonly ranges: readonly Range[];
}

export interface Schema extends Scoped {
  readonly name: string;
  readonly arity: number;
  readonly precondition: Formula;
  /** The first group is the unconditional one. */
  readonly effects: readonly EffectGroup[];
  readonly costs: readonly { readonly name: string; readonly args: readonly Argument[] }[];
}

/** For all values of `slots`: when `condition` holds, the literals come true. */
export interface EffectGroup {
  readonly slots: readonly number[];
  readonly condition: Formula;
  readonly literals: Literal[];
}

interface NormalDerivation extends Scoped {
  readonly predicate: number;
  readonly body: Formula;
}

const NO_ARGUMENTS: readonly Argument[] = [];
const TRUE: Formula = { kind: 'and', parts: [] };

export function normalise(task: Task): NormalTask {
  const names = new Names(task);
  const { objects, objectIds, predicates, predicateIds } = names;
  const schemas = task.domain.actions.map((action) => new Translator(names).schema(action));
  for (const { effects } of schemas) {
    for (const { literals } of effects)
      for (const { predicate } of literals) predicates[predicate].role = 'fluent';
  }
  const derivations = task.domain.derivations.map((derivation) => {
    const translator = new Translator(names);
    const predicate = idOf(predicateIds, derivation.predicate);
    predicates[predicate].role = 'derived';
    predicates[predicate].stratum = derivation.stratum;
    translator.declare(derivation.parameters);
    return { predicate, body: translator.formula(derivation.body, false), ranges: translator.ranges };
  });
  const closed = (condition: Condition): Scoped & { formula: Formula } => {
    const translator = new Translator(names);
    return { formula: translator.formula(condition, false), ranges: translator.ranges };
  };
  return { objects, objectIds, predicates, predicateIds, schemas, derivations, closed };
}

export function conjuncts(formula: Formula): readonly Formula[] {
  return formula.kind === 'and' ? formula.parts : [formula];
}

/** Writes the objects that `args` stand for to the start of `tuple`. */
export function substitute(args: readonly Argument[], binding: Int32Array, tuple: Int32Array): Int32Array {
  for (let i = 0; i < args.length; i++) tuple[i] = args[i] < 0 ? binding[~args[i]] : args[i];
  return tuple;
}

export function idOf(ids: ReadonlyMap<string, number>, name: string): number {
  const id = ids.get(name);
  if (id === undefined) throw new Error(`The checked task does not declare ${name}.`);
  return id;
}

class Names {
  readonly objects: readonly string[];
  readonly objectIds = new Map<string, number>();
  readonly predicates: NormalPredicate[] = [];
  readonly predicateIds = new Map<string, number>();
  /** Two for each predicate, as if it had no arguments. A domain that comes ground has little else, many times over. */
  readonly bareLiterals: Literal[] = [];
  private readonly ranges = new Map<string, Range>();

  constructor(private readonly task: Task) {
    this.objects = task.objectsOfType.get('object') ?? [];
    this.objects.forEach((name, id) => this.objectIds.set(name, id));
    for (const { name, parameters } of task.domain.predicates.values()) {
      const predicate = this.predicates.length;
      this.predicateIds.set(name, predicate);
      for (const negated of [false, true])
        this.bareLiterals.push({ kind: 'literal', predicate, args: NO_ARGUMENTS, negated });
      this.predicates.push({ name, arity: parameters.length, role: 'static', stratum: 0 });
    }
  }

  rangeOf(types: readonly string[]): Range {
    const key = types.join(' ');
    const known = this.ranges.get(key);
    if (known) return known;
    const includes = new Uint8Array(this.objects.length);
    const objects: number[] = [];
    for (const name of types.flatMap((type) => this.task.objectsOfType.get(type) ?? [])) {
      const id = idOf(this.objectIds, name);
      if (includes[id] === 0) objects.push(id);
      includes[id] = 1;
    }
    const range = { objects, includes };
    this.ranges.set(key, range);
    return range;
  }
}

/** Translates the formulas of one action, derivation or goal. */
class Translator {
  readonly ranges: Range[] = [];
  private readonly visible: { name: string; slot: number }[] = [];
  private readonly groups: EffectGroup[] = [];
  private readonly costs: FunctionTerm[] = [];

  constructor(private readonly names: Names) {}

  schema(action: Action): Schema {
    this.declare(action.parameters);
    const precondition = this.formula(action.precondition, false);
    this.effect(action.effect, this.newGroup([], TRUE));
    return {
      name: action.name,
      arity: action.parameters.length,
      ranges: this.ranges,
      precondition,
      effects: this.groups.filter((group, index) => index === 0 || group.literals.length > 0),
      costs: this.costs.map(({ name, terms }) => ({ name, args: this.args(terms) })),
    };
  }

  declare(variables: readonly Parameter[]): number[] {
    return variables.map(({ name, types }) => {
      const slot = this.ranges.push(this.names.rangeOf(types)) - 1;
      this.visible.push({ name, slot });
      return slot;
    });
  }

  formula(condition: Condition, negated: boolean): Formula {
    switch (condition.kind) {
      case 'atom':
        return this.literal(condition.predicate, condition.terms, negated);
      case 'equal':
        return { kind: 'equal', args: this.args([condition.left, condition.right]), negated };
      case 'compare':
        throw new Error('A task with numeric conditions is refused before it is grounded.');
      case 'not':
        return this.formula(condition.operand, !negated);
      case 'and':
      case 'or': {
        const parts = condition.operands.map((operand) => this.formula(operand, negated));
        return junction((condition.kind === 'and') !== negated ? 'and' : 'or', parts);
      }
      case 'forall':
      case 'exists': {
        const slots = this.declare(condition.variables);
        const body = this.formula(condition.body, negated);
        this.visible.length -= slots.length;
        return { kind: (condition.kind === 'forall') !== negated ? 'forall' : 'exists', slots, body };
      }
    }
  }

  private effect(effect: Effect, group: EffectGroup): void {
    switch (effect.kind) {
      case 'add':
      case 'delete':
        group.literals.push(this.literal(effect.atom.predicate, effect.atom.terms, effect.kind === 'delete'));
        return;
      case 'and':
        for (const part of effect.effects) this.effect(part, group);
        return;
      case 'when': {
        const condition = junction('and', [group.condition, this.formula(effect.condition, false)]);
        this.effect(effect.effect, this.newGroup(group.slots, condition));
        return;
      }
      case 'forall': {
        const slots = this.declare(effect.variables);
        this.effect(effect.effect, this.newGroup([...group.slots, ...slots], group.condition));
        this.visible.length -= slots.length;
        return;
      }
      case 'numeric':
        if (group === this.groups[0] && effect.amount.kind === 'function') this.costs.push(effect.amount);
    }
  }

  private newGroup(slots: readonly number[], condition: Formula): EffectGroup {
    const group = { slots, condition, literals: [] };
    this.groups.push(group);
    return group;
  }

  private literal(predicate: string, terms: readonly Term[], negated: boolean): Literal {
    const id = idOf(this.names.predicateIds, predicate);
    if (terms.length > 0) return { kind: 'literal', predicate: id, args: this.args(terms), negated };
    return this.names.bareLiterals[2 * id + Number(negated)];
  }

  private args(terms: readonly Term[]): readonly Argument[] {
    if (terms.length === 0) return NO_ARGUMENTS;
    return terms.map((term) => (isVariable(term) ? ~this.slotOf(term) : idOf(this.names.objectIds, term)));
  }

  private slotOf(variable: string): number {
    for (let i = this.visible.length - 1; i >= 0; i--) {
      if (this.visible[i].name === variable) return this.visible[i].slot;
    }
    throw new Error(`The checked task does not bind ${variable}.`);
  }
}

function junction(kind: 'and' | 'or', operands: readonly Formula[]): Formula {
  const isNested = operands.some((operand) => operand.kind === kind);
  const parts = isNested
    ? operands.flatMap((operand) => (operand.kind === kind ? operand.parts : [operand]))
    : operands;
  return parts.length === 1 ? parts[0] : { kind, parts };
}
