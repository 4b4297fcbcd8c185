import '../page/page.css';
import './plan.css';
import { createStepper } from '../page/controls';
import { html, redraw } from '../page/dom';
import { measureFonts } from '../page/fonts';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState, send } from '../page/host';
import { keepScroll, onWidthChange } from '../page/viewport';
import { drawBanners } from './banners';
import { drawDetails } from './details/details';
import { matcher } from './story/filter';
import { drawCommands, drawOrigin, drawSummary } from './heading';
import { drawOutcome } from './outcomes';
import { planPicture } from './chart/picture';
import { composeScene } from './scene';
import { INITIAL_STATE, keepSelection, type PlanState, receive, type Selection, shownStory } from './state';
import { subject } from './summary';
import { createTimeline } from './chart/timeline';
import { createToolbar } from './toolbar';

let state = savedState<PlanState>() ?? INITIAL_STATE;

const fonts = measureFonts();
const toolbar = createToolbar((changes) => {
  change({ ...state, ...changes });
  timeline.element.scrollTo(0, 0);
  timeline.scrollToSelection();
});
const timeline = createTimeline({ select, goToSource });
const stepper = createStepper('step', (stepsDone) => select({ stepsDone }));
const parts = {
  subject: html('p', { class: 'subject' }),
  commands: html('div', { class: 'row commands', tabindex: -1 }),
  summary: html('div', { class: 'summary' }),
  origin: html('div', { class: 'row origin' }),
  banners: html('div', { tabindex: -1 }),
  details: html('div', { class: 'details', tabindex: 0, role: 'region', 'aria-label': 'Details' }),
};
const frame = createFrame(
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

// A solve that was running when the state was saved may be long gone; if it is not, an update follows.
if (state.update?.progress) state = { ...state, update: { ...state.update, progress: undefined } };
render();

keepScroll(timeline.element, state.scroll, (scroll) => saveState((state = { ...state, scroll })));
onWidthChange(timeline.element, render);
document.addEventListener('keydown', ({ key, target }) => {
  const hasOwnUse = (target as Element).matches('[type=search]') || document.querySelector(':popover-open');
  if (key === 'Escape' && !hasOwnUse) select(undefined);
});
connect((message) => {
  if (message.type !== 'plan') return;
  const isOtherTask = message.update.uri !== state.update?.uri;
  change(receive(state, message.update));
  if (isOtherTask) timeline.element.scrollTo(0, 0);
  frame.announce();
});

function change(next: PlanState): void {
  state = next;
  render();
  saveState(state);
}

function select(selection: Selection | undefined): void {
  const [story, action] = [shownStory(state), selection?.action];
  const isFilteredOut =
    story && action !== undefined && !matcher(state.filter, story)(story.actions[action].text);
  change({ ...state, selection, filter: isFilteredOut ? '' : state.filter });
  timeline.scrollToSelection();
  parts.details.scrollTo(0, 0);
}

function goToSource(action: number): void {
  const place = shownStory(state)?.actions[action].place;
  // A plan file may name an action that the domain does not have.
  if (place && place.end > place.start) send({ type: 'reveal', place });
}

function exportPicture(): void {
  const [update, story] = [state.update, shownStory(state)];
  if (update && story) send({ type: 'exportSvg', svg: planPicture(state, update, story) });
}

function render(): void {
  const [update, story] = [state.update, shownStory(state)];
  if (!update || !story?.actions.length) return frame.showInstead(drawOutcome(update));
  frame.showContent();
  const scene = composeScene(state, story, timeline.element.clientWidth, fonts);
  const stepsDone = state.selection?.stepsDone;
  const choosePlan = (which: PlanState['which']): void => change(keepSelection(state, { ...state, which }));
  timeline.element.classList.toggle('outdated', update.stale);
  redraw(parts.subject, subject(update));
  redraw(
    parts.commands,
    drawCommands(update, () => state.which, exportPicture),
  );
  redraw(parts.summary, drawSummary(update, story));
  redraw(parts.origin, drawOrigin(update, state.which, choosePlan));
  redraw(
    parts.banners,
    drawBanners(update, scene, (action) => select({ action })),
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
