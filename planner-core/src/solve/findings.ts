import type { SearchTrace } from '../altalt/trace';
import type { Budget, LimitReached } from '../budget';
import { limitDiagnostic } from '../explain/limit';
import type { Steps, Task } from '../model/task';
import { deorderPlan } from '../plan/ordering/deorder';
import { planOf, stepsOf } from '../plan/plan';
import type { Diagnostic, LocatedDiagnostic } from '../syntax/diagnostic';
import { locate } from '../syntax/lines';
import { mergeResults } from './merge';
import {
  PHASES,
  type Refused,
  type SolveProgress,
  type SolveResult,
  type SolveStats,
  type Solved,
  type Stage,
  type Unsolvable,
} from './result';
import type { SolveHost } from './run';
import { verdictOn } from './verdict';

/** A search that counts its work. */
interface Counted {
  readonly expanded: number;
  readonly evaluated: number;
}

/** What a solve has established so far. Every plan passes the validator on its way in. */
export class Findings {
  groundActions: number | undefined;
  lowerBound = 0;
  /** When the first plan was known here, in the budget's time. */
  firstPlanMs: number | undefined;
  readonly searches: Counted[] = [];
  private phase: SolveProgress['phase'] = 'reading';
  private hasNews = false;
  private best: Solved | Unsolvable | undefined;

  constructor(
    private readonly task: Task,
    private readonly diagnostics: readonly LocatedDiagnostic[],
    private readonly host: SolveHost,
    private readonly budget: Budget,
  ) {}

  get solved(): Solved | undefined {
    return this.best?.status === 'solved' ? this.best : undefined;
  }

  /** An engine that falls behind another does not take the phase back. */
  announce(phase: SolveProgress['phase'], message: string): void {
    if (PHASES.indexOf(phase) < PHASES.indexOf(this.phase)) return;
    this.phase = phase;
    this.host.onProgress?.({ phase, message });
  }

  /** `isOriginal` marks an engine's own plan, which stays viewable after others have replaced it. */
  addPlan(found: Steps, foundBy: readonly Stage[], isOriginal: boolean, trace?: SearchTrace): void {
    const { steps, cost } = this.validated(found);
    const { solved, lowerBound, diagnostics } = this;
    const firstPlan =
      isOriginal || !solved
        ? undefined
        : (solved.firstPlan ?? { steps: solved.steps, foundBy: solved.foundBy });
    this.take({
      status: 'solved',
      steps,
      foundBy,
      lowerBound,
      optimal: steps.length <= lowerBound,
      ...(cost !== undefined && { cost }),
      ...(firstPlan && { firstPlan }),
      ...(trace && { trace }),
      diagnostics,
      stats: this.stats(),
    });
    this.hasNews = true;
  }

  raiseBound(steps: number): void {
    if (steps <= this.lowerBound) return;
    this.lowerBound = steps;
    if (this.solved) this.take({ ...this.solved, lowerBound: steps });
    this.hasNews = true;
  }

  addProof(
    proof: Pick<Unsolvable, 'provedBy' | 'message' | 'conflict'>,
    reasons: readonly Diagnostic[],
  ): void {
    this.take({ status: 'unsolvable', ...proof, diagnostics: this.withOwn(reasons), stats: this.stats() });
    this.hasNews = true;
  }

  /** Tells the host how things stand, if that has changed. */
  report(): void {
    if (this.hasNews) this.host.onResult?.(this.result());
    this.hasNews = false;
  }

  /** Takes in a plan or a bound from the other lane. */
  receive(result: SolveResult): void {
    if (result.status !== 'solved' && result.status !== 'limit') return;
    this.lowerBound = Math.max(this.lowerBound, result.lowerBound);
    const solved = result.status === 'solved' ? result : this.solved;
    if (solved) this.take({ ...solved, lowerBound: this.lowerBound });
  }

  refusal(reason: Diagnostic): Refused {
    return {
      status: 'unsupported',
      message: reason.message,
      diagnostics: this.withOwn([reason]),
      stats: this.stats(),
    };
  }

  /** The answer as things stand. With nothing found, it is that `limit` was reached. */
  result(limit?: LimitReached): SolveResult {
    const stats = this.stats();
    if (this.best) return { ...this.best, stats };
    const { lowerBound } = this;
    const diagnostics = this.withOwn(
      limit && (limit.kind === 'size' || limit.action) ? [limitDiagnostic(this.task, limit)] : [],
    );
    const message = limit?.message ?? 'Stopped before a plan was found.';
    return { status: 'limit', limit: limit?.kind ?? 'cancelled', message, lowerBound, diagnostics, stats };
  }

  private take(result: Solved | Unsolvable): void {
    const merged = mergeResults(result, this.best ?? result);
    if (merged.status !== 'solved' && merged.status !== 'unsolvable') return;
    if (merged.status === 'solved') {
      if (merged.steps.length < merged.lowerBound) throw new Error('A plan is shorter than its lower bound.');
      this.firstPlanMs ??= this.budget.elapsedMs;
    }
    this.best = merged;
  }

  /** The ground task knows nothing of conditional costs, so a step that it allows may have to be split. */
  private validated(found: Steps): { steps: Steps; cost?: number } {
    let steps = found;
    let verdict = verdictOn(this.task, steps);
    const sequence = verdict.valid ? [] : found.flat().map((action) => [action]);
    if (!verdict.valid && verdictOn(this.task, sequence).valid) {
      steps = stepsOf(deorderPlan(this.task, planOf(sequence)));
      verdict = verdictOn(this.task, steps);
    }
    if (!verdict.valid) throw new Error(`The planner's plan is not valid: ${verdict.faults[0].message}`);
    return { steps, cost: verdict.cost };
  }

  private withOwn(more: readonly Diagnostic[]): LocatedDiagnostic[] {
    return [...locate(more, [this.task.domain.source, this.task.problem.source]), ...this.diagnostics];
  }

  private stats(): SolveStats {
    const { firstPlanMs, groundActions, searches } = this;
    return {
      ...(firstPlanMs !== undefined && { firstPlanMs: roundMs(firstPlanMs) }),
      totalMs: roundMs(this.budget.elapsedMs),
      ...(groundActions !== undefined && { groundActions }),
      expanded: searches.reduce((sum, { expanded }) => sum + expanded, 0),
      evaluated: searches.reduce((sum, { evaluated }) => sum + evaluated, 0),
    };
  }
}

export function roundMs(ms: number): number {
  return Math.round(ms * 100) / 100;
}
