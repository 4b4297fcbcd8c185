import type { SearchTrace } from '../altalt/trace';
import type { Steps } from '../model/task';
import type { Valuation } from '../plan/objective';
import type { Plan } from '../plan/plan';
import type { LocatedDiagnostic } from '../syntax/diagnostic';

/** The outcome of a solve, as `altalt solve --json` prints it. */
export type SolveResult = Solved | Unsolvable | Limit | Refused;

/** An engine that finds a plan, or a stage that improves one. */
export type Stage = 'altalt-p' | 'altalt' | 'forward' | 'sat' | 'prune' | 'deorder' | 'tighten';

interface Outcome {
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly stats: SolveStats;
}

/** A plan that has passed the validator. */
export interface FoundPlan extends Valuation {
  readonly schedule: Plan;
  /** The same actions, grouped by start time. */
  readonly steps: Steps;
  readonly foundBy: readonly Stage[];
}

export interface Solved extends Outcome, FoundPlan {
  readonly status: 'solved';
  /** No parallel plan has fewer steps. With durative actions it is 0. */
  readonly lowerBound: number;
  /** The plan has the fewest steps. `objective.optimal` says whether it is the best by the objective. */
  readonly optimal: boolean;
  /** The sum of action costs, where the domain has them. */
  readonly cost?: number;
  /** AltAlt^p's own plan or, if it found none, the first one, where later stages have replaced it. */
  readonly firstPlan?: FoundPlan;
  readonly trace?: SearchTrace;
  /** Where Parallelize did more than reorder the user's actions. `firstPlan` is then the merely de-ordered plan. */
  readonly changedActions?: { readonly removed: readonly string[]; readonly added: readonly string[] };
}

/** Given only on a proof. */
export interface Unsolvable extends Outcome {
  readonly status: 'unsolvable';
  readonly message: string;
  readonly provedBy: 'graph' | 'search';
  /** Goals that cannot hold together. */
  readonly conflict: readonly string[];
}

export interface Limit extends Outcome {
  readonly status: 'limit';
  readonly message: string;
  /** `incomplete`: the searches ended with no plan, but had left out states, so that proves nothing. */
  readonly limit: 'time' | 'memory' | 'size' | 'incomplete' | 'cancelled';
  readonly lowerBound: number;
}

export interface Refused extends Outcome {
  readonly status: 'invalid-input' | 'unsupported';
  readonly message: string;
}

/** Times count from when the solver was handed the text. */
export interface SolveStats {
  readonly firstPlanMs?: number;
  readonly totalMs: number;
  readonly groundActions?: number;
  readonly expanded?: number;
  readonly evaluated?: number;
}

export const PHASES = ['reading', 'grounding', 'graph', 'searching', 'improving', 'explaining'] as const;

export interface SolveProgress {
  readonly phase: (typeof PHASES)[number];
  /** For people: "Searching with AltAlt^p". */
  readonly message: string;
}
