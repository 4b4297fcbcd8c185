import type { PlanStory, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import { classes, type Content, html } from '../../page/dom';
import { groupBy } from '../../page/group';
import type { Hues } from '../../page/hues';
import { actionChip } from '../../page/marks';
import { compareNames, count, number, quantity } from '../../page/wording';
import { compare } from '../story/difference';
import { startOf, whenText } from '../story/times';
import { remark, row } from './rows';

interface Entry {
  readonly side: number;
  readonly start: number;
  readonly text: string;
  readonly duration?: number;
  readonly isOwn: boolean;
  /** When the other plan has it, where that is another time. */
  readonly there?: string;
}

const MOST_ROWS = 1000;

/** A row for each step or start time, with the actions that each plan starts then. */
export function actionRows(
  pair: readonly { story: PlanStory }[],
  hues: Hues,
  onlyDifferences: boolean,
): Content {
  const sides = pair.map(({ story }, side) => entriesOf(story, pair[1 - side].story, side));
  const shown = sides.flat().filter(({ isOwn, there }) => !onlyDifferences || isOwn || there !== undefined);
  shown.sort((a, b) => compareNames(a.text, b.text));
  const rows = [...groupBy(shown, ({ start }) => start)].sort(([a], [b]) => a - b);
  const isTimed = pair[0].story.timing !== undefined;
  const isSame = sides.flat().every(({ isOwn, there }) => !isOwn && there === undefined);
  return [
    isSame ? remark('Both plans start the same actions at the same times.') : row('', sides.map(tally)),
    rows.slice(0, MOST_ROWS).map(([start, entries]) =>
      row(
        isTimed ? `at ${quantity(start)}` : `step ${start + 1}`,
        [0, 1].map((side) =>
          entries.filter((entry) => entry.side === side).map((entry) => drawEntry(entry, hues)),
        ),
      ),
    ),
    rows.length > MOST_ROWS && remark(`and ${count(rows.length - MOST_ROWS, 'more row')}`),
  ];
}

function entriesOf(story: PlanStory, other: PlanStory, side: number): Entry[] {
  const { added, moved } = compare(other, story);
  const keyOf = (action: StoryAction): string => `${startOf(action)} ${action.text}`;
  const inStep = new Map(other.actions.map((action) => [keyOf(action), action]));
  return story.actions.map((action, index) => {
    const { text, duration } = action;
    const twin = moved.get(index) ?? (added.has(index) ? undefined : inStep.get(keyOf(action)));
    const differs = twin && (moved.has(index) || twin.duration !== duration);
    return {
      side,
      start: startOf(action),
      text,
      duration,
      isOwn: added.has(index),
      there: differs ? whenText(twin) : undefined,
    };
  });
}

function tally(entries: readonly Entry[]): Content {
  const own = entries.filter(({ isOwn }) => isOwn).length;
  const moved = entries.filter(({ there }) => there !== undefined).length;
  const parts = [own > 0 && `${number(own)} only here`, moved > 0 && `${number(moved)} at another time`];
  return html('span', { class: 'quiet' }, parts.filter(Boolean).join(' · '));
}

function drawEntry({ text, duration, isOwn, there }: Entry, hues: Hues): HTMLElement {
  return html(
    'p',
    { class: classes('entry', isOwn && 'own') },
    actionChip(text, hues),
    duration !== undefined && html('span', { class: 'quiet nowrap' }, `[${quantity(duration)}]`),
    isOwn && html('b', { class: 'warning toned nowrap' }, 'only here'),
    there && html('span', { class: 'quiet nowrap' }, `other plan: ${there}`),
  );
}
