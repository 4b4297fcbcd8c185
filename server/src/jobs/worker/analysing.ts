import { Budget, LimitReached, type Machine } from '../../../../planner-core/src/budget';
import { analyse, type Analysis } from '../../../../planner-core/src/explain/analysis';
import type { TaskFigures } from '../../../../planner-core/src/explain/figures';
import type { GoalSupport } from '../../../../planner-core/src/explain/support';
import { loadTask } from '../../../../planner-core/src/model/load';
import type { Source } from '../../../../planner-core/src/syntax/source';
import { ANALYSIS_LIMITS } from '../analysis-limits';
import type { Answer, TaskFiles } from '../jobs';
import type { AnalysisOrder } from '../messages';

/** Kept because the graph view asks about one goal after another of the same task. */
let latest: { readonly files: TaskFiles; readonly analysis: Analysis } | undefined;
/** The kept analysis goes on spending the budget that it was made with, so the clock stops between jobs. */
let idleMs = 0;
let answeredAt = 0;

export function answer({ files, goal }: AnalysisOrder, machine: Machine): Answer<TaskFigures | GoalSupport> {
  idleMs += machine.now() - answeredAt;
  try {
    if (
      !latest ||
      !isSame(latest.files.domain, files.domain) ||
      !isSame(latest.files.problem, files.problem)
    ) {
      forgetAnalysis();
      const clock: Machine = { now: () => machine.now() - idleMs, memoryMb: () => machine.memoryMb() };
      const budget = new Budget(clock, ANALYSIS_LIMITS.timeLimit, ANALYSIS_LIMITS.memoryLimit);
      const loaded = loadTask(files.domain, files.problem);
      if (loaded.status !== 'ok') return { status: loaded.status, message: loaded.message };
      latest = { files, analysis: analyse(loaded.task, budget, { graph: 'parallel' }) };
    }
    return {
      status: 'ok',
      value: goal === undefined ? latest.analysis.figures() : latest.analysis.support(goal),
    };
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    forgetAnalysis();
    return { status: 'limit', message: error.message, action: error.action };
  } finally {
    answeredAt = machine.now();
  }
}

export function forgetAnalysis(): void {
  latest = undefined;
}

function isSame(a: Source, b: Source): boolean {
  return a.file === b.file && a.text === b.text;
}
