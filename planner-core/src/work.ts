import type { Budget } from './budget';

/** Work that pauses often, so that several pieces can share a thread. */
export type Work<Result> = Generator<void, Result>;

export interface Sharer<Result> {
  /** Gives `undefined` to leave the field to the others. */
  readonly work: Work<Result | undefined | void>;
  /** Its part of the time, relative to the others' shares. */
  readonly share: number;
  /** It waits until each share of the others has had this much time. */
  readonly delayMs?: number;
}

const MS_PER_TURN = 1;

/** Runs the pieces in turns until one gives a result or all have ended. */
export function* interleave<Result>(
  sharers: readonly Sharer<Result>[],
  budget: Budget,
): Work<Result | undefined> {
  let running = sharers
    .filter(({ share }) => share > 0)
    .map((sharer) => ({ ...sharer, used: sharer.delayMs ?? 0 }));
  while (running.length > 0) {
    const next = running.reduce((least, other) => (other.used < least.used ? other : least));
    const start = budget.elapsedMs;
    let step = next.work.next();
    while (!step.done && budget.elapsedMs - start < MS_PER_TURN) step = next.work.next();
    next.used += (budget.elapsedMs - start) / next.share;
    if (step.done && step.value !== undefined) return step.value;
    if (step.done) running = running.filter((other) => other !== next);
    yield;
  }
  return undefined;
}

/** Runs a piece until it ends or has spent so much work. It can be taken up again afterwards. */
export function* runFor<Result>(
  work: Work<Result>,
  amount: number,
  budget: Budget,
): Work<{ isDone: boolean; result?: Result; spent: number }> {
  let spent = 0;
  while (spent < amount) {
    const before = budget.work;
    const step = work.next();
    spent += budget.work - before;
    if (step.done) return { isDone: true, result: step.value, spent };
    yield;
  }
  return { isDone: false, spent };
}

/** Runs a piece to its end, with nothing but `onPause` in its pauses. */
export function finish<Result>(work: Work<Result>, onPause?: () => void): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    onPause?.();
  }
}
