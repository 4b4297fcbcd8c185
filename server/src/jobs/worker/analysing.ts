import type { Machine } from '../../../../planner-core/src/budget';
import { analyse, type Analysis } from '../../../../planner-core/src/explain/analysis';
import type { TaskFigures } from '../../../../planner-core/src/explain/figures/figures';
import type { GoalSupport } from '../../../../planner-core/src/explain/figures/support';
import { canBeAnalysed } from '../../../../planner-core/src/explain/reachability/stand-in';
import { reviewModel } from '../../../../planner-core/src/invariants/review';
import type { Task } from '../../../../planner-core/src/model/task';
import { type LastDomain, loadTask } from '../../../../planner-core/src/model/load';
import { unlessRefused } from '../../../../planner-core/src/model/refusals';
import { isSameSource } from '../../../../planner-core/src/syntax/source';
import { finish } from '../../../../planner-core/src/work';
import { withinAnalysisLimits } from '../analysis-limits';
import type { Answer, TaskFiles } from '../jobs';
import type { AnalysisOrder } from '../messages';

/** A few milliseconds' worth. */
const SHORT_COUNT_WORK = 1_000_000;

/** Kept because the graph view asks about one goal after another of the same task. */
let latest: { readonly files: TaskFiles; readonly task: Task; readonly analysis: Analysis } | undefined;
let lastDomain: LastDomain = {};

export function answer(
  { files, goal, earlyAfterMs }: AnalysisOrder,
  machine: Machine,
  show: (early: TaskFigures) => void,
): Answer<TaskFigures | GoalSupport> {
  if (
    !latest ||
    !isSameSource(latest.files.domain, files.domain) ||
    !isSameSource(latest.files.problem, files.problem)
  ) {
    latest = undefined;
    const startedAt = machine.now();
    const read = withinAnalysisLimits(machine, (budget) =>
      loadTask(files.domain, files.problem, { last: lastDomain, budget }),
    );
    if (read.status !== 'ok') return read;
    const isAnalysable = read.value.status === 'ok' && canBeAnalysed(read.value.task.features);
    const loaded = isAnalysable ? read.value : unlessRefused(read.value);
    if (loaded.status !== 'ok') return { status: loaded.status, message: loaded.message };
    const afterMs = Math.max(0, (earlyAfterMs ?? Infinity) - (machine.now() - startedAt));
    const made = withinAnalysisLimits(machine, (budget) => {
      const analysis = analyse(loaded.task, budget, { early: { afterMs, show } });
      // Repairs are tried within this budget, so it cannot wait for a later question.
      analysis.figures();
      return analysis;
    });
    if (made.status !== 'ok') return made;
    latest = { files, task: loaded.task, analysis: made.value };
  }
  const { task, analysis } = latest;
  return {
    status: 'ok',
    value: goal === undefined ? allFigures(task, analysis, machine, show) : analysis.support(goal),
  };
}

/** The levels do not wait for a count or a review that takes long. */
function allFigures(
  task: Task,
  analysis: Analysis,
  machine: Machine,
  show: (early: TaskFigures) => void,
): TaskFigures {
  const figures = analysis.figures();
  let isShown = false;
  const onPause = (): void => {
    // Reading the clock is how a worker hears that the text has changed.
    machine.now();
    if (!isShown) show(figures);
    isShown = true;
  };
  const review = reviewModel(task, figures.diagnostics, onPause);
  const counted = withinAnalysisLimits(machine, (budget) =>
    finish(analysis.countSteps(budget), () => budget.work > SHORT_COUNT_WORK && onPause()),
  );
  const goal = counted.status === 'ok' ? { ...figures.goal, leastSteps: counted.value } : figures.goal;
  return { ...figures, ...review, goal };
}

export function forgetAnalysis(): void {
  latest = undefined;
  lastDomain = {};
}
