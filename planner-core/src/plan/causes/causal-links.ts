import { conjunctsOf, spell, type Task } from '../../model/task';
import { spellCondition, valuesOf } from '../../model/binding';
import { Execution } from '../validation/execution';
import {
  atomOf,
  atomsIn,
  FALSE,
  isPositive,
  literalOf,
  TRUE,
  type Formula,
  type Literal,
} from '../states/formula';
import { groundsOf } from '../states/justification';
import type { ActionInstance } from '../states/instances';
import { wordsOf } from '../states/resolve';
import { effectConditionsOf, fireStep, type Firing } from '../validation/step';
import type { Need, PlanStory, StoryAction } from './story';
import { type Plan, stepsOf } from '../plan';

/** Of a derived predicate with more atoms than this, a story follows only those that the plan reads. */
const MAX_DERIVED_ATOMS = 2000;

/**
 * Runs a plan and records its causes and effects. In an invalid plan, an action that cannot run still has
 * its effects, and one that the task does not have does nothing.
 */
export function tellPlan(task: Task, plan: Plan): PlanStory {
  const steps = stepsOf(plan);
  const narrator = new Narrator(new Execution(task, steps));
  const { execution } = narrator;
  const { state } = execution;
  const goals = conjunctsOf(task.problem.goal).map((condition) => {
    const formula = execution.formulaOf(condition, undefined);
    return { condition, formula, reached: state.valueOf(formula) === TRUE, by: null as number | null };
  });
  admitDerivedAtoms(execution);
  const initialState = initialStateOf(execution);

  const changes = steps.map((texts, step) => {
    const changed = narrator.tellStep(texts, step);
    for (const goal of goals) {
      const reached = state.valueOf(goal.formula) === TRUE;
      if (reached !== goal.reached) goal.by = reached ? narrator.causeOf(goal.formula) : null;
      goal.reached = reached;
    }
    const now = (value: number): string[] =>
      changed.filter((atom) => state.values[atom] === value).map((atom) => execution.textOf(atom));
    return { added: now(TRUE), removed: now(FALSE) };
  });

  const named = new Set(narrator.actions.flatMap(({ args }) => args));
  return {
    stepCount: steps.length,
    actions: narrator.actions,
    goals: goals.map(({ condition, by, reached }) => ({
      text: spellCondition(condition),
      place: { file: task.problem.source.file, start: condition.start, end: condition.end },
      by,
      reached,
    })),
    initialState,
    changes,
    objects: [...named].map((name) => ({ name, type: task.typeOfObject.get(name) ?? 'object' })),
  };
}

class Narrator {
  readonly actions: StoryAction[] = [];
  /** For an atom, the action that gave it its present value. */
  private readonly madeBy = new Map<number, number>();
  /** Finding the cause of a derived atom is dear, so it is done only for those that an action reads. */
  private readonly read = new Set<number>();

  constructor(readonly execution: Execution) {
    for (const action of execution.plan.flat()) {
      if (!action) continue;
      for (const formula of [action.precondition, ...effectConditionsOf(action)]) atomsIn(formula, this.read);
    }
  }

  /** Returns the atoms that the step changed. */
  tellStep(texts: readonly string[], step: number): number[] {
    const { execution } = this;
    const known = execution.plan[step].flatMap((action, index) => (action ? [index] : []));
    const fired = fireStep(execution.state, execution.actionsOf(step));
    const needs: (Need[] | undefined)[] = [];
    // Of several ways to meet a precondition, name one that the rest of the step leaves alone.
    fired.inEachView(({ action }, place) => {
      if (execution.state.valueOf(action.precondition) === TRUE) needs[place] = this.needsOf(action);
      return undefined;
    });
    const first = this.actions.length;
    let place = 0;
    for (const [index, text] of texts.entries()) {
      const firing = known[place] === index ? fired.firings[place++] : undefined;
      const told = firing && this.told(firing, step, needs[place - 1] ?? this.needsOf(firing.action));
      this.actions.push(told ?? this.unknown(text, step));
    }

    const changed = fired.apply();
    for (const atom of changed) {
      const writer = fired.firstWriterOf(atom);
      if (writer !== undefined) this.madeBy.set(atom, first + known[writer]);
      else if (known.length === 1) this.madeBy.set(atom, first + known[0]);
      else if (this.read.has(atom)) this.madeBy.set(atom, this.causeOf(literalOf(atom, true)) ?? first);
    }
    return changed;
  }

  /** The latest action that has a part in the formula's present value. */
  causeOf(formula: Formula): number | null {
    const latest = groundsOf(this.execution.state, [formula], { unfold: true }).reduce(
      (action, literal) => Math.max(action, this.madeBy.get(atomOf(literal)) ?? -1),
      -1,
    );
    return latest < 0 ? null : latest;
  }

  private needsOf(action: ActionInstance): Need[] {
    const { state } = this.execution;
    const parts = requiredParts(action.precondition);
    const holds = (formula: Formula): boolean => state.valueOf(formula) === TRUE;
    const price = (atom: number): number => (this.madeBy.get(atom) ?? -1) + 1;
    const met = groundsOf(state, [...parts, ...effectConditionsOf(action)].filter(holds), {
      unfold: false,
      price,
    });
    const unmet = parts.filter((part) => typeof part === 'number').filter((part) => !holds(part));
    return [
      ...met.map((literal) => ({
        fact: this.spell(literal),
        from: this.madeBy.get(atomOf(literal)) ?? null,
      })),
      ...unmet.map((literal) => ({ fact: this.spell(literal), from: null, unmet: true as const })),
    ];
  }

  private told({ action, adds, deletes }: Firing, step: number, needs: readonly Need[]): StoryAction {
    const { execution } = this;
    const { text, schema, args } = action;
    const holds = (formula: Formula): boolean => execution.state.valueOf(formula) === TRUE;
    // A normalised `(when p (not p))` fires for every `p`, but its author means only the true ones.
    const asWritten = new Set(
      action.effects
        .filter(({ condition, writtenCondition }) => holds(writtenCondition) || !holds(condition))
        .map(({ atom, isAdd }) => literalOf(atom, isAdd)),
    );
    const texts = (atoms: readonly number[], isAdd: boolean): string[] =>
      atoms.filter((atom) => asWritten.has(literalOf(atom, isAdd))).map((atom) => execution.textOf(atom));
    const place = { file: execution.task.domain.source.file, start: schema.start, end: schema.end };
    return {
      step,
      text,
      name: schema.name,
      args,
      place,
      needs,
      adds: texts(adds, true),
      deletes: texts(deletes, false),
    };
  }

  private unknown(text: string, step: number): StoryAction {
    const [name, ...args] = wordsOf(text) ?? [text];
    const { start, end } = this.execution.instances.index.actions.get(name) ?? { start: 0, end: 0 };
    const place = { file: this.execution.task.domain.source.file, start, end };
    return { step, text, name, args, place, needs: [], adds: [], deletes: [] };
  }

  private spell(literal: Literal): string {
    const atom = this.execution.textOf(atomOf(literal));
    return isPositive(literal) ? atom : `(not ${atom})`;
  }
}

function requiredParts(formula: Formula): Formula[] {
  return typeof formula === 'object' && formula.needsAll ? formula.parts.flatMap(requiredParts) : [formula];
}

function admitDerivedAtoms({ instances, state }: Execution): void {
  const { index } = instances;
  for (const { predicate, parameters, body } of index.task.domain.derivations) {
    const count = parameters.reduce((product, { types }) => product * index.objectsOf(types).size, 1);
    if (count > MAX_DERIVED_ATOMS) continue;
    const variables = parameters.map(({ name }) => name);
    index.someBinding(parameters, undefined, { condition: body, wanted: true }, (binding) => {
      instances.atom(predicate, valuesOf(variables, binding));
      return false;
    });
  }
  state.admitNewAtoms();
}

function initialStateOf({ task, instances, state }: Execution): string[] {
  const basic = task.problem.init
    .filter(({ predicate }) => !instances.index.isStatic(predicate))
    .map(({ predicate, terms }) => spell(predicate, terms));
  const derived = instances.atoms.filter((_, atom) => state.values[atom] === TRUE).map(({ text }) => text);
  return [...new Set([...basic, ...derived])];
}
