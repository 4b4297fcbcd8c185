import { Budget, LimitReached, type Machine } from '../../../planner-core/src/budget';
import type { Answer } from './jobs';
import type { Limits } from './pool';

/** For the planning graph behind hovers and diagnostics, in the editor and in `altalt check` alike. */
export const ANALYSIS_LIMITS: Limits = { timeLimit: 10, memoryLimit: 2048 };

/** Most analyses end sooner, so their levels appear once. The others still show some within 300 ms of an edit. */
export const EARLY_AFTER_MS = 120;

export function withinAnalysisLimits<Value>(
  machine: Machine,
  work: (budget: Budget) => Value,
): Extract<Answer<Value>, { status: 'ok' | 'limit' }> {
  try {
    return {
      status: 'ok',
      value: work(new Budget(machine, ANALYSIS_LIMITS.timeLimit, ANALYSIS_LIMITS.memoryLimit)),
    };
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return { status: 'limit', message: error.message, action: error.action };
  }
}
