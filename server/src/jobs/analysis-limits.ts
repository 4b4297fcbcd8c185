import type { Limits } from './pool';

/** For the planning graph behind hovers and diagnostics, in the editor and in `altalt check` alike. */
export const ANALYSIS_LIMITS: Limits = { timeLimit: 10, memoryLimit: 2048 };
