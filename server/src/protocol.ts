import type { GoalSupport } from '../../planner-core/src/explain/figures/support';
import type { PlanStory } from '../../planner-core/src/plan/causes/story';
import type { Valuation } from '../../planner-core/src/plan/objective';
import type { Plan } from '../../planner-core/src/plan/plan';
import type { SolveOptions } from '../../planner-core/src/solve/options';
import type { Span } from '../../planner-core/src/syntax/source';
import type { SolveProgress, SolveResult } from '../../planner-core/src/solve/result';
import type { PlannerSettings } from './planners/offers';
import type { OtherPlanner } from './planners/planner';
import type { PlannerOutcome } from './planners/run-planner';
import type { CaseResult, Suite, TestCase } from './suites/suite';

export { withoutLinks } from './features/text/markup';
export { caseText, ignoredOptionsText, STATUS_TEXTS } from './suites/wording';
export {
  allMeasures,
  isBestPossible,
  measureText,
  objectiveText,
  otherMeasures,
  proofText,
} from './features/text/objective';

/**
 * Commands that the server runs on `workspace/executeCommand`. The first argument is always the URI of a
 * problem, a domain or a plan file; files in results are URIs too.
 */
export const ServerCommand = {
  /** `[uri, options?: SolveOptions]` gives a `SolveResult`. */
  solve: 'altalt.server.solve',
  /** `[uri, options?: SolveOptions]` goes on from the plan that is shown, for longer or by another objective. */
  improve: 'altalt.server.improve',
  /** `[uri]` ends that problem's solve, which then answers with the best plan so far. */
  stop: 'altalt.server.stop',
  /** `[planUri]` de-orders and tightens a plan file, and gives a `SolveResult`. */
  parallelize: 'altalt.server.parallelize',
  /**
   * `[planUri, keptLines?]` solves from the state after so many lines, or else after all that can run, and writes the
   * rest of the plan into the file. It gives a `WhatIf`.
   */
  finishPlan: 'altalt.server.finishPlan',
  /** `[uri, actionName]` solves for a plan that uses the action, shows it as an extra plan, and gives a `WhatIf`. */
  solveUsing: 'altalt.server.solveUsing',
  /** `[uri]` sends `altalt/plan` with `reveal` set: a plan file's plan, or a problem's latest one. */
  showPlan: 'altalt.server.showPlan',
  /** `[uri, otherUri]` sends `altalt/plan` with the other's plan as an extra one, to be compared with the file's own. */
  compare: 'altalt.server.compare',
  /** `[uri, partnerUri?]` pairs a file; without a partner the server asks with `window/showMessageRequest`. */
  pair: 'altalt.server.pair',
} as const;

/** Commands of the VS Code client that hovers and lenses link to, when `ClientOptions.views` is set. */
export const ClientCommand = {
  /** `[problemUri, goal]` */
  showGraph: 'altalt.showGraph',
  /** `[uri, action]` shows the plan with that action of its story selected. */
  showPlan: 'altalt.showPlan',
  /** `[uri]` shows the problem's `:init` and goal as a picture. */
  showState: 'altalt.showState',
  /** `[uri]` */
  choosePartner: 'altalt.choosePartner',
  /** `[planUri, keptLines]` */
  finishPlan: 'altalt.finishPlan',
  /** `[uri, actionName]` */
  solveUsing: 'altalt.solveUsing',
} as const;

/** `initializationOptions`, all optional. */
export interface ClientOptions {
  /** The client has the views and the commands of `ClientCommand`, and hears the notifications below. */
  readonly views?: boolean;
  /** The client answers `altalt/readFile`, `altalt/readFolder` and `altalt/findFiles`. */
  readonly fileAccess?: boolean;
  /** In a browser: the address of the planner's worker script. */
  readonly workerUrl?: string;
  /** Choices that the user made earlier, as `[uri, partnerUri]`. */
  readonly pairs?: readonly (readonly [string, string])[];
}

/** The `altalt` section of the configuration. `null` stands for the engine's own default. */
export type Settings = {
  readonly [Name in Exclude<keyof SolveOptions, 'trace'>]: SolveOptions[Name] | null;
} & {
  readonly solveAsYouType?: boolean;
  readonly inlayHints?: boolean;
  /** `graph-only` is for people who keep another extension's diagnostics. */
  readonly diagnostics?: 'all' | 'graph-only' | 'off';
};

/** Requests from the client. */
export interface ClientRequests {
  'altalt/status': { params: { uri: string }; result: FileStatus };
  /** Without a `goal`, it takes the one at `offset` in the file, or else the one that is hardest to reach. */
  'altalt/goalSupport': {
    params: { uri: string; goal?: string; offset?: number };
    result: GoalSupportAnswer;
  };
  /** With `ofPlan`, of the texts that the plan last sent for `uri` was made from. */
  'altalt/initialState': { params: { uri: string; ofPlan?: boolean }; result: InitialStateAnswer };
  /** The cases of a `.ptest.json` file or a folder. `text` is that of an unsaved manifest. */
  'altalt/suite': { params: { uri: string; text?: string }; result: Suite };
  /** Leaves the shown plan as it is. If the request is cancelled, it answers with what it has. */
  'altalt/runCase': { params: { testCase: TestCase }; result: CaseResult };
  /** Sends `altalt/plan` for the case's last run. */
  'altalt/showCase': { params: { testCase: TestCase }; result: CaseResult };
  /** The other planners that can be offered. It starts none of them. */
  'altalt/planners': { params: PlannerSettings; result: OtherPlanner[] };
  /** Starts the planner's command, so a client must send it only on the user's word. Cancelling ends the program. */
  'altalt/solveWith': { params: { uri: string; planner: OtherPlanner }; result: PlannerOutcome };
  /** Runs AltAlt^p with the trace on, and leaves the shown plan as it is. */
  'altalt/trace': { params: { uri: string }; result: SolveResult };
  /** Gives a new server a solved plan that an earlier one sent. The client must know that its texts are unchanged. */
  'altalt/restorePlan': { params: PlanUpdate; result: null };
  /** The text of the plan last sent for `uri`, as a plan file. */
  'altalt/planText': {
    params: { uri: string; form: 'parallel' | 'sequential'; which?: WhichPlan };
    result: string | null;
  };
}

/** Requests from the server, for files that it cannot open itself. `null` means unreadable. */
export interface ServerRequests {
  /** The bytes, in base 64. */
  'altalt/readFile': { params: { uri: string }; result: string | null };
  'altalt/readFolder': { params: { uri: string }; result: { name: string; isFolder: boolean }[] | null };
  /** The URIs of the workspace's PDDL and plan files. */
  'altalt/findFiles': { params: { limit: number }; result: string[] };
}

export interface ServerNotifications {
  'altalt/plan': PlanUpdate;
  /** What another planner prints, as it comes. */
  'altalt/plannerOutput': { text: string };
  'altalt/statusChanged': FileStatus;
  /** The user chose a partner; the client may keep it for `ClientOptions.pairs`. */
  'altalt/paired': { uri: string; partnerUri: string };
}

/** The answer to "Finish this plan" or "Solve using this action". A client without views is also shown the message. */
export interface WhatIf {
  /** `unsolvable` is given only on a proof. `unchanged` is for a plan that needs no finishing. */
  readonly status: 'solved' | 'unchanged' | 'unsolvable' | 'limit' | 'cancelled' | 'refused';
  /** For people, with names between backticks. */
  readonly message: string;
  /** The whole plan. */
  readonly schedule?: Plan;
}

export interface NamedFile {
  readonly uri: string;
  readonly name: string;
}

export interface FileStatus {
  readonly uri: string;
  readonly kind: 'domain' | 'problem' | 'plan' | 'other';
  /** A problem's domain; for a domain or a plan, the problem. */
  readonly partner?: NamedFile;
  readonly candidates: readonly NamedFile[];
  /** As in `PlanUpdate`. */
  readonly actionNames?: readonly string[];
  readonly state: 'unpaired' | 'errors' | 'unsupported' | 'analysing' | 'ready' | 'refused' | 'solving';
  /** One line for people: "78 ground actions, at least 9 steps". */
  readonly detail: string;
}

/** Everything that the plan view shows. Sent when a solve starts, improves, ends or goes stale. */
export interface PlanUpdate {
  /** The problem that was solved, or the plan file that is shown. */
  readonly uri: string;
  readonly origin: 'solve' | 'as-you-type' | 'file' | 'parallelize';
  readonly domain?: NamedFile;
  readonly problem?: NamedFile;
  /** The domain's actions in the order of its text, from which every view takes their colours. */
  readonly actionNames?: readonly string[];
  /** The user asked for this, so bring the view forward. */
  readonly reveal: boolean;
  /** Present while the solve runs. */
  readonly progress?: SolveProgress;
  /** The text has changed since. */
  readonly stale: boolean;
  readonly result?: SolveResult;
  readonly story?: PlanStory;
  /** The story of `result.firstPlan`. */
  readonly firstStory?: PlanStory;
  /** For a valid plan file: its figures. A solve's are in its result. */
  readonly valuation?: Valuation;
  /** For a plan file: what is wrong with it, and at which action of the story. */
  readonly faults?: readonly { readonly message: string; readonly action?: number }[];
  /** A fault of ours, such as a worker that died. A plan found before it is kept. */
  readonly failure?: string;
  /** Other plans for the same texts, which the view offers beside the best one. */
  readonly extras?: readonly ExtraPlan[];
  /** The extra plan that the user has just asked for. */
  readonly wanted?: WishedPlan;
}

export interface WishedPlan {
  readonly which: WhichPlan;
  /** It is to be set beside the best plan, and not shown in its place. */
  readonly isCompared: boolean;
  /** Tells a new wish from an update that is sent to a page again. */
  readonly id: number;
}

/** One of an update's plans. An extra one goes by its label. */
export type WhichPlan = 'best' | 'first' | `extra:${string}`;

/** A plan from elsewhere, such as another planner. It has been through the validator. */
export interface ExtraPlan extends Pick<PlanUpdate, 'story' | 'valuation' | 'faults'> {
  /** A few words for its button: "Fast Downward", "With refuel". */
  readonly label: string;
  /** A sentence on where it comes from, with names between backticks. */
  readonly note?: string;
  /** Why the validator cannot run it, and the plan as it was given. */
  readonly unchecked?: { readonly reason: string; readonly text: string };
}

export type GoalSupportAnswer =
  | {
      readonly problem: NamedFile;
      readonly goals: readonly string[];
      readonly support: GoalSupport;
      /** With durative actions a level counts starts and ends. `earliest` is then the goal's least time. */
      readonly timing?: { readonly earliest?: number };
      /** As in `PlanUpdate`. */
      readonly actionNames: readonly string[];
    }
  | { readonly message: string };

export type InitialStateAnswer =
  | { readonly problem: NamedFile; readonly domain: NamedFile; readonly state: InitialState }
  | { readonly message: string };

/** A problem's objects, `:init` and goal. Texts are spelled like `(road a b)`, and spans point into `file`. */
export interface InitialState {
  readonly file: string;
  /** Each with its declared type. */
  readonly objects: readonly { readonly name: string; readonly type: string }[];
  /** Those of subtypes included. */
  readonly objectsOfType: readonly (readonly [type: string, objects: readonly string[]])[];
  readonly predicates: readonly Signature[];
  readonly functions: readonly Signature[];
  /** A derived atom has no span. */
  readonly facts: readonly { readonly text: string; readonly span?: Span }[];
  readonly values: readonly { readonly text: string; readonly value: number }[];
  readonly timedLiterals: readonly { readonly time: number; readonly text: string; readonly span: Span }[];
  readonly goals: readonly {
    readonly text: string;
    readonly span: Span;
    /** Where the goal is an atom, or the negation of one. */
    readonly literal?: { readonly atom: string; readonly isPositive: boolean };
  }[];
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly types: readonly string[] }[];
  /** Nothing ever changes it. */
  readonly isStatic: boolean;
}
