import type { SolveResult } from '../../planner-core/src/solve/result';
import type { Order, Report } from '../../server/src/jobs/messages';
import type { Platform } from '../../server/src/jobs/platform';

interface FakeWorker {
  readonly orders: Order[];
  isAlive: boolean;
  say(...reports: Report[]): void;
}

/** Workers that say what the test tells them to, on a clock that the test moves. */
export function fakePlatform(cores = 2) {
  const workers: FakeWorker[] = [];
  const timers = new Set<{ at: number; callback: () => void }>();
  let time = 0;
  const platform: Platform = {
    cores,
    now: () => time,
    after(ms, callback) {
      const timer = { at: time + ms, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    spawn(_memoryLimit, onReport) {
      const worker: FakeWorker = {
        orders: [],
        isAlive: true,
        say: (...reports) => reports.forEach(onReport),
      };
      workers.push(worker);
      return { post: (order) => worker.orders.push(order), terminate: () => (worker.isAlive = false) };
    },
  };

  function wait(ms: number) {
    const until = time + ms;
    for (;;) {
      const [next] = [...timers].filter(({ at }) => at <= until).sort((a, b) => a.at - b.at);
      if (!next) break;
      timers.delete(next);
      time = next.at;
      next.callback();
    }
    time = until;
  }

  return { platform, workers, timers, wait };
}

export const started: Report = { kind: 'started' };
export const ended: Report = { kind: 'ended', heldMb: 10 };

export function plan(length: number, lowerBound = 1): SolveResult {
  return {
    status: 'solved',
    steps: Array.from({ length }, (_, step) => [`(act s${step})`]),
    schedule: Array.from({ length }, (_, time) => ({ time, action: `(act s${time})` })),
    measures: { steps: length, actions: length },
    objective: {
      kind: 'steps',
      direction: 'minimize',
      value: length,
      bound: lowerBound,
      optimal: lowerBound === length,
    },
    foundBy: ['altalt-p'],
    lowerBound,
    optimal: lowerBound === length,
    diagnostics: [],
    stats: { firstPlanMs: 1, totalMs: 1 },
  };
}

export function limit(kind: 'time' | 'memory' | 'size' | 'cancelled', lowerBound = 0): SolveResult {
  return { status: 'limit', limit: kind, message: kind, lowerBound, diagnostics: [], stats: { totalMs: 1 } };
}

export function found(result: SolveResult): Report {
  return { kind: 'result', result, stories: new Map(), isFinal: false };
}

export function final(result: SolveResult): Report {
  return { kind: 'result', result, stories: new Map(), isFinal: true };
}
