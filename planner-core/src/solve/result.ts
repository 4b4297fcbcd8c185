import type { SearchTrace } from '../altalt/trace';
import type { Steps } from '../model/task';
import type { LocatedDiagnostic } from '../syntax/diagnostic';

/** The outcome of a solve, as `altalt solve --json` prints it. */
export type SolveResult = Solved | Unsolvable | Limit | Refused;

/** An engine that finds a plan, or a stage that shortens one. */
export type Stage = 'altalt-p' | 'altalt' | 'forward' | 'prune' | 'deorder' | 'tighten';

interface Outcome {
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly stats: SolveStats;
}

export interface Solved extends Outcome {
  readonly status: 'solved';
  /** Has passed the validator. */
  readonly steps: Steps;
  readonly foundBy: readonly Stage[];
  /** No parallel plan has fewer steps. */
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** The sum of action costs, where the domain has them. Steps are what is minimised. */
  readonly cost?: number;
  /** AltAlt^p's own plan or, if it found none, the first one, where later stages have replaced it. */
  readonly firstPlan?: { readonly steps: Steps; readonly foundBy: readonly Stage[] };
  readonly trace?: SearchTrace;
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
  readonly limit: 'time' | 'memory' | 'size' | 'cancelled';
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
