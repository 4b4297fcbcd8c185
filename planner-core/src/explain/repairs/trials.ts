// Tries repairs: each fix is applied to the text, which is read, ground and graphed again.
import { Budget, LimitReached } from '../../budget';
import { NEVER } from '../../graph/pair-levels';
import { mutexFreeGraph } from '../../graph/planning-graph';
import { applyFix } from '../../model/fixes';
import { type LastDomain, loadTask } from '../../model/load';
import type { Fix } from '../../syntax/diagnostic';
import { goalLevels } from '../figures/goals';
import { affordableGraph, boundsFor } from '../reachability/bounds';
import { groundForAnalysis } from '../reachability/grounded';
import { Reach } from '../reachability/reach';
import type { Fact } from './regularities';
import { screen, type Screened } from './screening';

/** What a fix does to a task. It has lost none of the goals that were in reach. */
export interface Outcome {
  readonly fix: Fix;
  readonly mended: Reach;
  /** For each part of the goal, whether it is in reach. */
  readonly goals: readonly boolean[];
  /** Whether they are in reach all together. */
  readonly isWhole: boolean;
  /** The sum of the levels of those that are in reach. */
  readonly distance: number;
}

/** In units of `Budget.work`, so that the same text always gets the same repairs. All of it takes a second or two. */
const WORK_FOR_ALL_TRIALS = 150_000_000;
const MOST_WORK_FOR_A_TRIAL = 50_000_000;
/** What the smallest trial is charged, since setting one up is not counted. */
const LEAST_WORK_FOR_A_TRIAL = 400_000;

export class Trials {
  private workLeft = WORK_FOR_ALL_TRIALS;
  private readonly last: LastDomain = {};

  /** `budget` is the caller's. Once it has run out, nothing more is tried. */
  constructor(
    private readonly reach: Reach,
    private readonly budget: Budget,
  ) {}

  get isSpent(): boolean {
    return this.workLeft <= 0;
  }

  screen(facts: readonly Fact[]): Screened[] | undefined {
    return this.attempt((budget) => screen(this.reach.task, facts, budget));
  }

  /** There is no outcome if the fix adds an error, loses a goal, or is too dear to try. */
  try(fix: Fix): Outcome | undefined {
    const { task, ground, graph } = this.reach;
    const [domain, problem] = applyFix([task.domain.source, task.problem.source], fix);
    const mended = this.attempt((budget) => {
      const loaded = loadTask(domain, problem, { last: this.last, budget });
      if (loaded.status !== 'ok') return undefined;
      const grounded = groundForAnalysis(loaded.task, budget);
      return new Reach(grounded, boundsFor(grounded, budget)(affordableGraph(grounded, 'parallel', budget)));
    });
    if (!mended) return undefined;
    // Where only mutexes keep the goal out, a graph that could not afford them shows nothing.
    const hasLostMutexes = graph.hasMutexes && !mended.graph.hasMutexes;
    if (hasLostMutexes && mutexFreeGraph(ground).lowestLevel(ground.goals) !== NEVER) return undefined;
    const levels = goalLevels(mended.graph, mended.ground.goalParts);
    const goals = levels.map((level) => level !== NEVER);
    const distance = levels.reduce((sum, level) => sum + (level === NEVER ? 0 : level), 0);
    if (goalLevels(graph, ground.goalParts).some((level, goal) => level !== NEVER && !goals[goal]))
      return undefined;
    return { fix, mended, goals, distance, isWhole: mended.graph.lowestLevel(mended.ground.goals) !== NEVER };
  }

  private attempt<Result>(work: (budget: Budget) => Result): Result | undefined {
    if (this.isSpent) return undefined;
    // A clock that counts work, and looks at the caller's limits whenever it is read.
    let own: Budget | undefined = undefined;
    const now = (): number => {
      this.budget.check();
      return own?.work ?? 0;
    };
    try {
      own = new Budget({ now, memoryMb: () => 0 }, MOST_WORK_FOR_A_TRIAL / 1000, Infinity);
      return work(own);
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      return undefined;
    } finally {
      this.workLeft -= Math.max(LEAST_WORK_FOR_A_TRIAL, own?.work ?? Infinity);
    }
  }
}
