import { LimitReached } from '../../budget';
import { spell, type Action, type Condition, type Effect, type Parameter } from '../../model/task';
import { withCommas } from '../../syntax/wording';
import { bind, valueOf, valuesOf, type Binding, type BoundCondition } from '../../model/binding';
import { assuming, junction, literalOf, type Formula } from './formula';
import type { Guard, TaskIndex } from './task-index';

/** An action of a plan with its quantifiers written out and static facts filled in. */
export interface ActionInstance {
  readonly text: string;
  readonly schema: Action;
  readonly args: readonly string[];
  readonly binding: Binding;
  readonly precondition: Formula;
  readonly effects: readonly EffectInstance[];
  readonly costs: readonly { readonly condition: Formula; readonly amount: number }[];
  /** The cost function with no value that keeps the action from running. */
  readonly missingCost?: string;
  /** The conditions of its `when` effects, each with the formula under which that `when` fires. */
  readonly whens: readonly (BoundCondition & { readonly fires: Formula })[];
}

export interface EffectInstance {
  readonly atom: number;
  readonly isAdd: boolean;
  /** Without tests of the atom itself that make no difference: `(when p (not p))` is a plain delete. */
  readonly condition: Formula;
  readonly writtenCondition: Formula;
  /** It stands inside a `when` or a `forall`. */
  readonly isNested: boolean;
}

interface AtomInstance {
  readonly text: string;
  readonly predicate: string;
  readonly args: readonly string[];
}

const MAX_FORMULA_NODES = 20_000_000;
const MAX_INSTANCES = 2_000_000;

/** Numbers the atoms that one plan touches, and instantiates its actions and conditions over them. */
export class Instances {
  readonly atoms: AtomInstance[] = [];
  private readonly atomNumbers = new Map<string, number>();

  private nodesLeft = MAX_FORMULA_NODES;

  constructor(readonly index: TaskIndex) {}

  action(schema: Action, args: readonly string[]): ActionInstance {
    const binding = bind(schema.parameters, args);
    const precondition = this.formula(schema.precondition, binding);
    const { effects, costs, missingCost, whens } = this.effects(schema.effect, binding);
    return {
      text: spell(schema.name, args),
      schema,
      args,
      binding,
      precondition,
      effects,
      costs,
      missingCost,
      whens,
    };
  }

  /** The formula that says that the condition has the wanted value. */
  formula(condition: Condition, binding: Binding, wanted = true): Formula {
    this.countNode();
    switch (condition.kind) {
      case 'atom': {
        const { predicate } = condition;
        const args = valuesOf(condition.terms, binding);
        if (this.index.isStatic(predicate)) return this.index.init.has(spell(predicate, args)) === wanted;
        return literalOf(this.atom(predicate, args), wanted);
      }
      case 'compare':
        throw new Error('A task with numeric conditions is refused before a plan is run.');
      case 'equal':
        return (valueOf(condition.left, binding) === valueOf(condition.right, binding)) === wanted;
      case 'not':
        return this.formula(condition.operand, binding, !wanted);
      default: {
        const needsAll = (condition.kind === 'and' || condition.kind === 'forall') === wanted;
        const parts: Formula[] = [];
        this.somePart(condition, binding, (part, inner) => {
          parts.push(this.formula(part, inner, wanted));
          return parts[parts.length - 1] === !needsAll;
        });
        return junction(needsAll, parts);
      }
    }
  }

  /** Visits a junction's operands, or those instances of a quantifier's body that can decide it. */
  somePart(
    condition: Extract<Condition, { kind: 'and' | 'or' | 'forall' | 'exists' }>,
    binding: Binding,
    visit: (part: Condition, binding: Binding) => boolean,
  ): boolean {
    if ('operands' in condition) return condition.operands.some((operand) => visit(operand, binding));
    const guard = { condition: condition.body, wanted: condition.kind === 'exists' };
    return this.someBinding(condition.variables, binding, guard, (inner) => visit(condition.body, inner));
  }

  /** When a derived atom holds; `undefined` for other atoms. */
  definition(atom: number): Formula | undefined {
    const { predicate, args } = this.atoms[atom];
    const bodies = this.index.rules
      .get(predicate)
      ?.filter(({ parameters }) => this.index.fits(parameters, args))
      .map(({ parameters, body }) => this.formula(body, bind(parameters, args)));
    return bodies && junction(false, bodies);
  }

  atom(predicate: string, args: readonly string[]): number {
    const text = spell(predicate, args);
    let atom = this.atomNumbers.get(text);
    if (atom === undefined) {
      this.atomNumbers.set(text, (atom = this.atoms.length));
      this.atoms.push({ text, predicate, args });
      // An atom takes about ten times the memory of a formula node.
      this.nodesLeft -= 10;
    }
    return atom;
  }

  private effects(
    root: Effect,
    parameters: Binding,
  ): Pick<ActionInstance, 'effects' | 'costs' | 'missingCost' | 'whens'> {
    const written: EffectInstance[] = [];
    const costs: ActionInstance['costs'][number][] = [];
    const whens: ActionInstance['whens'][number][] = [];
    let missingCost: string | undefined;
    const walk = (effect: Effect, binding: Binding, condition: Formula, isNested: boolean): void => {
      this.countNode();
      if (effect.kind === 'and') {
        for (const part of effect.effects) walk(part, binding, condition, isNested);
      } else if (effect.kind === 'when') {
        const fires = junction(true, [condition, this.formula(effect.condition, binding)]);
        if (fires === false) return;
        whens.push({ condition: effect.condition, binding, fires });
        walk(effect.effect, binding, fires, true);
      } else if (effect.kind === 'forall') {
        const body = effect.effect;
        const guard = body.kind === 'when' ? { condition: body.condition, wanted: true } : undefined;
        this.someBinding(effect.variables, binding, guard, (inner) => {
          walk(body, inner, condition, true);
          return false;
        });
      } else if (effect.kind !== 'numeric') {
        const atom = this.atom(effect.atom.predicate, valuesOf(effect.atom.terms, binding));
        written.push({
          atom,
          isAdd: effect.kind === 'add',
          condition,
          writtenCondition: condition,
          isNested,
        });
      } else if (effect.amount.kind === 'number') {
        costs.push({ condition, amount: effect.amount.value });
      } else if (effect.amount.kind === 'function') {
        const term = spell(effect.amount.name, valuesOf(effect.amount.terms, binding));
        const amount = this.index.task.problem.values.get(term);
        if (amount !== undefined) costs.push({ condition, amount });
        else if (!isNested) missingCost ??= term;
      }
    };
    walk(root, parameters, true, false);
    return { effects: whens.length === 0 ? written : normalised(written), costs, missingCost, whens };
  }

  /** Refuses a hopeless quantifier at once, rather than after seconds of writing it out. */
  private someBinding(
    variables: readonly Parameter[],
    outer: Binding,
    guard: Guard | undefined,
    visit: (binding: Binding) => boolean,
  ): boolean {
    if (this.index.hasMoreBindingsThan(MAX_INSTANCES, variables, outer, guard)) {
      throw tooLarge(`one of its quantifiers has more than ${withCommas(MAX_INSTANCES)} instances`);
    }
    return this.index.someBinding(variables, outer, guard, visit);
  }

  private countNode(): void {
    if (--this.nodesLeft > 0) return;
    throw tooLarge(`its conditions have more than ${withCommas(MAX_FORMULA_NODES)} parts`);
  }
}

function tooLarge(cause: string): LimitReached {
  return new LimitReached(
    'size',
    `The plan is too large to check: written out for all objects, ${cause}, which is the limit.`,
  );
}

/** Deleting a false atom changes nothing, nor does adding a true one unless the action also deletes it. */
function normalised(effects: readonly EffectInstance[]): EffectInstance[] {
  const simplify = (effect: EffectInstance): EffectInstance => ({
    ...effect,
    condition: assuming(effect.condition, effect.atom, !effect.isAdd),
  });
  const withPlainDeletes = effects.map((effect) => (effect.isAdd ? effect : simplify(effect)));
  const deletable = new Set(
    withPlainDeletes.filter(({ isAdd, condition }) => !isAdd && condition !== false).map(({ atom }) => atom),
  );
  return withPlainDeletes.map((effect) =>
    effect.isAdd && !deletable.has(effect.atom) ? simplify(effect) : effect,
  );
}
