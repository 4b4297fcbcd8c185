import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import { compareNames } from '../../page/wording';
import { timeOfChange } from './times';

/** The values that one number takes, in order. Before the first it has none. */
export interface Series {
  readonly fluent: string;
  readonly readings: readonly Reading[];
  readonly least: number;
  readonly most: number;
}

/** A value that holds from the moment after `changesDone` changes. */
export interface Reading {
  readonly changesDone: number;
  readonly time: number;
  readonly value: number;
}

const PLOTTED_AT_FIRST = 3;

/** By name. */
export function seriesOf(story: PlanStory): Series[] {
  const all = new Map<string, Reading[]>();
  const states = [story.initialValues, ...story.changes.map(({ values }) => values)];
  states.forEach((values = {}, changesDone) => {
    const time = changesDone === 0 ? 0 : timeOfChange(story, changesDone - 1);
    for (const [fluent, value] of Object.entries(values)) {
      const readings = all.get(fluent) ?? [];
      if (readings.at(-1)?.value !== value) readings.push({ changesDone, time, value });
      all.set(fluent, readings);
    }
  });
  return [...all]
    .map(([fluent, readings]) => ({
      fluent,
      readings,
      least: readings.reduce((least, { value }) => Math.min(least, value), Infinity),
      most: readings.reduce((most, { value }) => Math.max(most, value), -Infinity),
    }))
    .sort((a, b) => compareNames(a.fluent, b.fluent));
}

export function valueAfter({ readings }: Series, changesDone: number): number | undefined {
  return readings.findLast((reading) => reading.changesDone <= changesDone)?.value;
}

export function isChanging({ readings }: Series): boolean {
  return readings.some(({ changesDone }) => changesDone > 0);
}

/**
 * What to plot until the user chooses: the numbers that change most, of those that a condition or a goal reads.
 * A number that only adds up a cost shapes nothing in the plan.
 */
export function tellingNumbers(story: PlanStory): string[] {
  const changing = seriesOf(story).filter(isChanging);
  if (changing.length === 0) return [];
  const conditions = [
    ...story.actions.flatMap(({ needs }) => needs.map(({ fact }) => fact)),
    ...story.goals.map(({ text }) => text),
  ];
  const read = new Set(conditions.flatMap((text) => text.match(/\([^()]*\)/g) ?? []));
  return changing
    .filter(({ fluent }) => read.has(fluent))
    .sort((a, b) => b.readings.length - a.readings.length)
    .slice(0, PLOTTED_AT_FIRST)
    .map(({ fluent }) => fluent);
}
