import type { Task } from '../model/task';
import { measureBehind, type ObjectiveKind, objectiveOf } from '../plan/objective';
import type { Diagnostic } from '../syntax/diagnostic';
import { type SolveOptions, withDefaults } from './options';

/** Says so where the options keep a solve from going for the problem's metric. */
export function metricNotice(task: Task, options: SolveOptions): Diagnostic[] {
  const { metric, source } = task.problem;
  const message = metric && whyMetricIsIgnored(options, measureBehind(task, objectiveOf(task)));
  if (!metric || message === undefined) return [];
  const { start, end } = metric;
  return [{ file: source.file, start, end, severity: 'information', code: 'cost-not-minimised', message }];
}

/** `measure` is what the metric comes down to. */
export function whyMetricIsIgnored(given: SolveOptions, measure: ObjectiveKind): string | undefined {
  const { objective, improve, engine } = withDefaults(given);
  const consequence = 'It reports the value of the metric, but a better plan may exist.';
  if (objective !== 'auto' && objective !== 'metric' && objective !== measure)
    return `Solve minimises \`${objective}\`, since the option \`objective\` says so. ${consequence}`;
  if (improve > 0) return undefined;
  const cause =
    given.improve === 0 ? '`improve` is 0' : `\`engine\` is \`${engine}\` and \`improve\` is not set`;
  return `Solve stops at the first plan, since the option ${cause}. ${consequence}`;
}
