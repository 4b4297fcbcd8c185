/**
 * Steps in which one action changes the condition of another's effect.
 *
 * The planner builds no such steps. But a valid plan may have them, since the step rule asks only that every order
 * of a step's actions ends in the same state. Say `left` and `right` both have the effect
 * `(and (half) (when (half) (full)))`. Whichever goes first adds `half`, and the other then adds `full`. So `full`
 * is reached in one step, where Graphplan's rules give it level 2.
 *
 * Levels must be lower bounds for all valid plans. For a task that may have such steps, the graph is therefore grown
 * twice: by Graphplan's rules, to learn what can be reached at all, and then by the weaker rules given here.
 */
import type { Budget } from '../budget';
import { IdLists } from '../collections/id-lists';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { ActionMutexes, type GraphActions } from './action-mutexes';
import { componentsOf, operatorOf, ownPreconditionsOf } from './components';
import type { FactLayer } from './fact-layer';
import { NEVER } from './pair-levels';

/** The first graph at level-off. Any step can be run as a sequence, so no kind of step reaches more than this. */
interface Reachable {
  readonly layer: FactLayer;
  readonly actionLevels: Int32Array;
}

export interface InteractingEffects {
  readonly reachable: Reachable;
  /**
   * The actions under the weaker rules. Their `preconditions` leave out the conditions that the step itself may
   * make true, and their `protectedPreconditions` leave out all conditions of effects.
   */
  readonly actions: GraphActions;
  /** For each action, all that must hold when its turn in the step comes. */
  readonly conditions: IdLists;
}

/** Gives `undefined` if no action can change the condition of another's effect within a valid step. */
export function findInteractingEffects(
  task: GroundTask,
  reachable: Reachable,
  budget: Budget,
): InteractingEffects | undefined {
  const { preconditions: conditions, adds, deletes } = componentsOf(task);
  const own = ownPreconditionsOf(task);
  const achievers = adds.invert(task.factCount);
  const deleters = deletes.invert(task.factCount);
  const unconditioned = { preconditions: own, adds, deletes, protectedPreconditions: own };
  const canShareStep = stepSharingTest(task, unconditioned, reachable, budget);
  const actions = Array.from({ length: conditions.count }, (_, action) => action);
  const effectConditions = actions.map((action) =>
    conditions.of(action).filter((fact) => !own.has(action, fact)),
  );
  const withPreconditions = (preconditions: IdLists): InteractingEffects => ({
    reachable,
    actions: { preconditions, adds, deletes, protectedPreconditions: own },
    conditions,
  });

  // The conditions that another action of the step may make true. For a derived fact, any action might.
  const enabledInStep = actions.map((action) =>
    effectConditions[action].filter((fact) => isDerived(task, fact) || canShareStep(action, achievers, fact)),
  );
  const canBeEnabled = (action: number): boolean => enabledInStep[action].length > 0;
  // Such an effect does not fire in the order where its action goes first. For all orders to end in the same state,
  // a second such effect must then make the same change, as `right` does for `left` above.
  const hasStandIn = (action: number): boolean =>
    adds.of(action).some((fact) => canShareStep(action, achievers, fact, canBeEnabled)) ||
    deletes.of(action).some((fact) => canShareStep(action, deleters, fact, canBeEnabled));
  if (actions.some((action) => canBeEnabled(action) && hasStandIn(action))) {
    const neededBeforeStep = actions.map((action) =>
      conditions.of(action).filter((fact) => !enabledInStep[action].includes(fact)),
    );
    return withPreconditions(IdLists.from(neededBeforeStep));
  }

  const canBeDisabled = (action: number): boolean =>
    effectConditions[action].some((fact) => canShareStep(action, deleters, fact));
  return actions.some(canBeDisabled) ? withPreconditions(conditions) : undefined;
}

function isDerived({ kinds }: GroundTask, fact: number): boolean {
  return kinds[fact] === FactKind.derived || kinds[fact] === FactKind.negatedDerived;
}

/** Whether `action` can share a step with one of the achievers, or deleters, of a fact that passes `filter`. */
type StepSharingTest = (
  action: number,
  byFact: IdLists,
  fact: number,
  filter?: (other: number) => boolean,
) => boolean;

/** After so many pairs have been tried, the rest are taken to share steps. That can only lower levels. */
const MAX_PAIRS_TRIED = 1_000_000;

function stepSharingTest(
  task: GroundTask,
  actions: GraphActions,
  { layer, actionLevels }: Reachable,
  budget: Budget,
): StepSharingTest {
  const mutexes = new ActionMutexes(actions, layer, task.factCount, budget);
  let selected = -1;
  let pairsTried = 0;
  const nameOf = (action: number): string => task.operatorName(operatorOf(task, action));
  return (action, { starts, ids }, fact, filter) => {
    if (pairsTried >= MAX_PAIRS_TRIED) return true;
    if (actionLevels[action] === NEVER) return false;
    budget.spend(20 + starts[fact + 1] - starts[fact]);
    if (selected !== action) mutexes.select(action);
    selected = action;
    for (let i = starts[fact]; i < starts[fact + 1]; i++, pairsTried++) {
      const other = ids[i];
      if (actionLevels[other] === NEVER || mutexes.isMutexWith(other) || filter?.(other) === false) continue;
      // The parts and copies of one ground action share its name, and a step has that action only once.
      if (nameOf(other) !== nameOf(action)) return true;
    }
    return false;
  };
}
