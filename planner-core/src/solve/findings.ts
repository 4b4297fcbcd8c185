import type { SearchTrace } from '../altalt/trace';
import type { Budget, LimitReached } from '../budget';
import { limitDiagnostic } from '../explain/limit';
import type { Task } from '../model/task';
import {
  isNoWorse,
  lengthOf,
  type LowerBounds,
  measureBehind,
  type Objective,
  type ObjectiveKind,
  valuationOf,
} from '../plan/objective';
import { deorderPlan } from '../plan/ordering/deorder';
import { actionsOnlyIn, type Measures, type Plan, sequenceOf, stepsOf } from '../plan/plan';
import { isValidWithSlack } from '../plan/validation/val-slack';
import type { Diagnostic, LocatedDiagnostic } from '../syntax/diagnostic';
import { locate } from '../syntax/lines';
import { mergeResults, planIn } from './merge';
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
  /** When the first plan was known here, in the budget's time. */
  firstPlanMs: number | undefined;
  /** The user's plan, under Parallelize. A plan is then taken only if it is no longer, and no worse by the metric. */
  given: Plan | undefined;
  readonly searches: Counted[] = [];
  /** Sentences that say what was tried. They follow the message of a limit. */
  readonly attempts = new Set<string>();
  private readonly bounds: LowerBounds = { steps: 0, actions: 0 };
  private phase: SolveProgress['phase'] = 'reading';
  private hasCalledSecondLane = false;
  private hasNews = false;
  private best: Solved | Unsolvable | undefined;

  constructor(
    private readonly task: Task,
    readonly objective: Objective,
    private readonly diagnostics: readonly LocatedDiagnostic[],
    private readonly host: SolveHost,
    private readonly budget: Budget,
  ) {}

  get solved(): Solved | undefined {
    return this.best?.status === 'solved' ? this.best : undefined;
  }

  /** Whether there is a plan, or a proof that there is none. */
  get isAnswered(): boolean {
    return this.best !== undefined;
  }

  /** No plan gets below this. */
  boundOn(kind: ObjectiveKind): number {
    return this.bounds[kind] ?? -Infinity;
  }

  /** No parallel plan has fewer steps. */
  get lowerBound(): number {
    return this.bounds.steps ?? 0;
  }

  /** An engine that falls behind another does not take the phase back. */
  announce(phase: SolveProgress['phase'], message: string): void {
    if (PHASES.indexOf(phase) < PHASES.indexOf(this.phase)) return;
    this.phase = phase;
    this.host.onProgress?.({ phase, message });
  }

  callSecondLane(): void {
    if (!this.hasCalledSecondLane) this.host.onSecondLaneWanted?.();
    this.hasCalledSecondLane = true;
  }

  /**
   * Keeps the plan if it is the best so far. It must be valid. `isOriginal` marks an engine's own plan, which
   * stays viewable after others have replaced it.
   */
  addPlan(found: Plan, foundBy: readonly Stage[], isOriginal: boolean, trace?: SearchTrace): void {
    const { schedule, measures, cost } = this.validated(found);
    const { solved, diagnostics } = this;
    if (solved && this.given && !isNoWorse(this.task, measures, solved.measures)) return;
    if (solved && !this.suitsVal(schedule) && this.suitsVal(solved.schedule)) return;
    const firstPlan = isOriginal || !solved ? undefined : (solved.firstPlan ?? planIn(solved));
    this.take({
      status: 'solved',
      steps: stepsOf(schedule),
      schedule,
      foundBy,
      ...this.valued(measures),
      ...(cost !== undefined && { cost }),
      ...(firstPlan && { firstPlan }),
      ...(trace && { trace }),
      ...this.changesIn(schedule),
      diagnostics,
      stats: this.stats(),
    });
    this.hasNews = true;
  }

  /** Takes in a proof that no plan gets below `value`. A maximised metric has no use for one. */
  raiseBound(kind: ObjectiveKind, value: number): void {
    if (value <= this.boundOn(kind)) return;
    this.bounds[kind] = value;
    // Each step has an action.
    if (kind === 'steps') this.raiseBound('actions', value);
    if (this.solved) this.take(this.solved);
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

  /** Goes on from an earlier solve of the same texts, whatever its objective was. */
  resume(earlier: Solved): void {
    this.receive(earlier);
    const { firstPlan } = earlier;
    // By another objective the plan that was replaced may be the better one.
    if (firstPlan) this.addPlan(firstPlan.schedule, firstPlan.foundBy, true);
    this.hasNews = true;
  }

  /** Takes in the plan and the bounds of the other lane. */
  receive(result: SolveResult): void {
    if (result.status !== 'solved' && result.status !== 'limit') return;
    const hadNews = this.hasNews;
    this.raiseBound('steps', result.lowerBound);
    if (result.status === 'solved') {
      const { objective, firstPlan } = result;
      if (objective.bound !== null) this.raiseBound(measureBehind(this.task, objective), objective.bound);
      const revalued = firstPlan && { ...firstPlan, ...this.valuationOf(firstPlan.measures) };
      this.take({ ...result, ...(revalued && { firstPlan: revalued }), diagnostics: this.diagnostics });
    }
    this.hasNews = hadNews;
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
    const message = limit ? [limit.message, ...this.attempts].join(' ') : 'Stopped before a plan was found.';
    return { status: 'limit', limit: limit?.kind ?? 'cancelled', message, lowerBound, diagnostics, stats };
  }

  private take(result: Solved | Unsolvable): void {
    const current = result.status === 'solved' ? { ...result, ...this.valued(result.measures) } : result;
    const merged = mergeResults(current, this.best ?? current);
    if (merged.status !== 'solved' && merged.status !== 'unsolvable') return;
    if (merged.status === 'solved') {
      const { value, bound } = merged.objective;
      if (merged.steps.length < merged.lowerBound || value < (bound ?? value))
        throw new Error('A plan is better than its lower bound.');
      this.firstPlanMs ??= this.budget.elapsedMs;
    }
    this.best = merged;
  }

  /** VAL reads comparisons with some slack. A plan that it would refuse never replaces one that it accepts. */
  suitsVal(plan: Plan): boolean {
    const hasComparisons = this.task.features.some(({ feature }) => feature === 'numeric conditions');
    return !hasComparisons || isValidWithSlack(this.task, plan);
  }

  private changesIn(plan: Plan): Pick<Solved, 'changedActions'> {
    if (!this.given) return {};
    const [removed, added] = [actionsOnlyIn(this.given, plan), actionsOnlyIn(plan, this.given)];
    return removed.length + added.length > 0 ? { changedActions: { removed, added } } : {};
  }

  private valued(measures: Measures): Pick<Solved, 'lowerBound' | 'optimal' | 'objective' | 'measures'> {
    const { lowerBound } = this;
    const optimal = lengthOf(this.task) === 'steps' && measures.steps <= lowerBound;
    return { lowerBound, optimal, ...this.valuationOf(measures) };
  }

  private valuationOf(measures: Measures): ReturnType<typeof valuationOf> {
    return valuationOf(this.task, measures, this.objective, this.bounds);
  }

  /** The ground task leaves out the numbers that only the metric reads, so a step that it allows may have to be split. */
  private validated(found: Plan): { schedule: Plan; measures: Measures; cost?: number } {
    let schedule = found;
    let verdict = verdictOn(this.task, schedule);
    if (!verdict.valid && lengthOf(this.task) === 'steps') {
      const sequence = sequenceOf(found.map(({ action }) => action));
      if (verdictOn(this.task, sequence).valid) {
        schedule = deorderPlan(this.task, sequence);
        verdict = verdictOn(this.task, schedule);
      }
    }
    if (!verdict.valid) throw new Error(`The planner's plan is not valid: ${verdict.faults[0].message}`);
    return { schedule, measures: verdict.measures, cost: verdict.cost };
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
