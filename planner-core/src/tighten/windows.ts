import type { Budget } from '../budget';
import { listBits } from '../collections/bitset';
import { Random } from '../collections/random';
import { growGraph } from '../graph/planning-graph';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { Progression } from '../ground/progression';
import { partOf } from '../ground/subtask';
import { runFor, type Work } from '../work';
import { BoundedSearch } from './bounded-search';
import type { Incumbent } from './incumbent';
import { Neighbourhood } from './neighbourhood';
import { StepRules } from './step-rules';

const FIRST_LENGTH = 6;
const FIRST_WORK = 700_000;
/** The sizes of neighbourhood that take turns, in operators for each action of the window. 1 only reorders. */
const BREADTHS = [1, 8, 30];

/** One size of neighbourhood, with the length of window that suits it and its record so far. */
interface Tactic {
  readonly breadth: number;
  length: number;
  spent: number;
  gains: number;
}

/**
 * Shortens a plan a window at a time, over the operators near that window. Windows grow while they prove
 * tight, and shrink when they prove too hard. Nothing found here says anything of the whole task's optimum.
 */
export function* tightenWindows(task: GroundTask, best: Incumbent, seed: number, budget: Budget): Work<void> {
  const random = new Random(seed);
  const neighbourhood = new Neighbourhood(task, random);
  const progression = new Progression(task);
  const tactics = BREADTHS.map((breadth): Tactic => ({ breadth, length: FIRST_LENGTH, spent: 0, gains: 0 }));
  const costPerGain = ({ spent, gains }: Tactic): number => spent / (3 + gains);
  let allowance = FIRST_WORK;
  while (best.plan.length > 1) {
    const tactic = tactics.reduce((a, b) => (costPerGain(b) < costPerGain(a) ? b : a));
    const { plan } = best;
    const length = Math.min(Math.round(tactic.length), plan.length);
    const from = Math.max(0, Math.min(random.below(plan.length - length + 3) - 1, plan.length - length));
    const own = plan.slice(from, from + length).flat();
    const init = factsAfter(plan.slice(0, from), progression);
    const goal = subgoalsBefore(plan, from + length, progression);
    const near = neighbourhood.around(own, init, goal, own.length * tactic.breadth);
    const part = partOf({ ...task, init, goals: [goal], ownPreconditions: undefined }, near);
    budget.spend(task.operatorCount);

    const attempt = yield* runFor(
      shorterPlan(part, length - 1, random.below(1 << 20), budget),
      allowance,
      budget,
    );
    tactic.spent += attempt.spent + FIRST_WORK / 50;
    if (!attempt.isDone) {
      tactic.length = Math.max(3, length * 0.8);
      allowance *= 1.1;
    } else if (!attempt.result) {
      tactic.length = Math.min(tactic.length * 1.15, plan.length);
      if (length === plan.length) tactic.spent *= 1.5;
    } else {
      tactic.gains++;
      const replacement = attempt.result.map((step) => step.map((operator) => part.origins[operator]));
      yield* best.offer(plan.toSpliced(from, length, ...replacement));
    }
    yield;
  }
}

function* shorterPlan(
  part: GroundTask,
  steps: number,
  seed: number,
  budget: Budget,
): Work<GroundPlan | undefined> {
  const graph = yield* growGraph(part, { graph: 'parallel', grow: 'level-off' }, budget);
  if (graph.lowestLevel(part.goals) > steps) return undefined;
  return yield* new BoundedSearch(new StepRules(part, graph, budget), steps, seed, budget).run();
}

function factsAfter(prefix: GroundPlan, progression: Progression): number[] {
  const state = progression.initialState();
  for (const operator of prefix.flat()) progression.apply(operator, state);
  const facts = new Int32Array(progression.task.factCount);
  return Array.from(facts.subarray(0, listBits(state, facts)));
}

/** What the steps from `first` on need, to reach the alternative of the goal that the plan reaches. */
function subgoalsBefore(plan: GroundPlan, first: number, progression: Progression): number[] {
  const { task } = progression;
  const end = new Set(factsAfter(plan, progression));
  const subgoals = new Set(task.goals.find((goal) => goal.every((fact) => end.has(fact))));
  for (const step of plan.slice(first).reverse()) {
    for (const operator of step) for (const fact of task.adds.of(operator)) subgoals.delete(fact);
    for (const operator of step) for (const fact of task.preconditions.of(operator)) subgoals.add(fact);
  }
  return [...subgoals];
}
