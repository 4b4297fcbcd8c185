import type { ObjectiveKind } from '../../plan/objective';
import type { Invariant } from '../../invariants/invariants';
import type { Diagnostic } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';

/** A level of the planning graph; `null` is ∞. */
export type Level = number | null;

/** A lower bound on a time; `null` is never. */
export type Time = number | null;

/** What the planning graph says of a task, as plain data that can leave a worker. */
export interface TaskFigures {
  /** False where the task is too big for pair levels: the levels then ignore mutexes and are lower bounds. */
  readonly hasMutexes: boolean;
  /** The diagnostics are still being worked out, and so are the mutexes unless `hasMutexes`. */
  readonly isEarly?: true;
  /**
   * What sort of task it is. With `numbers`, levels are lower bounds that may be far too low. With `time`, they count
   * the starts and ends of actions, and matter only by being ∞: the times are what to show. For a `declined` task only
   * the diagnostics mean anything.
   */
  readonly kind: 'facts' | 'numbers' | 'time' | 'declined';
  readonly groundActions: number;
  readonly levelOff: number;
  readonly goal: GoalSetFigures;
  readonly goals: readonly GoalFigures[];
  readonly actions: readonly ActionFigures[];
  readonly predicates: readonly PredicateFigures[];
  /** The problem's `:metric` keyword, and the measure that the metric comes down to. */
  readonly metric?: Span & { readonly measure: ObjectiveKind };
  /** They are worked out last. */
  readonly invariants?: readonly Invariant[];
  /** Goals out of reach, goals in conflict, and actions that can never run. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What `altalt levels --json` prints. */
export interface TaskLevels {
  readonly groundActions: number;
  readonly bySchema: Readonly<Record<string, number>>;
  readonly levelOff: number;
  readonly goalLevel: Level;
  readonly goals: Readonly<Record<string, Level>>;
  /** Present where the task is too big for pair levels: the levels then ignore mutexes and are lower bounds. */
  readonly hasMutexes?: false;
  /** With durative actions or timed literals: no plan ends sooner. */
  readonly leastMakespan?: Time;
  /** Likewise: the earliest time at which each goal can hold. */
  readonly goalTimes?: Readonly<Record<string, Time>>;
}

export interface GoalSetFigures {
  readonly level: Level;
  /** The best lower bound on the steps that is known. It is worked out last, and may be above `level`. */
  readonly leastSteps?: number;
  readonly sum: Level;
  /** These two are AltAlt's, which takes neither numbers nor time. */
  readonly relaxedPlanLength?: Level;
  readonly adjustedSum2M?: Level;
  /** With time: no plan ends sooner. */
  readonly makespan?: Time;
}

/** One conjunct of the goal. The span is in the problem's source. */
export interface GoalFigures extends Span {
  readonly text: string;
  readonly level: Level;
  /** With time: the earliest at which it can hold. */
  readonly time?: Time;
  /** A ground action that achieves it at that level, or time. */
  readonly achiever?: string;
  /** The other goals with δ > 0, the highest first. A long list is cut short. */
  readonly conflicts: readonly { readonly goal: string; readonly pairLevel: Level; readonly delta: Level }[];
  /** How many there are in all. */
  readonly conflictCount?: number;
}

export interface ActionFigures {
  readonly name: string;
  readonly reachable: number;
  /** How many argument tuples its types allow. */
  readonly possible: number;
  readonly firstLevel: Level;
  /** With time: the earliest at which it can start. */
  readonly firstTime?: Time;
}

export interface PredicateFigures {
  readonly name: string;
  readonly reachable: number;
  /** For each level that has some, how many atoms enter there and the first few of them. */
  readonly byLevel: readonly {
    /** With time, the earliest time. */
    readonly level: number;
    readonly count: number;
    readonly atoms: readonly string[];
  }[];
}
