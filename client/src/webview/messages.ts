import type { ObjectiveKind } from '../../../planner-core/src/plan/objective';
import type { SolveResult } from '../../../planner-core/src/solve/result';
import type { Place } from '../../../planner-core/src/syntax/source';
import type {
  GoalSupportAnswer,
  InitialStateAnswer,
  NamedFile,
  PlanUpdate,
  WhichPlan,
} from '../../../server/src/protocol';
import type { CaseResult, TestCase } from '../../../server/src/suites/suite';

/** From the extension to a page. A page gets its content after it has said `ready`. */
export type ToPage =
  | { readonly type: 'plan'; readonly update: PlanUpdate }
  | ({ readonly type: 'showAction' } & WantedAction)
  | { readonly type: 'graph'; readonly answer: GoalSupportAnswer }
  | { readonly type: 'initialState'; readonly answer: InitialStateAnswer }
  | { readonly type: 'suite'; readonly table: SuiteTable }
  /** The row that was being solved has its result, and the next one is begun. */
  | { readonly type: 'suiteRow'; readonly index: number; readonly result: CaseResult }
  | ({ readonly type: 'search' } & TracedSearch)
  /** The text has changed since the page was drawn. */
  | { readonly type: 'stale' };

/** An action of the best plan that a CodeLens points to. It is sent again to a page that loads, so it has an `id`. */
export interface WantedAction {
  readonly action: number;
  readonly id: number;
}

export interface TracedSearch {
  readonly problem: NamedFile;
  readonly result: SolveResult;
  readonly actionNames?: readonly string[];
}

/** The table of "Solve all". It is filled in as results come. */
export interface SuiteTable {
  /** The folder or the manifest. */
  readonly uri: string;
  readonly name: string;
  readonly rows: SuiteRow[];
  /** The row that is being solved. */
  current?: number;
}

export interface SuiteRow {
  readonly testCase: TestCase;
  readonly result?: CaseResult;
}

/** From a page to the extension. */
export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'reveal'; readonly place: Place }
  | { readonly type: 'revealLine'; readonly file: string; readonly line: number; readonly column: number }
  | { readonly type: 'solve' | 'solveWith' | 'stop' | 'parallelize' | 'showSearch' | 'openSettings' }
  /** `askInitialState` is for the plan page, which pictures the states of its plan. */
  | { readonly type: 'showState' | 'askInitialState' | 'compare' }
  /** Goes on from the best plan, by this objective. */
  | { readonly type: 'improve'; readonly objective: ObjectiveKind }
  | { readonly type: 'showGraph'; readonly goal?: string }
  | {
      readonly type: 'save' | 'copy';
      readonly form: 'parallel' | 'sequential';
      readonly which: WhichPlan;
    }
  | { readonly type: 'openCase'; readonly index: number }
  | { readonly type: 'exportCsv'; readonly csv: string }
  | { readonly type: 'exportSvg'; readonly svg: string };
