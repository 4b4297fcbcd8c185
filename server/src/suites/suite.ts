import type { Valuation } from '../../../planner-core/src/plan/objective';
import type { SolveResult } from '../../../planner-core/src/solve/result';
import type { LocatedDiagnostic } from '../../../planner-core/src/syntax/diagnostic';

/** The cases of a `.ptest.json` manifest, or the problems below a folder. */
export interface Suite {
  readonly uri: string;
  /** None if `diagnostics` has an error. */
  readonly cases: readonly TestCase[];
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** Why the suite cannot be run. */
  readonly refusal?: string;
}

/** Files are given as URIs. */
export interface TestCase {
  /** No other case has it, and it outlasts edits to the other cases. */
  readonly id: string;
  readonly label: string;
  readonly description?: string;
  /** Where the case starts in its manifest, from 1. */
  readonly line?: number;
  readonly problem: string;
  /** Without one, the problem is paired as in the editor. */
  readonly domain?: string;
  /** Flags, as on a command line. */
  readonly options?: string;
  readonly expected?: Expectations;
  /** Why the case is not run. */
  readonly skip?: string;
}

/** With none of them, any plan passes. */
export interface Expectations {
  readonly noPlan?: boolean;
  readonly plans?: readonly string[];
  readonly value?: ValueRange;
}

/** Both ends count. An exact value is both. */
export interface ValueRange {
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** One entry of `altalt test --json`, but with URIs for paths. A solved case has its plan's figures. */
export interface CaseResult extends Partial<Valuation> {
  readonly label: string;
  readonly problem: string;
  readonly domain?: string;
  /** `failed` is a fault of ours. */
  readonly status: SolveResult['status'] | 'skipped' | 'failed';
  /** `null` for a case that was skipped, or stopped before it had an answer. */
  readonly passed: boolean | null;
  readonly ms: number;
  /** Why the case failed or was skipped. */
  readonly message?: string;
  /** The places in the files that `message` is about. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** Options that were meant for another planner. */
  readonly ignoredOptions?: readonly string[];
}

export const MAX_CASES = 10_000;
