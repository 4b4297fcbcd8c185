import { LimitReached } from '../../budget';
import { beyond, type Feature, takes } from '../../ground/features';
import { relevantPart } from '../../ground/relevance';
import type { Subtask } from '../../ground/subtask';
import type { MoveTask } from '../../temporal/search/move-task';
import { runFor, type Work } from '../../work';
import type { SolveContext } from '../context';
import { ENGINES, Engines, type SearchOutcome } from '../engines';
import type { DurativePlans } from './plans';

/**
 * The quick way: each durative action is compressed into one plain action, the classical engines plan with those, and
 * the plan is scheduled at its earliest times. What the engines prove holds only for plans without overlap, so nobody
 * hears of their bounds, nor that they found no plan.
 */
export class CompressedTask {
  private readonly task: Subtask;
  private readonly engines: Engines;

  constructor(
    private readonly whole: MoveTask,
    private readonly plans: DurativePlans,
    private readonly context: SolveContext,
  ) {
    const { findings } = context;
    this.task = relevantPart({ ...whole, metric: undefined });
    this.engines = new Engines(this.task, context, {
      announce: (phase, message) => findings.announce(phase, message),
      searches: findings.searches,
      raiseBound: () => undefined,
    });
  }

  get operatorCount(): number {
    return this.task.operatorCount;
  }

  /** What the task has that the named engine cannot take. */
  get tooMuch(): Feature | undefined {
    const { engine } = this.context.options;
    return engine === 'auto' ? undefined : beyond(ENGINES[engine], this.task).at(0);
  }

  /** With the engines that the options call for. */
  *search(): Work<void> {
    try {
      this.add(yield* this.engines.search());
    } catch (error) {
      if (!(error instanceof LimitReached && error.kind === 'incomplete')) throw error;
    }
  }

  /** Under `auto`, gives AltAlt^p alone so much more work. */
  *regress(allowance: number): Work<void> {
    const { options, lane, budget } = this.context;
    if (options.engine !== 'auto' || lane === 'second' || !takes(ENGINES['altalt-p'], this.task)) return;
    this.add((yield* runFor(this.engines.regression, allowance, budget)).result);
  }

  private add(outcome: SearchOutcome | undefined): void {
    if (!outcome?.plan) return;
    const { whole, task } = this;
    // Two operators of one action may meet in a step, where they are one action.
    const moves = outcome.plan.flatMap((step) => [
      ...new Set(step.map((operator) => whole.moves[task.origins[operator]])),
    ]);
    if (!this.plans.add(moves, [outcome.engine], outcome.trace))
      this.context.findings.attempts.add('The plan that this gave could not be scheduled.');
  }
}
