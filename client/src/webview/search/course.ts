import type { Expansion } from '../../../../planner-core/src/altalt/trace';
import { classes, type Content, svg } from '../page/dom';
import { greatest } from '../page/geometry';

export const COURSE_HEIGHT = 64;
const BAR_ROOM = COURSE_HEIGHT - 22;
const WIDEST_BAR = 90;
const LEAST_LABELLED = 18;

/** The estimate at each expansion as a bar, with a mark below where pushup changed the branch. */
export function drawCourse(
  expansions: readonly Expansion[],
  current: number,
  room: number,
  go: (position: number) => void,
): Content {
  const slot = Math.min(WIDEST_BAR, room / expansions.length);
  const highest = Math.max(1, greatest(expansions.map(({ estimate }) => estimate)));
  const base = COURSE_HEIGHT - 9;
  return expansions.map(({ index, estimate, onSolution, pushups }, position) => {
    const [x, height] = [position * slot, Math.max(2, (estimate / highest) * BAR_ROOM)];
    const width = slot > 6 ? slot - 2 : slot;
    return svg(
      'g',
      {
        class: classes('bar', position === current && 'current', !onSolution && 'astray'),
        click: () => go(position),
      },
      svg('title', {}, `Expansion ${index}: h = ${estimate}`),
      svg('rect', { class: 'paper', x, width: slot, height: COURSE_HEIGHT }),
      svg('rect', { class: 'amount', x, y: base - height, width, height, rx: slot > 6 ? 2 : 0 }),
      slot >= LEAST_LABELLED &&
        svg('text', { class: 'detail centred', x: x + width / 2, y: base - height - 3 }, String(estimate)),
      pushups.length > 0 &&
        svg('circle', { cx: x + width / 2, cy: base + 5.5, r: Math.min(2.5, Math.max(1, slot / 2)) }),
    );
  });
}
