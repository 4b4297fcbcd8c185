import '../page/page.css';
import './plan.css';
import type { PlanStory } from '../../../../planner-core/src/plan/story';
import type { PlanUpdate } from '../../../../server/src/protocol';
import { createStepper } from '../page/controls';
import { html, redraw } from '../page/dom';
import { measureFonts } from '../page/fonts';
import { connect, pageRoot, savedState, saveState, send } from '../page/host';
import { createAnnouncer } from '../page/notices';
import { drawBanners } from './banners';
import { matcher } from './causes';
import { drawDetails } from './details';
import { drawCommands, drawOrigin, drawSummary } from './heading';
import { drawOutcome } from './outcomes';
import { planPicture } from './picture';
import { composeScene } from './scene';
import {
  INITIAL_STATE,
  keepSelection,
  type PlanState,
  receive,
  type Selection,
  shownStory,
  shownUpdate,
} from './state';
import { subject } from './summary';
import { createTimeline } from './timeline';
import { createToolbar } from './toolbar';

let state = savedState<PlanState>() ?? INITIAL_STATE;

const fonts = measureFonts();
const announcer = createAnnouncer();
const toolbar = createToolbar((changes) => {
  change({ ...state, ...changes });
  timeline.element.scrollTo(0, 0);
  timeline.scrollToSelection();
});
const timeline = createTimeline({ select, goToSource });
const stepper = createStepper('step', (stepsDone) => select({ stepsDone }));
const parts = {
  outcome: html('main', { tabindex: -1 }),
  subject: html('p', { class: 'subject' }),
  commands: html('div', { class: 'row commands', tabindex: -1 }),
  summary: html('div', { class: 'summary' }),
  origin: html('div', { class: 'row origin' }),
  banners: html('div', { tabindex: -1 }),
  details: html('div', { class: 'details', tabindex: 0, role: 'region', 'aria-label': 'Details' }),
};
const planPage = html(
  'main',
  { class: 'page' },
  html('header', { class: 'heading' }, parts.subject, parts.commands, parts.summary, parts.origin),
  parts.banners,
  toolbar.element,
  html(
    'div',
    { class: 'split' },
    timeline.element,
    html('div', { class: 'side' }, stepper.element, parts.details),
  ),
);
let drawnWidth = 0;

pageRoot().append(parts.outcome, planPage, announcer.element);
// A solve that was running when the state was saved may be long gone; if it is not, an update follows.
if (state.update?.progress) state = { ...state, update: { ...state.update, progress: undefined } };
render();
timeline.element.scrollTo(...(state.scroll ?? [0, 0]));

timeline.element.addEventListener('scrollend', () => {
  state = { ...state, scroll: [timeline.element.scrollLeft, timeline.element.scrollTop] };
  saveState(state);
});
new ResizeObserver(() => timeline.element.clientWidth !== drawnWidth && render()).observe(timeline.element);
planPage.addEventListener('keydown', ({ key, target }) => {
  const hasOwnUse = (target as Element).matches('[type=search]') || document.querySelector(':popover-open');
  if (key === 'Escape' && !hasOwnUse) select(undefined);
});
connect(state.update?.uri, (message) => {
  if (message.type === 'stale' && state.update) change(receive(state, { ...state.update, stale: true }));
  if (message.type !== 'plan') return;
  const isOtherTask = message.update.uri !== state.update?.uri;
  change(receive(state, message.update));
  if (isOtherTask) timeline.element.scrollTo(0, 0);
  announcer.say(document.querySelector('main:not([hidden]) h1')?.textContent ?? '');
});

function change(next: PlanState): void {
  state = next;
  render();
  saveState(state);
}

function select(selection: Selection | undefined): void {
  const action = selection?.action === undefined ? undefined : shownStory(state)?.actions[selection.action];
  const isFilteredOut = action && !matcher(state.filter)(action.text);
  change({ ...state, selection, filter: isFilteredOut ? '' : state.filter });
  timeline.scrollToSelection();
  parts.details.scrollTo(0, 0);
}

function goToSource(action: number): void {
  const place = shownStory(state)?.actions[action].place;
  if (place) send({ type: 'reveal', place });
}

function exportPicture(): void {
  const [update, story] = [shownUpdate(state), shownStory(state)];
  if (update && story) send({ type: 'exportSvg', svg: planPicture(state, update, story) });
}

function render(): void {
  const [shown, story] = [shownUpdate(state), shownStory(state)];
  const hasPlan = state.update && shown && story && story.actions.length > 0;
  planPage.hidden = !hasPlan;
  parts.outcome.hidden = !planPage.hidden;
  redraw(parts.outcome, !hasPlan && drawOutcome(state.update));
  if (hasPlan && state.update) renderPlan(state.update, shown, story);
}

/** `shown` is an earlier update than `latest` while a solve-as-you-type has no plan of its own. */
function renderPlan(latest: PlanUpdate, shown: PlanUpdate, story: PlanStory): void {
  drawnWidth = timeline.element.clientWidth;
  const scene = composeScene(state, story, drawnWidth, fonts);
  const stepsDone = state.selection?.stepsDone;
  const choosePlan = (which: PlanState['which']): void => change(keepSelection(state, { ...state, which }));
  planPage.classList.toggle('outdated', latest.stale || shown !== latest);
  redraw(parts.subject, subject(shown));
  redraw(
    parts.commands,
    drawCommands(latest, () => state.which, exportPicture),
  );
  redraw(parts.summary, drawSummary(shown, story));
  redraw(parts.origin, drawOrigin(shown, state.which, choosePlan));
  redraw(
    parts.banners,
    drawBanners(latest, scene, (action) => select({ action })),
  );
  redraw(parts.details, drawDetails(scene, state.filter, select));
  toolbar.show(state, scene);
  timeline.show(scene);
  const selectedStep = state.selection?.action === undefined ? 0 : story.actions[state.selection.action].step;
  const caption = stepsDone ? `After step ${stepsDone} of ${story.stepCount}` : 'At the start';
  stepper.show(
    stepsDone ?? selectedStep,
    story.stepCount,
    stepsDone === undefined ? 'Step through' : caption,
  );
}
