// The part of a plan's story that concerns one action. On a long plan it takes a fraction of the time of the whole.
import { append } from '../../collections/multimap';
import { spellCondition } from '../../model/binding';
import { conjunctsOf, type Task } from '../../model/task';
import type { Plan } from '../plan';
import type { ActionInstance, SnapAction } from '../states/actions';
import { effectConditionsOf } from '../states/effects';
import { atomOf, isLiteral, mentionsAny } from '../states/formula';
import type { KnownActions } from '../states/known-actions';
import { Execution } from '../validation/execution';
import type { PlanEvent } from '../validation/happenings';
import type { StoryAction } from './story';
import { StoryActions } from './story-actions';
import { Suppliers } from './suppliers';

/** Numbers by fluent, keyed like `(fuel van)`. */
type Values = ReadonlyMap<string, number>;

export interface ActionStory {
  readonly action: StoryAction;
  /** For an atom that it adds, or `(not atom)` that it deletes, the other actions that it supplies with that. */
  readonly users: ReadonlyMap<string, readonly number[]>;
  /** The goals among those facts that hold for good after it. */
  readonly goals: ReadonlySet<string>;
  /** The changing numbers that it compares, as they are when it starts and when it ends. */
  readonly values: { readonly atStart: Values; readonly atEnd: Values };
}

/** Agrees with `tellPlan`. `index` is the action's place in the plan. */
export function tellAction(task: Task, plan: Plan, index: number, known?: KnownActions): ActionStory {
  const execution = new Execution(task, plan, known);
  const suppliers = new Suppliers(execution);
  const told = new StoryActions(execution, suppliers);
  const written = new Set(
    snapsOf(execution.actions[index]).flatMap(({ effects }) => effects.map(({ atom }) => atom)),
  );
  const followed = new Set([index]);
  execution.actions.forEach((other, i) => {
    if (readsAny(other, written)) followed.add(i);
  });
  const isOwn = (event?: PlanEvent): boolean => event?.index === index && event.kind !== 'timed';
  const isSupplied = (atom: number): boolean => isOwn(execution.changedBy.get(atom));
  const values = { atStart: new Map<string, number>(), atEnd: new Map<string, number>() };

  let hasStarted = false;
  for (const happening of execution.happenings) {
    for (const { kind, action } of happening.events.filter(isOwn)) {
      hasStarted = true;
      noteValues(execution, action, kind === 'end' ? values.atEnd : values.atStart);
    }
    const fired = execution.fire(happening);
    if (hasStarted && happening.events.some((event) => followed.has(event.index)))
      told.recordEvents(happening, fired);
    suppliers.recordDerived(happening, execution.apply(happening, fired));
    if (!hasStarted) continue;
    told.recordInvariants(followed);
    // Once other events have overwritten all that it did, it can supply nothing more.
    if (!execution.running.has(index) && ![...written].some(isSupplied)) break;
  }

  const users = new Map<string, number[]>();
  for (const user of followed) {
    if (user === index) continue;
    const supplied = told.needsOfAction(user).filter(({ from }) => from === index);
    for (const fact of new Set(supplied.map((need) => need.fact))) append(users, fact, user);
  }
  const goals = conjunctsOf(task.problem.goal).filter((goal) => {
    const formula = execution.formulaOf(goal);
    return isLiteral(formula) && isSupplied(atomOf(formula)) && execution.state.holds(formula);
  });
  return {
    action: told.actionAt(index),
    users,
    goals: new Set(goals.map((goal) => spellCondition(goal))),
    values,
  };
}

function snapsOf(instance: ActionInstance | undefined): SnapAction[] {
  if (!instance) return [];
  return instance.durative ? [instance.start, instance.durative.end] : [instance.start];
}

function readsAny(instance: ActionInstance | undefined, atoms: ReadonlySet<number>): boolean {
  return (
    mentionsAny(instance?.durative?.invariant ?? true, atoms) ||
    snapsOf(instance).some(
      (snap) =>
        mentionsAny(snap.precondition, atoms) ||
        effectConditionsOf(snap).some((condition) => mentionsAny(condition, atoms)),
    )
  );
}

function noteValues({ state, instances }: Execution, snap: SnapAction, values: Map<string, number>): void {
  const compared = new Set<number>();
  for (const formula of [snap.precondition, ...effectConditionsOf(snap)])
    state.fluentsReadBy(formula, compared);
  for (const fluent of compared) {
    if (Number.isFinite(state.numbers[fluent]))
      values.set(instances.fluents[fluent].text, state.numbers[fluent]);
  }
}
