/**
 * Shortens a plan as one would a fleet's routes. A plan is taken as an agenda of errands, and the vehicles' moves are
 * worked out from that. Simulated annealing then changes who does which errand, and when. Windows of a few steps
 * cannot do that, since a parcel's loading and unloading lie far apart.
 */
import { findStateVariables } from '../bounds/state-variables';
import type { Budget } from '../budget';
import { Random } from '../collections/random';
import type { GroundTask } from '../ground/ground-task';
import type { Incumbent } from '../tighten/incumbent';
import type { Work } from '../work';
import { type Agenda, withChainReplaced, withErrandMoved } from './changes';
import { Errands } from './errands';
import { PlanBuilder } from './means-ends';
import { Transitions } from './transitions';

/** Each round cools through these. They are divided by the number of errands, as the effect of one change is. */
const TEMPERATURES = [0.5, 0.35, 0.25, 0.18, 0.12, 0.08, 0.05];
/** For each errand, at each temperature of the first round. Round `n` tries `n` times as many. */
const CHANGES_PER_ERRAND = 3;
const MOST_FRUITLESS_ROUNDS = 3;
/** A change that makes the plan longer by more than this factor is given up while the plan is being built. */
const MOST_GROWTH = 1.05;
/** Fewer actions are no aim here, but they leave vehicles free for other errands. */
const WEIGHT_OF_ACTIONS = 0.5;
/** An offered plan is pruned and validated, which takes as long as hundreds of changes. */
const WORK_BETWEEN_OFFERS = 4_000_000;

/** An agenda with the plan that was built from it. */
interface Candidate {
  readonly agenda: Agenda;
  readonly operators: readonly number[];
  readonly steps: number;
  /** For each errand, the step by which its goal is reached. */
  readonly finishes: readonly number[];
  /** What annealing lowers. */
  readonly energy: number;
}

export function* rearrangeErrands(
  task: GroundTask,
  best: Incumbent,
  seed: number,
  budget: Budget,
): Work<void> {
  if (task.goals.length !== 1) return;
  const transitions = new Transitions(task, yield* findStateVariables(task, budget));
  const annealer = new Annealer(transitions, best, new Random(seed), budget);
  let start: Candidate | undefined;
  for (let round = 1, fruitless = 0; fruitless < MOST_FRUITLESS_ROUNDS; round++) {
    const rebuilt = annealer.rebuild(best.plan.flat());
    if (rebuilt && (!start || rebuilt.energy < start.energy)) start = rebuilt;
    if (!start || start.agenda.length < 2) return;
    const stepsBefore = best.plan.length;
    start = yield* annealer.cool(start, round * CHANGES_PER_ERRAND * start.agenda.length);
    fruitless = best.plan.length < stepsBefore ? 0 : fruitless + 1;
  }
}

class Annealer {
  private readonly goal: readonly number[];
  private readonly errands: Errands;
  private readonly builder: PlanBuilder;

  constructor(
    transitions: Transitions,
    private readonly best: Incumbent,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    [this.goal] = transitions.task.goals;
    this.errands = new Errands(transitions, this.goal);
    this.builder = new PlanBuilder(transitions, budget);
  }

  /** Nothing where means-ends analysis cannot redo the plan, as in most puzzles. */
  rebuild(plan: readonly number[]): Candidate | undefined {
    return this.build(this.errands.of(plan), plan.length, Infinity);
  }

  /** One round. It offers the shorter plans that it meets, and gives the candidate with the least energy. */
  *cool(start: Candidate, changesPerTemperature: number): Work<Candidate> {
    const { best, random, budget } = this;
    let [current, lowest, shortest] = [start, start, start];
    let [offered, offeredAt]: [Candidate | undefined, number] = [undefined, budget.work];
    const changes = TEMPERATURES.length * changesPerTemperature;
    for (let count = 0; count < changes; count++) {
      const temperature = TEMPERATURES[Math.floor(count / changesPerTemperature)] / start.agenda.length;
      const tolerance = temperature * -Math.log((1 + random.below(1024)) / 1024);
      const next = this.build(
        this.change(current),
        current.operators.length,
        MOST_GROWTH * current.steps + 2,
      );
      if (next && next.energy <= current.energy + tolerance) current = next;
      if (next && isShorter(next, shortest)) shortest = next;
      if (current.energy < lowest.energy) lowest = current;
      const isTimeToOffer = budget.work > offeredAt + WORK_BETWEEN_OFFERS || count === changes - 1;
      if (isTimeToOffer && shortest !== offered && shortest.steps <= best.plan.length) {
        yield* best.offer(shortest.operators.map((operator) => [operator]));
        [offered, offeredAt] = [shortest, budget.work];
      }
      if (count % 8 === 0) yield;
    }
    return lowest;
  }

  /** Of two errands drawn at random, it works on the one whose goal is reached later. */
  private change({ agenda, finishes }: Candidate): Agenda {
    const { random } = this;
    const [one, other] = [random.below(agenda.length), random.below(agenda.length)];
    const place = finishes[one] >= finishes[other] ? one : other;
    if (random.below(3) === 0) return withErrandMoved(agenda, place, random);
    const { goal } = agenda[place];
    return withChainReplaced(agenda, goal, this.errands.randomChain(goal, random), random);
  }

  /** `size` is about how many operators the plan should have. */
  private build(agenda: Agenda, size: number, mostSteps: number): Candidate | undefined {
    const { builder, goal } = this;
    builder.restart(size);
    for (const { operator, purpose, prevails } of agenda) {
      if (builder.holds(purpose)) continue;
      const isDone = builder.achieveAll(prevails) && (builder.perform(operator) || builder.achieve(purpose));
      if (!isDone || builder.steps > mostSteps) return undefined;
    }
    if (!builder.achieveAll(goal) || agenda.length === 0) return undefined;
    const { operators, steps, scheduler } = builder;
    // The steps alone would not show progress on one of several late goals. This norm is near their latest time.
    const lateness = goal.reduce((sum, fact) => sum + scheduler.suppliedAt(fact) ** 4, 0) ** (1 / 4);
    return {
      agenda,
      operators: operators.slice(),
      steps,
      finishes: agenda.map((errand) => scheduler.suppliedAt(errand.goal)),
      energy: Math.log(lateness) + WEIGHT_OF_ACTIONS * Math.log(operators.length),
    };
  }
}

function isShorter(a: Candidate, b: Candidate): boolean {
  return (a.steps - b.steps || a.operators.length - b.operators.length) < 0;
}
