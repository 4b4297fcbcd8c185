import type { Budget } from '../budget';
import { listBits } from '../collections/bitset';
import { Random } from '../collections/random';
import { growGraph } from '../graph/planning-graph';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { Progression } from '../ground/progression';
import { partOf } from '../ground/relevance';
import { BoundedSearch } from './bounded-search';
import type { Incumbent } from './incumbent';
import { Neighbourhood } from './neighbourhood';
import { StepRules } from './step-rules';
const X: Record<string, number> = ((globalThis as any).X ??= {});

const FIRST_LENGTH = 6;
const FIRST_WORK = 1_000_000;
const OPERATORS_PER_ACTION = [1, 8, 30];

/**
 * Shortens a plan a stretch at a time, over the operators near that stretch. Stretches grow while they prove
 * tight, and shrink when they prove too hard. Nothing found here says anything of the whole task's optimum.
 */
export function* tightenWindows(
  task: GroundTask,
  best: Incumbent,
  seed: number,
  budget: Budget,
): Generator<void, void> {
  const random = new Random(seed);
  const neighbourhood = new Neighbourhood(task, random);
  const progression = new Progression(task);
  const arms = OPERATORS_PER_ACTION.map((breadth) => ({
    breadth,
    length: FIRST_LENGTH,
    spent: 0,
    gained: 0,
  }));
  let work = X.ww ?? FIRST_WORK;
  while (best.plan.length > 1) {
    const arm = arms.reduce((a, b) => (b.spent / (1 + b.gained) < a.spent / (1 + a.gained) ? b : a));
    const { plan } = best;
    const length = Math.min(Math.round(arm.length), plan.length);
    const from = Math.max(0, Math.min(random.below(plan.length - length + 3) - 1, plan.length - length));
    const stretch = plan.slice(from, from + length);
    const init = factsAfter(plan.slice(0, from), progression);
    const goal = subgoalsBefore(plan, from + length, progression);
    const own = stretch.flat();
    const part = partOf(
      { ...task, init, goals: [goal], ownPreconditions: undefined },
      neighbourhood.around(own, init, goal, own.length * arm.breadth),
    );

    const attempt = shorterPlan(part, length - 1, random.below(1 << 20), budget);
    let spent = 0;
    let step: IteratorResult<void, GroundPlan | undefined>;
    do {
      const before = budget.work;
      step = attempt.next();
      spent += budget.work - before;
      yield;
    } while (!step.done && spent < work);
    budget.spend(task.operatorCount);
    arm.spent += spent + 20_000;
    if (X.log)
      (globalThis as any).console.log(
        arm.breadth,
        `${from}+${length}/${plan.length}`,
        part.operatorCount,
        part.factCount,
        !step.done ? 'timeout' : step.value ? 'GAIN' : 'tight',
        spent,
        budget.elapsedMs | 0,
      );
    if (!step.done) {
      arm.length = Math.max(3, length * 0.8);
      work *= X.wg ?? 1.1;
    } else if (!step.value) {
      arm.length = Math.min(arm.length * 1.15, plan.length);
      if (length === plan.length) arm.spent *= 1.5;
    } else {
      arm.gained += 0.3;
      const replacement = step.value.map((operators) => operators.map((operator) => part.origins[operator]));
      yield* best.offer(plan.toSpliced(from, length, ...replacement));
    }
  }
}

function* shorterPlan(
  part: GroundTask,
  steps: number,
  seed: number,
  budget: Budget,
): Generator<void, GroundPlan | undefined> {
  const graph = yield* growGraph(part, { graph: 'parallel', grow: 'level-off' }, budget);
  if (graph.lowestLevel(part.goals) > steps) return undefined;
  return yield* new BoundedSearch(new StepRules(part, graph), steps, seed, budget).run();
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
