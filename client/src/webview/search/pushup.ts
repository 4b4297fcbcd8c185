import type { Expansion, Pushup } from '../../../../planner-core/src/altalt/trace';
import { classes, type Content, html } from '../page/dom';
import type { Hues } from '../page/hues';
import { actionChip } from '../page/marks';
import { count } from '../page/wording';
import { type BranchRow, pictureBranch } from './branch';

/** The paper's Figure 8: the branch from the goal down to this node, and what pushup moved along it. */
export function drawPushup(expansion: Expansion, hues: Hues): Content {
  if (expansion.branch.length === 0 && expansion.pushups.length === 0) {
    return html(
      'p',
      { class: 'quiet' },
      'The search starts at the goal, so there is no branch to rearrange.',
    );
  }
  const { rows, moves } = pictureBranch(expansion);
  const arrows = moves.map(({ from, to }) => {
    const arrow = html('div', { class: 'move', 'aria-hidden': true });
    arrow.style.gridRow = `${2 * to + 3} / ${2 * from + 3}`;
    return arrow;
  });
  const changes = expansion.pushups.map((pushup) => html('li', {}, explain(pushup, hues)));
  return [
    html(
      'div',
      { class: 'branch' },
      html('div', { class: 'depth root' }, 'Goal'),
      rows.map((row, index) => drawRow(row, index, hues)),
      arrows,
    ),
    changes.length > 0
      ? html('ul', { class: 'changes' }, changes)
      : html('p', { class: 'quiet' }, 'Nothing was moved.'),
  ];
}

function drawRow({ depth, actions, left, skipped }: BranchRow, index: number, hues: Hues): Content {
  const gap = html('div', { class: 'gap quiet' }, skipped > 0 && `${count(skipped, 'step')} not shown`);
  const label = html('div', { class: 'depth' }, `Depth ${depth + 1}`);
  const step = html(
    'div',
    { class: 'branch-step' },
    actions.map(({ text, isNew }) =>
      html('span', { class: classes(isNew && 'arrived') }, actionChip(text, hues)),
    ),
    left.map((text) => html('del', {}, actionChip(text, hues))),
  );
  gap.style.gridRow = String(2 * index + 2);
  label.style.gridRow = step.style.gridRow = String(2 * index + 3);
  return [gap, label, step];
}

function explain(pushup: Pushup, hues: Hues): Content {
  const action = actionChip(pushup.action, hues);
  switch (pushup.kind) {
    case 'moved':
      return [action, ` moved up ${count(pushup.from - pushup.to, 'step')}.`];
    case 'dropped':
      return [action, ' is no longer needed, and was dropped.'];
    case 'cancelled':
      return [action, ' and ', actionChip(pushup.other, hues), ' undo each other, so both went.'];
    case 'merged':
      return [
        action,
        ' and ',
        actionChip(pushup.other, hues),
        ' became ',
        actionChip(pushup.into, hues),
        '.',
      ];
  }
}
