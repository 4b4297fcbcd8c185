import { append } from '../../collections/multimap';
import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import type { Grounding } from '../../ground/ground';
import { FactKind } from '../../ground/ground-task';
import { isVariable, spell, type Atom, type Condition, type Task, type Term } from '../../model/task';
import { bind, valueOf, valuesOf, type Binding } from '../../model/binding';
import { indexOf, type TaskIndex } from '../../plan/states/task-index';
import { Achievers } from '../figures/achievers';
import { needsAll, partsOf, type Part } from '../causes/part';
import type { Bounds } from './bounds';
import type { Grounded } from './grounded';
import { Ranges } from './ranges';
import { type Schema, schemasOf } from './schemas';

export interface ReachedAtom {
  readonly args: readonly string[];
  readonly level: number;
}

/** One question may look at this many instances of its quantifiers; past that the answer is "perhaps". */
const MAX_INSTANCES = 5000;
const MAX_RULE_DEPTH = 4;

/** What the planning graph says of the model's conditions. It says "never" only where that is proved. */
export class Reach {
  readonly task: Task;
  readonly ground: Grounding;
  readonly temporal: Grounded['temporal'];
  readonly graph: PlanningGraph;
  readonly times: Bounds['times'];
  readonly ranges: Ranges;
  readonly index: TaskIndex;
  /** Grows with every look-up, so that a search can bound itself without a clock. */
  work = 0;
  private atoms?: Map<string, ReachedAtom[]>;
  private readonly byArgument = new Map<string, Map<string, ReachedAtom[]>[]>();
  private knownAchievers?: Achievers;
  private knownSchemas?: readonly Schema[];
  private valued?: Set<string>;
  private removable?: Set<number>;

  constructor({ task, ground, temporal }: Grounded, { graph, intervals, times }: Bounds) {
    this.task = task;
    this.ground = ground;
    this.temporal = temporal;
    this.graph = graph;
    this.times = times;
    this.ranges = new Ranges(task, ground, intervals);
    this.index = indexOf(task);
  }

  get achievers(): Achievers {
    return (this.knownAchievers ??= new Achievers(this.ground, this.graph));
  }

  get schemas(): readonly Schema[] {
    return (this.knownSchemas ??= schemasOf(this.task.domain));
  }

  /** Whether `:init` gives the function any value. */
  hasValues(name: string): boolean {
    return (this.valued ??= new Set(this.task.problem.initialValues.map((one) => one.name))).has(name);
  }

  atomsOf(predicate: string): readonly ReachedAtom[] {
    const atoms = (this.atoms ??= this.listChangingAtoms());
    if (!atoms.has(predicate) && this.index.isStatic(predicate)) {
      const distinct = new Map(this.index.initOf(predicate).map(({ terms }) => [terms.join(' '), terms]));
      atoms.set(
        predicate,
        Array.from(distinct.values(), (args) => ({ args, level: 0 })),
      );
    }
    return atoms.get(predicate) ?? [];
  }

  /** The atoms in reach that have an object in a place. */
  atomsWith(predicate: string, place: number, object: string): readonly ReachedAtom[] {
    let places = this.byArgument.get(predicate);
    if (!places) {
      this.byArgument.set(predicate, (places = []));
      for (const atom of this.atomsOf(predicate)) {
        for (const [i, arg] of atom.args.entries())
          append((places[i] ??= new Map<string, ReachedAtom[]>()), arg, atom);
      }
    }
    return places.at(place)?.get(object) ?? [];
  }

  /** The argument lists in reach that fit a pattern, whose variables range over the given objects. */
  matches(
    predicate: string,
    pattern: readonly Term[],
    rangeOf: (variable: string) => ReadonlySet<string>,
  ): (readonly string[])[] {
    this.work += 4;
    if (!pattern.some(isVariable)) return this.levelOf(predicate, pattern) === NEVER ? [] : [pattern];
    let candidates = this.atomsOf(predicate);
    for (const [place, term] of pattern.entries()) {
      const narrower = isVariable(term) ? candidates : this.atomsWith(predicate, place, term);
      if (narrower.length < candidates.length) candidates = narrower;
    }
    this.work += candidates.length;
    const fits = (arg: string, i: number, args: readonly string[]): boolean =>
      isVariable(pattern[i])
        ? rangeOf(pattern[i]).has(arg) && args[pattern.indexOf(pattern[i])] === arg
        : pattern[i] === arg;
    return candidates.filter(({ args }) => args.every(fits)).map(({ args }) => args);
  }

  levelOf(predicate: string, args: readonly string[]): number {
    const fact = this.ground.findAtom(predicate, args);
    if (typeof fact === 'boolean') return fact ? 0 : NEVER;
    return this.graph.factLevels[fact];
  }

  /** The fact that stands for a literal with no variables, if one does. */
  factOf({ condition, binding, wanted }: Part): number | undefined {
    if (condition.kind !== 'atom') return undefined;
    const atom = this.ground.findAtom(condition.predicate, valuesOf(condition.terms, binding));
    if (typeof atom === 'boolean') return undefined;
    const fact = wanted ? atom : this.ground.opposites[atom];
    return fact < 0 ? undefined : fact;
  }

  /** False only if no state in reach satisfies the part, which must have no open variables. */
  mayHold({ condition, binding, wanted }: Part): boolean {
    return this.mayHave(condition, binding, wanted, { until: this.work + MAX_INSTANCES, depth: 0 });
  }

  /** The part itself or, for a `forall`, the parts of its instances. */
  expand(part: Part): Part[] {
    const { condition, binding, wanted, file } = part;
    if (!('variables' in condition) || !needsAll(condition, wanted)) return [part];
    const parts: Part[] = [];
    const until = this.work + MAX_INSTANCES;
    this.index.someBinding(
      condition.variables,
      binding,
      { condition: condition.body, wanted: !wanted },
      (inner) => {
        for (const instance of partsOf(condition.body, inner, file, wanted))
          for (const piece of this.expand(instance)) parts.push(piece);
        return ++this.work > until;
      },
    );
    return parts;
  }

  private mayHave(condition: Condition, binding: Binding, wanted: boolean, bound: Bound): boolean {
    if (++this.work > bound.until) return true;
    switch (condition.kind) {
      case 'atom':
        if (!wanted) return this.mayBeFalse(condition, binding, bound);
        return this.levelOf(condition.predicate, valuesOf(condition.terms, binding)) !== NEVER;
      case 'compare':
        return this.ranges.allow(condition, binding, wanted);
      case 'equal':
        return (valueOf(condition.left, binding) === valueOf(condition.right, binding)) === wanted;
      case 'not':
        return this.mayHave(condition.operand, binding, !wanted, bound);
      case 'and':
      case 'or': {
        const may = (operand: Condition): boolean => this.mayHave(operand, binding, wanted, bound);
        return needsAll(condition, wanted) ? condition.operands.every(may) : condition.operands.some(may);
      }
      case 'forall':
      case 'exists': {
        const { variables, body, kind } = condition;
        const isUniversal = needsAll(condition, wanted);
        const isDecided = this.index.someBinding(
          variables,
          binding,
          { condition: body, wanted: kind === 'exists' },
          (inner) => this.mayHave(body, inner, wanted, bound) !== isUniversal || this.work > bound.until,
        );
        return isDecided !== isUniversal || this.work > bound.until;
      }
    }
  }

  private mayBeFalse({ predicate, terms }: Atom, binding: Binding, bound: Bound): boolean {
    const args = valuesOf(terms, binding);
    const rules = this.index.rules.get(predicate);
    if (rules) {
      const deeper = { ...bound, depth: bound.depth + 1 };
      return (
        bound.depth === MAX_RULE_DEPTH ||
        rules.every(
          ({ parameters, body }) =>
            !this.index.fits(parameters, args) || this.mayHave(body, bind(parameters, args), false, deeper),
        )
      );
    }
    if (!this.index.init.has(spell(predicate, args))) return true;
    const fact = this.ground.findAtom(predicate, args);
    return typeof fact === 'number' && (this.removable ??= this.listRemovable()).has(fact);
  }

  private listRemovable(): Set<number> {
    const removable = new Set<number>();
    const { achievers } = this;
    this.graph.operatorLevels.forEach((level, component) => {
      if (level === NEVER) return;
      for (const fact of achievers.components.deletes.of(component))
        if (achievers.removes(component, fact)) removable.add(fact);
    });
    return removable;
  }

  private listChangingAtoms(): Map<string, ReachedAtom[]> {
    const atoms = new Map<string, ReachedAtom[]>();
    this.graph.factLevels.forEach((level, fact) => {
      const kind = this.ground.kinds[fact];
      if (level === NEVER || kind === FactKind.negated || kind === FactKind.negatedDerived) return;
      const atom = this.ground.atomOf(fact);
      if (atom) append(atoms, atom.predicate, { args: atom.args, level });
    });
    return atoms;
  }
}

interface Bound {
  readonly until: number;
  readonly depth: number;
}
