import type { Child, Fattening } from '../../../../planner-core/src/altalt/trace';
import { classes, type Content, html } from '../page/dom';
import type { Hues } from '../page/hues';
import { actionChip } from '../page/marks';
import { code } from '../page/notices';
import { finiteOrInfinite } from '../page/wording';
import { groupBy } from '../page/group';
import { estimateTag } from './pivot';

/** The paper's Figure 6: each candidate for the pivot's step with its verdict, and the step that results. */
export function drawFattening(pivot: Child, fattening: readonly Fattening[], hues: Hues): Content {
  if (fattening.length === 0)
    return html('p', { class: 'quiet' }, 'No other action was tried beside the pivot.');
  const taken = fattening.filter(({ verdict }) => verdict === 'taken');
  const subgoals = [...groupBy(fattening, ({ subgoal }) => subgoal)].map(([subgoal, candidates]) =>
    html(
      'li',
      {},
      html('p', { class: 'quiet' }, 'for ', code(subgoal)),
      html(
        'ul',
        {},
        candidates.map((candidate) => drawCandidate(candidate, hues)),
      ),
    ),
  );
  const step = html(
    'div',
    { class: 'state fattened' },
    html(
      'div',
      { class: 'state-title' },
      html('b', {}, 'S', html('sub', {}, 'par')),
      html(
        'span',
        { class: 'quiet' },
        taken.length > 0 ? `the pivot and ${taken.length} more, in one step` : 'the pivot alone',
      ),
      estimateTag(taken.at(-1)?.after ?? pivot.estimate),
    ),
    html(
      'div',
      { class: 'branch-step' },
      [pivot, ...taken].map(({ action }) => actionChip(action, hues)),
    ),
  );
  return [step, html('ul', { class: 'candidates' }, subgoals)];
}

function drawCandidate(candidate: Fattening, hues: Hues): HTMLElement {
  const { action, before, after, verdict } = candidate;
  const isTaken = verdict === 'taken';
  return html(
    'li',
    { class: 'candidate' },
    html(
      'span',
      { class: classes('sign', isTaken ? 'good toned' : 'quiet'), 'aria-hidden': true },
      isTaken ? '✓' : '✕',
    ),
    html(
      'span',
      { class: 'candidate-text' },
      actionChip(action, hues),
      html('span', { class: isTaken ? 'good toned' : 'quiet' }, verdictWords(candidate)),
    ),
    verdict !== 'interferes' && html('span', { class: 'estimate' }, `${before} → ${finiteOrInfinite(after)}`),
  );
}

function verdictWords({ verdict, conflict }: Fattening): Content {
  const words: Record<Fattening['verdict'], Content> = {
    taken: 'taken',
    'no-gain': 'no lower estimate',
    outranked: 'another ranks higher',
    interferes: conflict === undefined ? 'interferes with the step' : ['interferes with ', code(conflict)],
    mutex: 'leaves mutex subgoals',
  };
  return words[verdict];
}
