import type { Expansion } from '../../../../planner-core/src/altalt/trace';
import { classes, type Content, html } from '../page/dom';
import type { Hues } from '../page/hues';
import { actionChip } from '../page/marks';
import { code } from '../page/notices';
import { count, number } from '../page/wording';

/** The paper's Figure 5: the state, the actions that it regresses over, and the pivot among them. */
export function drawPivot(
  { subgoals, estimate, children, childCount, pivot }: Expansion,
  hues: Hues,
): Content {
  const open = subgoals.filter(({ level }) => level > 0).sort((a, b) => b.level - a.level);
  const held = subgoals.filter(({ level }) => level === 0);
  const state = html(
    'div',
    { class: 'state' },
    html(
      'div',
      { class: 'state-title' },
      html('b', {}, 'S'),
      html('span', { class: 'quiet' }, count(subgoals.length, 'subgoal')),
      estimateTag(estimate),
    ),
    html(
      'ul',
      { class: 'subgoals' },
      open.map(({ fact, level }) =>
        html('li', {}, code(fact), html('span', { class: 'quiet' }, ` lev ${level}`)),
      ),
    ),
    open.length > 0 && html('p', { class: 'quiet' }, 'lev: a fact takes at least that many steps.'),
    held.length > 0 &&
      html(
        'details',
        {},
        html('summary', { class: 'quiet' }, `${number(held.length)} true at the start`),
        html(
          'ul',
          { class: 'subgoals' },
          held.map(({ fact }) => html('li', {}, code(fact))),
        ),
      ),
  );
  const branches = children.map((child) => {
    const isPivot = child.action === pivot?.action;
    const tag = isPivot && html('span', { class: 'tag neutral' }, 'pivot');
    return html(
      'li',
      { class: classes(isPivot && 'pivot') },
      actionChip(child.action, hues),
      tag,
      estimateTag(child.estimate),
    );
  });
  const rest = childCount - children.length;
  const end =
    open.length === 0
      ? 'Every subgoal holds in the initial state: the branch is the plan.'
      : 'A dead end: no action leads to a new state within reach.';
  return [
    state,
    html(
      'ul',
      { class: 'children' },
      branches,
      rest > 0 && html('li', { class: 'quiet' }, `${number(rest)} more`),
    ),
    !pivot && html('p', { class: classes('toned', open.length === 0 ? 'good' : 'warning') }, end),
  ];
}

export function estimateTag(estimate: number): HTMLElement {
  return html('span', { class: 'estimate' }, `h = ${number(estimate)}`);
}
