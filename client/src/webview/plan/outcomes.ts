import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import { allMeasures, type ExtraPlan, type PlanUpdate } from '../../../../server/src/protocol';
import { command } from '../page/controls';
import { type Content, html } from '../page/dom';
import { noPlanNotice } from '../page/no-plan';
import { buttonRow, code, notice, paragraph, prose } from '../page/notices';
import { stalePlanBanner } from './banners';
import { stopButton } from './heading';
import { headlineText, solvedResult, subject } from './summary';

/** The whole page, where there is no action to draw. */
export function drawOutcome(
  update: PlanUpdate | undefined,
  extra: ExtraPlan | undefined,
  planChoice: Content,
): Content {
  if (!update) return notice('neutral', 'busy', 'Loading the plan…');
  return [
    html(
      'header',
      { class: 'heading' },
      html('p', { class: 'subject' }, subject(update)),
      planChoice && html('div', { class: 'row origin' }, planChoice),
    ),
    update.stale && stalePlanBanner(update),
    extra?.unchecked ? uncheckedPlan(extra.label, extra.unchecked) : outcome(update),
  ];
}

function uncheckedPlan(label: string, { reason, text }: NonNullable<ExtraPlan['unchecked']>): HTMLElement {
  const save = command('Save the plan…', { type: 'save', form: 'parallel', which: `extra:${label}` }, true);
  const title = `${label}: this plan is not checked`;
  return notice('warning', 'info', title, paragraph(reason), buttonRow(save), html('pre', {}, text));
}

function outcome(update: PlanUpdate): HTMLElement {
  const { origin, progress, result, story, faults, failure, stale } = update;
  const isSolve = origin === 'solve' || origin === 'as-you-type';
  const again = progress ? stopButton() : isSolve && !stale && command('Solve again', { type: 'solve' });
  const commands = buttonRow(again);
  if (faults?.length) {
    const items = faults.map(({ message }) => html('li', {}, prose(message)));
    return notice('error', 'blocked', 'Not a valid plan', html('ul', { class: 'diagnostics' }, items));
  }
  if (story) return emptyPlan(update, story);
  if (result?.status === 'unsolvable') return noPlanNotice(result, again);
  if (progress) return notice('neutral', 'busy', 'Solving…', paragraph(progress.message), commands);
  if (result?.status === 'solved' || (origin === 'file' && !result)) return undrawnPlan(update);
  // A worker that dies for want of memory has reached a limit, which the user can raise.
  if (failure !== undefined && !(result?.status === 'limit' && result.limit === 'memory')) {
    const comfort = html('p', { class: 'quiet' }, 'This is the planner’s fault, not that of your files.');
    return notice('error', 'warning', 'The planner failed', paragraph(failure), comfort, commands);
  }
  if (result) return noPlanNotice(result, again);
  return notice('neutral', 'info', 'No plan to show', paragraph('The solve did not finish.'), commands);
}

function emptyPlan(update: PlanUpdate, story: PlanStory): HTMLElement {
  const items = story.goals.map(({ text }) => html('li', {}, code(text)));
  const reason = story.timing
    ? 'The goal comes true with no action'
    : 'The goal already holds in the initial state';
  const text = `${reason}, so the plan is empty: ${headlineText(update, story)}.`;
  return notice('good', 'check', 'Nothing to do', paragraph(text), html('ul', {}, items));
}

function undrawnPlan(update: PlanUpdate): HTMLElement {
  const solved = solvedResult(update);
  const size = solved ? `It has ${allMeasures(solved).join(', ')}. ` : '';
  const save = solved && command('Save the plan…', { type: 'save', form: 'parallel', which: 'best' }, true);
  const text = paragraph(size + (update.failure ?? 'It is too large.'));
  return notice('warning', 'info', 'This plan could not be drawn', text, buttonRow(save));
}
