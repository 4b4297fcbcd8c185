import type { PlanUpdate } from '../../../../server/src/protocol';
import { command } from '../page/controls';
import { type Content, html } from '../page/dom';
import { noPlanNotice } from '../page/no-plan';
import { buttonRow, code, notice, prose } from '../page/notices';
import { count } from '../page/wording';
import { stalePlanBanner } from './banners';
import { stopButton } from './heading';
import { subject } from './summary';

/** The whole page, where there is no action to draw. */
export function drawOutcome(update: PlanUpdate | undefined): Content {
  if (!update) {
    return notice(
      'neutral',
      'solve',
      'No plan yet',
      html('p', {}, 'Open a PDDL problem and run “Solve with AltAlt^p”.'),
    );
  }
  return [
    html('header', { class: 'heading' }, html('p', { class: 'subject' }, subject(update))),
    update.stale && stalePlanBanner(update),
    outcome(update),
  ];
}

function outcome({ origin, progress, result, story, faults, failure, stale }: PlanUpdate): HTMLElement {
  const isSolve = origin === 'solve' || origin === 'as-you-type';
  const again = progress ? stopButton() : isSolve && !stale && command('Solve again', { type: 'solve' });
  if (faults?.length) {
    const items = faults.map(({ message }) => html('li', {}, prose(message)));
    return notice('error', 'blocked', 'Not a valid plan', html('ul', { class: 'diagnostics' }, items));
  }
  if (
    result &&
    result.status !== 'solved' &&
    (!progress || result.status === 'unsolvable') &&
    failure === undefined
  ) {
    return noPlanNotice(result, again);
  }
  if (story) {
    const goals = html(
      'ul',
      {},
      story.goals.map(({ text }) => html('li', {}, code(text))),
    );
    const text = html(
      'p',
      {},
      'The goal already holds in the initial state, so the plan is empty: 0 steps, optimal.',
    );
    return notice('good', 'check', 'Nothing to do', text, goals);
  }
  if (progress)
    return notice('neutral', 'busy', 'Solving…', html('p', {}, prose(progress.message)), buttonRow(again));
  if (result?.status === 'solved' || origin === 'file') {
    const size = result?.status === 'solved' && `It has ${count(result.steps.length, 'step')}. `;
    const save = command('Save the plan…', { type: 'save', form: 'parallel', which: 'best' }, true);
    return notice(
      'warning',
      'info',
      'This plan could not be drawn',
      html('p', {}, size, prose(failure ?? 'It is too large.')),
      size && buttonRow(save),
    );
  }
  if (failure !== undefined) {
    const text = html(
      'p',
      { class: 'quiet' },
      'This is a fault of the planner. It says nothing about your files.',
    );
    return notice(
      'error',
      'warning',
      'The planner failed',
      html('p', {}, prose(failure)),
      text,
      buttonRow(again),
    );
  }
  return notice(
    'neutral',
    'info',
    'No plan to show',
    html('p', {}, 'The solve did not finish.'),
    buttonRow(again),
  );
}
