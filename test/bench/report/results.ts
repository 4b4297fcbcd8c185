import type { Options } from '../peers/options';
import type { Planner } from '../peers/planner';
import type { Run } from '../peers/store';
import { meanRatio } from '../statistics';
import { type BenchTask, traitsOf } from '../tasks';

/** A task, with the stored run of each planner that has one. */
export interface Row extends ReturnType<typeof traitsOf> {
  readonly task: BenchTask;
  readonly runs: Readonly<Record<string, Run | undefined>>;
  /** The table's `best_known`. In a table without any, the best of the runs. */
  readonly best?: number;
}

/** What a page is written from: the planners and the tasks that have a stored run. */
export interface Results {
  readonly planners: readonly Planner[];
  readonly rows: readonly Row[];
  /** The heading of a column of `qualityOf`. */
  readonly quality: string;
}

export function collectResults({ tasks, planners, store, suite }: Options): Results {
  const shown = planners.filter((planner) => tasks.some((task) => store.get(planner, task)));
  const hasBestKnown = tasks.some(({ bestKnown }) => bestKnown !== undefined);
  const rows = tasks
    .filter((task) => shown.some((planner) => store.get(planner, task)))
    .map((task): Row => {
      const traits = traitsOf(task);
      const isMaximised = traits.isMaximised && suite.measure === 'value';
      const runs = Object.fromEntries(shown.map((planner) => [planner.id, store.get(planner, task)]));
      const values = Object.values(runs).flatMap((run) => run?.judgement.value ?? []);
      const bestOfRuns = values.sort((a, b) => a - b).at(isMaximised ? -1 : 0);
      return { ...traits, isMaximised, task, runs, best: hasBestKnown ? task.bestKnown : bestOfRuns };
    });
  const quality = `${suite.measure === 'steps' ? 'Steps' : 'Value'} ÷ best ${hasBestKnown ? 'known' : 'found'}`;
  return { planners: shown, rows, quality };
}

export function triedBy({ id }: Planner, rows: readonly Row[]): Row[] {
  return rows.filter(({ runs }) => runs[id]);
}

export function solvedBy({ id }: Planner, rows: readonly Row[]): Row[] {
  return rows.filter(({ runs }) => runs[id]?.judgement.judgedBy);
}

/** Above 1 is worse than the best. Values that differ have no ratio unless both are above 0. */
export function qualityOf({ id }: Planner, { runs, best, isMaximised }: Row): number | undefined {
  const value = runs[id]?.judgement.value;
  if (value === undefined || best === undefined) return undefined;
  if (value === best) return 1;
  if (value <= 0 || best <= 0) return undefined;
  return isMaximised ? best / value : value / best;
}

export function meanQuality(planner: Planner, rows: readonly Row[]) {
  return meanRatio(rows.map((row) => [qualityOf(planner, row), 1]));
}
