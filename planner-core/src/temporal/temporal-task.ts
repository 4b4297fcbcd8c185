import type { Budget } from '../budget';
import { setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { append } from '../collections/multimap';
import { type Grounding, groundTask } from '../ground/ground';
import type { State } from '../ground/progression';
import { bind } from '../model/binding';
import type { Action, DurationConstraint, DurativeAction, Metric, Task, TimedLiteral } from '../model/task';
import { type DurationBound, type DurationRange, widestRangeOf } from './durations';
import { lostByChoosing } from './snap/duration-choices';
import { heldPredicate, runningPredicate, type SnapTask, toSnapTask } from './snap/translate';
import { leftToScheduler, type Scheduled } from './scheduled-facts';
import { type WindowNeed, Windows } from './windows';

/** A task with durative actions or timed literals, ground as snap actions. */
export interface TemporalTask {
  readonly task: Task;
  readonly snap: SnapTask;
  /** Of `snap.task`. An operator has the name of the action that it is a part of. */
  readonly ground: Grounding;
  /** Those that can be started. The timed literals come first, earliest first. */
  readonly actions: readonly TemporalAction[];
  readonly scheduled: Scheduled;
  /**
   * Whether the snap actions allow all that the task does, so that what they cannot reach is out of reach.
   * Where only a few of an action's durations are tried, that holds for facts but not for numbers, or not at all.
   */
  readonly covers: 'all' | 'facts' | 'nothing';
}

/** A ground action, or the timed literals of one atom and time. Where it reads `?duration`, one for each choice. */
export interface TemporalAction {
  /** Its place in `actions`. */
  readonly id: number;
  readonly kind: 'durative' | 'plain' | 'timed';
  /** What it is an instance of. */
  readonly schema: DurativeAction | Action | TimedLiteral;
  /** The operators of each part: several where grounding made copies. The other kinds have only `starts`. */
  readonly starts: readonly number[];
  readonly holds: readonly number[];
  readonly ends: readonly number[];
  /** The facts that tie the parts together, or -1. `held` is -1 too if the action has no `over all` condition. */
  readonly running: number;
  readonly held: number;
  /** Whether it has an `over all` condition that can never hold, so that it can at best take no time. */
  readonly cannotLast: boolean;
  /** Whether its end reads notes of its start or its run, which two copies at once would share. */
  readonly remembers: boolean;
  /** The bounds that are read at the start and at the end, and what the model allows in any state. */
  readonly startBounds: readonly DurationBound[];
  readonly endBounds: readonly DurationBound[];
  readonly duration: DurationRange;
  readonly windows: readonly WindowNeed[];
  /** When timed literals come about. */
  readonly time?: number;
}

const INSTANT = {
  holds: [],
  ends: [],
  running: -1,
  held: -1,
  cannotLast: false,
  remembers: false,
  startBounds: [],
  endBounds: [],
  duration: { least: 0, most: 0 },
} as const;

/** `metric` is ground along, if given. It must not read `total-time`. Throws `LimitReached`. */
export function groundTemporalTask(task: Task, budget: Budget, metric?: Metric): TemporalTask {
  const snap = toSnapTask({ ...task, problem: { ...task.problem, metric } });
  const ground = groundTask(snap.task, budget, { withMetric: metric !== undefined });
  const drafts = draftActions(snap, ground, budget).sort((a, b) => rankOf(a) - rankOf(b));
  const windows = new Windows(
    ground,
    drafts.filter(({ kind }) => kind === 'timed'),
  );
  const needsOf = (operators: readonly number[], when: WindowNeed['when']): WindowNeed[] =>
    windows.needsAmong(sharedBy(operators, ground.preconditions), when);
  const actions = drafts.map((draft, id) => ({
    ...draft,
    id,
    windows:
      windows.isEmpty || draft.kind === 'timed'
        ? []
        : [
            ...needsOf(draft.starts, 'start'),
            ...needsOf(draft.holds, 'overAll'),
            ...needsOf(draft.ends, 'end'),
          ],
  }));
  const lost = task.domain.durativeActions.map(lostByChoosing);
  const covers = lost.includes('conditions') ? 'nothing' : lost.includes('amounts') ? 'facts' : 'all';
  return { task, snap, ground, actions, scheduled: leftToScheduler(ground, actions), covers };
}

/** Sets the facts that an action's end asks of its run. */
export function markRunning({ running, held }: TemporalAction, state: State): void {
  for (const fact of [running, held]) if (fact >= 0) setBit(state, fact);
}

/** The ids that are in the lists of all the operators. */
export function sharedBy(operators: readonly number[], lists: IdLists): number[] {
  if (operators.length === 0) return [];
  return lists.of(operators[0]).filter((id) => operators.every((operator) => lists.has(operator, id)));
}

type Draft = Omit<TemporalAction, 'id' | 'windows'>;

function rankOf({ time }: Draft): number {
  return time ?? Number.MAX_VALUE;
}

function draftActions({ task, snaps }: SnapTask, ground: Grounding, budget: Budget): Draft[] {
  const factOf = (predicate: string, args: readonly string[]): number => {
    const fact = ground.findAtom(predicate, args);
    return typeof fact === 'number' ? fact : -1;
  };
  // The start, the hold and the end of one action are matched by its `running` fact.
  const [starts, holds, ends] = [0, 1, 2].map(() => new Map<number, number[]>());
  for (let operator = 0; operator < ground.operatorCount; operator++) {
    budget.spend(40);
    const snap = snaps[ground.schemaOf(operator)];
    if (snap.role !== 'hold' && snap.role !== 'end') append(starts, ground.actionIds[operator], operator);
    else {
      const running = factOf(runningPredicate(snap.action), ground.argumentsOf(operator));
      append(snap.role === 'hold' ? holds : ends, running, operator);
    }
  }
  return [...starts.values()].map((operators): Draft => {
    budget.spend(100);
    const snap = snaps[ground.schemaOf(operators[0])];
    if (snap.role === 'plain') return { ...INSTANT, kind: 'plain', schema: snap.action, starts: operators };
    if (snap.role === 'timed') {
      const [schema] = snap.literals;
      return { ...INSTANT, kind: 'timed', schema, starts: operators, time: schema.time };
    }
    const { action } = snap;
    const args = ground.argumentsOf(operators[0]);
    const binding = bind(action.parameters, args);
    const running = factOf(runningPredicate(action), args);
    const boundsOf = (constraints: readonly DurationConstraint[]): DurationBound[] =>
      constraints.map(({ comparator, value }) => ({
        comparator,
        value: ground.findExpression(value, binding),
      }));
    const startBounds = boundsOf(snap.duration);
    const endBounds = boundsOf(action.duration.filter((bound) => !snap.duration.includes(bound)));
    const ownBounds = startBounds.filter((_, i) => action.duration.includes(snap.duration[i]));
    return {
      kind: 'durative',
      schema: action,
      starts: operators,
      holds: holds.get(running) ?? [],
      ends: ends.get(running) ?? [],
      running,
      held: holds.has(running) ? factOf(heldPredicate(action), args) : -1,
      cannotLast: !holds.has(running) && task.domain.predicates.has(heldPredicate(action)),
      remembers: snap.memory !== 'nothing',
      startBounds,
      endBounds,
      duration: widestRangeOf(ownBounds),
    };
  });
}
