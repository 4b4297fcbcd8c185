import type { Budget } from '../../budget';
import { spellCondition, valuesOf } from '../../model/binding';
import { conjunctsOf, spell, type Task } from '../../model/task';
import type { Plan } from '../plan';
import { spellTimedLiteral } from '../states/actions';
import type { JointFiring } from '../states/firing';
import { FALSE, TRUE } from '../states/formula';
import { KnownActions } from '../states/known-actions';
import { withoutNoise } from '../states/quantity';
import { Execution } from '../validation/execution';
import { makespanOf } from '../validation/measures';
import { criticalPathOf } from './critical-path';
import type { PlanStory, StoryChange, StoryTiming } from './story';
import { StoryActions } from './story-actions';
import { Suppliers } from './suppliers';

/** Of a derived predicate with more atoms than this, a story follows only those that the plan reads. */
const MAX_DERIVED_ATOMS = 2000;

/**
 * Runs a plan and records its causes and effects. In an invalid plan, an action that cannot run still has
 * its effects, and one that the task does not have does nothing.
 */
export function tellPlan(task: Task, plan: Plan, { budget }: { readonly budget?: Budget } = {}): PlanStory {
  const execution = new Execution(task, plan, new KnownActions(task, { budget }));
  const { state, isTemporal } = execution;
  const suppliers = new Suppliers(execution);
  const told = new StoryActions(execution, suppliers);
  const goals = conjunctsOf(task.problem.goal).map((condition) => {
    const formula = execution.formulaOf(condition);
    return { condition, formula, reached: state.holds(formula), by: null as number | null };
  });
  admitDerivedAtoms(execution);
  const initialState = initialStateOf(execution);

  const firings: JointFiring[] = [];
  const changes = execution.happenings.map((happening): StoryChange => {
    const fired = execution.fire(happening);
    if (isTemporal) firings.push(fired);
    told.recordEvents(happening, fired);
    const values = changedValues(execution, fired);
    const changed = execution.apply(happening, fired);
    suppliers.recordDerived(happening, changed);
    told.recordInvariants();
    for (const goal of goals) {
      const reached = state.holds(goal.formula);
      const cause = reached && !goal.reached ? suppliers.latestBehind(goal.formula) : undefined;
      if (reached !== goal.reached) goal.by = cause && cause.kind !== 'timed' ? cause.index : null;
      goal.reached = reached;
    }
    const now = (value: number): string[] =>
      changed
        .filter((atom) => state.values[atom] === value && !execution.instances.isAuxiliary(atom))
        .map((atom) => execution.textOf(atom));
    return {
      added: now(TRUE),
      removed: now(FALSE),
      ...(values.length > 0 && { values: Object.fromEntries(values) }),
      ...(isTemporal && { time: withoutNoise(happening.time) }),
    };
  });

  const actions = plan.map((_, index) => told.actionAt(index));
  const named = new Set(actions.flatMap(({ args }) => args));
  return {
    stepCount: (actions.at(-1)?.step ?? -1) + 1,
    actions,
    goals: goals.map(({ condition, by, reached }) => ({
      text: spellCondition(condition),
      place: { file: task.problem.source.file, start: condition.start, end: condition.end },
      by,
      reached,
    })),
    initialState,
    changes,
    ...initialValuesOf(execution),
    ...(isTemporal && { timing: timingOf(execution, firings) }),
    objects: [...named].map((name) => ({ name, type: task.typeOfObject.get(name) ?? 'object' })),
  };
}

/** To be asked before the firing is applied. An undefined result, in an invalid plan, is left out. */
function changedValues({ state, instances }: Execution, fired: JointFiring): (readonly [string, number])[] {
  return [...(fired.newNumbers() ?? [])]
    .filter(([fluent, value]) => Number.isFinite(value) && value !== state.numbers[fluent])
    .map(([fluent, value]) => [instances.fluents[fluent].text, withoutNoise(value)]);
}

function initialValuesOf({ task, instances: { index } }: Execution): Pick<PlanStory, 'initialValues'> {
  if (index.updated.size === 0) return {};
  const changing = task.problem.initialValues.filter(({ name }) => index.updated.has(name));
  return {
    initialValues: Object.fromEntries(changing.map(({ name, terms, value }) => [spell(name, terms), value])),
  };
}

function timingOf(execution: Execution, firings: readonly JointFiring[]): StoryTiming {
  const { source, timedLiterals } = execution.task.problem;
  return {
    makespan: makespanOf(execution),
    timedLiterals: timedLiterals.map((literal) => ({
      time: literal.time,
      text: spellTimedLiteral(literal),
      place: { file: source.file, start: literal.start, end: literal.end },
    })),
    criticalPath: criticalPathOf(execution, firings),
  };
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
  state.admitNewTerms();
}

function initialStateOf({ task, instances, state }: Execution): string[] {
  const basic = task.problem.init
    .filter(({ predicate }) => !instances.index.isStatic(predicate))
    .map(({ predicate, terms }) => spell(predicate, terms));
  const derived = instances.atoms
    .filter((_, atom) => state.values[atom] === TRUE && !instances.isAuxiliary(atom))
    .map(({ text }) => text);
  return [...new Set([...basic, ...derived])];
}
