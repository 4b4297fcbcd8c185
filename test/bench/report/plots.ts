import { join } from 'node:path';
import { writeLinePlot } from '../line-plot';
import type { Planner } from '../peers/planner';
import type { Suite } from '../peers/suites';
import { qualityOf, type Results, type Row, solvedBy } from './results';

/** Writes the plots that have anything to show into `folder`, and gives the links to them. */
export async function writePlots(
  { planners, rows, quality }: Results,
  suite: Suite,
  folder: string,
): Promise<string[]> {
  const plots = [
    {
      file: `${suite.page}-time.svg`,
      title: 'Tasks solved within a time',
      x: { label: 'Milliseconds', isLog: true },
      figureOf: ({ id, isAnytime }: Planner, { runs }: Row) => (isAnytime ? undefined : runs[id]?.attempt.ms),
    },
    {
      file: `${suite.page}-${suite.measure}.svg`,
      title: 'Tasks solved within a factor of the best plan',
      x: { label: quality, isLog: suite.measure === 'value' },
      figureOf: (planner: Planner, row: Row) => (planner.id === 'warm' ? undefined : qualityOf(planner, row)),
    },
  ];
  const links = [];
  for (const { file, title, x, figureOf } of plots) {
    // A planner with no figures keeps its place, so that each has one colour in both plots.
    const series = planners.map((planner) => ({
      name: planner.label,
      points: solvedBy(planner, rows)
        .flatMap((row) => figureOf(planner, row) ?? [])
        .sort((a, b) => a - b)
        .map((figure, index) => [figure, index + 1] as const),
    }));
    if (series.every(({ points }) => points.length === 0)) continue;
    await writeLinePlot(join(folder, file), { title, x, y: { label: 'Tasks' }, isCount: true, series });
    links.push(`![${title}](${file})`);
  }
  return links;
}
