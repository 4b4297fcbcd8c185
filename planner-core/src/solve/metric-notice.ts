import type { Task } from '../model/task';
import type { Diagnostic } from '../syntax/diagnostic';
import type { SolveOptions } from './options';

/** Says so where the options keep a solve from going for the problem's metric. */
export function metricNotice({ problem }: Task, options: Required<SolveOptions>): Diagnostic[] {
  const { metric, source } = problem;
  const message = whyMetricIsIgnored(options);
  if (!metric || message === undefined) return [];
  const { start, end } = metric;
  return [{ file: source.file, start, end, severity: 'information', code: 'cost-not-minimised', message }];
}

export function whyMetricIsIgnored({ objective, improve }: Required<SolveOptions>): string | undefined {
  const consequence = 'It reports the value of the metric, but a better plan may exist.';
  if (objective !== 'auto' && objective !== 'metric')
    return `Solve minimises \`${objective}\`, since the option \`objective\` says so. ${consequence}`;
  if (improve === 0)
    return `Solve stops at the first plan, since the option \`improve\` is 0. ${consequence}`;
  return undefined;
}
