import '../page/page.css';
import './plan.css';
import './chart/chart.css';
import './details/details.css';
import type { WantedAction } from '../messages';
import { createStepper } from '../page/controls';
import { html, redraw } from '../page/dom';
import { measureFonts } from '../page/fonts';
import type { Size } from '../page/geometry';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState, send } from '../page/host';
import { keepScroll, onHeightChange, onWidthChange } from '../page/viewport';
import { drawBanners } from './banners';
import { drawDetails } from './details/details';
import { matcher } from './story/filter';
import { drawCommands, drawObjective, drawOrigin, drawSummary } from './heading';
import { drawOutcome } from './outcomes';
import { planPicture } from './chart/picture';
import { drawPlanChoice } from './plan-choice';
import { composeScene } from './scene';
import {
  INITIAL_STATE,
  keepSelection,
  type PlanState,
  plottedNumbers,
  receive,
  type Selection,
  shownExtra,
  shownStory,
  shownUpdate,
} from './state';
import { subject } from './summary';
import { createTimeline } from './chart/timeline';
import { stepperPosition } from './details/moment';
import { createToolbar } from './toolbar';

/** The least that the details take where they stand under the chart, as in plan.css. */
const DETAILS_HEIGHT = 132;

let state = savedState<PlanState>() ?? INITIAL_STATE;

const fonts = measureFonts();
const timeline = createTimeline({ select, goToSource, setZoom: (zoom) => change({ ...state, zoom }) });
const toolbar = createToolbar({
  rearrange(changes) {
    change({ ...state, ...changes });
    timeline.element.scrollTo(0, 0);
    timeline.scrollToSelection();
  },
  showCriticalPath: (showsCriticalPath) => change({ ...state, showsCriticalPath }),
  plot,
  zoom: (by) => timeline.zoom(by),
});
const stepper = createStepper('step', (changesDone) => select({ changesDone }));
const parts = {
  subject: html('p', { class: 'subject' }),
  commands: html('div', { class: 'row commands', tabindex: -1 }),
  summary: html('div', { class: 'summary' }),
  origin: html('div', { class: 'row origin' }),
  objective: html('div', { class: 'row objective', tabindex: -1 }),
  banners: html('div', { tabindex: -1 }),
  details: html('div', { class: 'details', tabindex: 0, role: 'region', 'aria-label': 'Details' }),
};
const side = html('div', { class: 'side' }, stepper.element, parts.details);
const split = html('div', { class: 'split' }, timeline.element, side);
const frame = createFrame(
  html(
    'header',
    { class: 'heading' },
    parts.subject,
    parts.commands,
    parts.summary,
    parts.objective,
    parts.origin,
  ),
  parts.banners,
  toolbar.element,
  split,
);

// A solve that was running when the state was saved may be long gone; if it is not, an update follows.
if (state.update?.progress) state = { ...state, update: { ...state.update, progress: undefined } };
render();

keepScroll(timeline.element, state.scroll, (scroll) => saveState((state = { ...state, scroll })));
onWidthChange(timeline.element, render);
onHeightChange(split, render);
// The editor gives the focus to the page as a whole, from where the actions would be many Tabs away.
window.addEventListener('focus', () => {
  // A click also focuses the page first, and then whatever it hit.
  setTimeout(
    () => document.activeElement === document.body && timeline.element.focus({ preventScroll: true }),
  );
});
document.addEventListener('keydown', ({ key, target }) => {
  const hasOwnUse = (target as Element).matches('[type=search]') || document.querySelector(':popover-open');
  if (key === 'Escape' && !hasOwnUse) select(undefined);
});
connect((message) => {
  if (message.type === 'showAction') showAction(message);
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

function select(selection: Selection | undefined, isInView = false): void {
  const [story, action] = [shownStory(state), selection?.action];
  const isFilteredOut =
    story && action !== undefined && !matcher(state.filter, story)(story.actions[action].text);
  change({ ...state, selection, filter: isFilteredOut ? '' : state.filter });
  if (!isInView) timeline.scrollToSelection();
  parts.details.scrollTo(0, 0);
}

function showAction({ action, id }: WantedAction): void {
  if (id === state.wantedId || !state.update?.story?.actions.at(action)) return;
  state = { ...state, which: 'best', wantedId: id };
  select({ action });
}

function choosePlan(which: PlanState['which']): void {
  change(keepSelection(state, { ...state, which }));
}

function plot(fluent: string, isOn: boolean): void {
  const story = shownStory(state);
  const others = (story ? plottedNumbers(state, story) : []).filter((other) => other !== fluent);
  change({ ...state, plotted: isOn ? [...others, fluent] : others });
}

/** The size of the window on the chart, which must not depend on what the chart holds. */
function room(): Size {
  const isBeside = side.offsetLeft > timeline.element.offsetLeft;
  return {
    width: timeline.element.clientWidth,
    height: split.clientHeight - (isBeside ? 0 : DETAILS_HEIGHT) - 2,
  };
}

function goToSource(action: number): void {
  const place = shownStory(state)?.actions[action].place;
  // A plan file may name an action that the domain does not have.
  if (place && place.end > place.start) send({ type: 'reveal', place });
}

function exportPicture(): void {
  const [update, story] = [shownUpdate(state), shownStory(state)];
  if (update && story) send({ type: 'exportSvg', svg: planPicture(state, update, story) });
}

function render(): void {
  const [update, story] = [shownUpdate(state), shownStory(state)];
  const plans = drawPlanChoice(state, choosePlan);
  if (!update || !story?.actions.length)
    return frame.showInstead(drawOutcome(update, shownExtra(state), plans));
  frame.showContent();
  const scene = composeScene(state, story, room(), fonts);
  timeline.element.classList.toggle('outdated', update.stale);
  redraw(parts.subject, subject(update));
  redraw(
    parts.commands,
    drawCommands(update, story, () => state.which, exportPicture),
  );
  redraw(parts.summary, drawSummary(update, story));
  redraw(parts.objective, drawObjective(update));
  redraw(parts.origin, drawOrigin(state), plans);
  redraw(parts.banners, drawBanners(update, scene, { select: (action) => select({ action }), choosePlan }));
  redraw(parts.details, drawDetails(scene, state.filter, { select, plot }));
  toolbar.show(state, scene);
  timeline.show(scene);
  const { position, caption } = stepperPosition(story, state.selection);
  stepper.rename(story.timing ? 'happening' : 'step');
  stepper.show(position, story.changes.length, caption);
}
