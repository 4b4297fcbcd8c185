import type { Budget } from '../budget';
import { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { StateTable } from '../collections/state-table';
import { Successors } from '../forward/successors';
import { areIndependent, type GroundTask } from '../ground/ground-task';
import { isAdditive, variablesReadBy } from '../ground/numbers/numbers';
import { Progression, type State } from '../ground/progression';
import type { Symmetry } from '../symmetry/symmetry';
import type { Work } from '../work';
import { SearchTree } from './search-tree';

/** The search is for small tasks. It gives up past so many states, or so many steps from one state. */
const MAX_STATES = 1_000_000;
const MAX_STEPS_FROM_A_STATE = 20_000;

/** The plan with the fewest steps so far. */
export interface ShortestPlan {
  steps(): number;
  /** Takes a proof that no plan has fewer steps. */
  raiseBound(steps: number): void;
}

/**
 * Breadth-first search in which a move is a whole parallel step: any set of applicable operators that are independent.
 * Each depth without a goal raises the bound. Gives a plan with the fewest steps, as a sequence, if that beats the best.
 * The task must have no conditional effects and no derived facts. Of states that are alike by `symmetry`, it expands one.
 */
export function* searchSteps(
  task: GroundTask,
  best: ShortestPlan,
  budget: Budget,
  symmetry?: Symmetry,
): Work<number[] | undefined> {
  const progression = new Progression(task);
  const mayShareStep = independenceIn(task);
  const successors = new Successors(task, budget);
  const state = progression.initialState();
  const facts = state.subarray(0, progression.factWords);
  if (progression.isGoal(state)) return [];
  const tree = new SearchTree(progression);
  /** The tree's "operator" is a place in this list. A step's size stands there, and then its operators. */
  const steps = new IntList();
  const stepAt = (place: number): number[] => [
    ...steps.items.subarray(place + 1, place + 1 + steps.items[place]),
  ];

  const representatives = new StateTable(state.length);
  const isFirstOfItsKind = (after: State): boolean => {
    const known = representatives.size;
    return !symmetry || representatives.add(symmetry.representativeOf(after)) === known;
  };

  /**
   * Each step that adds some of the candidates to `step`, with the state after it. A number may have overflowed.
   * The first operator that it adds is none of `mirrored`: such a step is a mirror image of one that starts lower.
   */
  function* extend(
    step: number[],
    before: State,
    candidates: number[],
    mirrored?: ReadonlySet<number>,
  ): Generator<[number[], State | undefined]> {
    for (const [i, operator] of candidates.entries()) {
      if (mirrored?.has(operator)) continue;
      budget.spend(100 + 20 * candidates.length);
      const [longer, after] = [[...step, operator], before.slice()];
      yield [longer, progression.apply(operator, after) ? after : undefined];
      yield* extend(
        longer,
        after,
        candidates.filter((other, j) => j > i && mayShareStep(operator, other)),
      );
    }
  }

  for (let node = tree.add(state, 0, -1, -1); node < tree.values.length; node++) {
    const depth = tree.depthOf(node) + 1;
    best.raiseBound(depth);
    if (depth >= best.steps()) return undefined;
    tree.read(node, state);
    let count = 0;
    const applicable = [...successors.of(facts)].sort((a, b) => a - b);
    for (const [step, after] of extend([], state, applicable, symmetry?.mirroredIn(state))) {
      if (!after || ++count > MAX_STEPS_FROM_A_STATE || tree.values.length > MAX_STATES) return undefined;
      if (progression.isGoal(after)) return [...tree.pathTo(node).flatMap(stepAt), ...step];
      if (
        depth + 1 < best.steps() &&
        isFirstOfItsKind(after) &&
        tree.add(after, depth, node, steps.length) >= 0
      )
        for (const entry of [step.length, ...step]) steps.push(entry);
      if (count % 64 === 0) yield;
    }
    yield;
  }
  best.raiseBound(best.steps());
  return undefined;
}

/** Beside the rule for facts: neither operator changes a number that the other reads, assigns or scales. */
function independenceIn(task: GroundTask): (a: number, b: number) => boolean {
  const updates = task.numbers?.ofOperators ?? new Array<[]>(task.operatorCount).fill([]);
  const readBy = variablesReadBy(task);
  const changed = IdLists.from(updates.map((own) => own.map(({ variable }) => variable)));
  const guarded = IdLists.from(
    updates.map((own, operator) => [
      ...readBy(operator),
      ...own.filter((update) => !isAdditive(update)).map(({ variable }) => variable),
    ]),
  );
  return (a, b) =>
    areIndependent(task, a, b) && !changed.meets(a, guarded, b) && !changed.meets(b, guarded, a);
}
