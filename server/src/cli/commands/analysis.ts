import { diagnose } from '../../../../planner-core/src/explain/analysis';
import { reviewModel } from '../../../../planner-core/src/invariants/review';
import { fromNowOn, thisThread } from '../../../../planner-core/src/library/machine';
import { assembleTask } from '../../../../planner-core/src/model/load';
import type { GraphFindings } from '../../features/diagnostics/diagnostics';
import { isAnalysable } from '../../features/annotations/status';
import { withinAnalysisLimits } from '../../jobs/analysis-limits';
import { problemOf } from '../../workspace/models';
import { cachedOnPair, type TextFile } from '../../workspace/text-file';
import { type Reading, taskOf } from '../../workspace/workspace';

/** The planning graph's diagnostics. The editor needs a worker for them, but a command can wait on its own thread. */
export function analysisOf(reading: Reading): GraphFindings | undefined {
  const task = reading.file.isPlan ? undefined : taskOf(reading);
  const isWanted = task && isAnalysable({ ...reading, file: task.problem });
  return isWanted ? analyses(task.problem, task.domain) : undefined;
}

const analyses = cachedOnPair(analyseFiles);

function analyseFiles(problem: TextFile, domain: TextFile): GraphFindings | undefined {
  const model = problemOf(problem, domain);
  if (!model?.domain) return undefined;
  const task = assembleTask(model.domain, model);
  return withinAnalysisLimits(fromNowOn(thisThread), (budget) => reviewModel(task, diagnose(task, budget)));
}
