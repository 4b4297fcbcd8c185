import '../page/page.css';
import './plan.css';
import './chart/chart.css';
import './details/details.css';
import type { InitialStateAnswer } from '../../../../server/src/protocol';
import type { WantedAction } from '../messages';
import { createStepper } from '../page/controls';
import { html, redraw } from '../page/dom';
import { measureFonts } from '../page/fonts';
import type { Size } from '../page/geometry';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState, send } from '../page/host';
import { keepScroll, onHeightChange, onWidthChange } from '../page/viewport';
import { drawBanners } from './banners';
import { drawComparison } from './compare/comparison';
import { comparedPair, compareMenu, comparisonBar } from './compare/controls';
import { drawDetails } from './details/details';
import { matcher } from './story/filter';
import { drawCommands, drawObjective, drawOrigin, drawSummary } from './heading';
import { drawOutcome } from './outcomes';
import { planPicture } from './chart/picture';
import { drawPlanChoice } from './plan-choice';
import { composeScene, isPastFailure, type Scene } from './scene';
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
import { drawStateAt } from './state-picture';
import { subject } from './summary';
import { createTimeline } from './chart/timeline';
import { failureNote, stepperPosition } from './details/moment';
import { createToolbar } from './toolbar';

let state = savedState<PlanState>() ?? INITIAL_STATE;
/** What the picture of a state needs beside the story, and the update that it was asked for. */
let initialState:
  { readonly askedFor: PlanState['update']; readonly answer?: InitialStateAnswer } | undefined;

const fonts = measureFonts();
const timeline = createTimeline({ select, goToSource, setZoom: (zoom) => change({ ...state, zoom }) });
const toolbar = createToolbar({
  rearrange(changes) {
    change({ ...state, ...changes });
    timeline.element.scrollTo(0, 0);
    timeline.scrollToSelection();
  },
  showState: (showsState) => change({ ...state, showsState }),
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
  comparisonBar: html('div', { class: 'row toolbar', tabindex: -1 }),
  comparison: html('div', { class: 'comparison', tabindex: 0, role: 'region', 'aria-label': 'Comparison' }),
  world: html('div', { class: 'world', tabindex: 0, role: 'region', 'aria-label': 'The state' }),
  details: html('div', { class: 'details', tabindex: 0, role: 'region', 'aria-label': 'Details' }),
};
const side = html('div', { class: 'side' }, stepper.element, parts.details);
const split = html('div', { class: 'split' }, timeline.element, parts.world, side);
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
  parts.comparisonBar,
  parts.comparison,
);

// A solve that was running when the state was saved may be long gone; if it is not, an update follows.
if (state.update?.progress) state = { ...state, update: { ...state.update, progress: undefined } };
render();

keepScroll(timeline.element, state.scroll, (scroll) => saveState((state = { ...state, scroll })));
onWidthChange(timeline.element, render);
onWidthChange(parts.world, render);
onHeightChange(split, render);
// The editor gives the focus to the page as a whole, from where the actions would be many Tabs away.
window.addEventListener('focus', () => {
  // A click also focuses the page first, and then whatever it hit.
  setTimeout(() => document.activeElement === document.body && mainPart().focus({ preventScroll: true }));
});
document.addEventListener('keydown', ({ key, target }) => {
  const hasOwnUse = (target as Element).matches('[type=search]') || document.querySelector(':popover-open');
  if (key === 'Escape' && !hasOwnUse) select(undefined);
});
connect((message) => {
  if (message.type === 'showAction') showAction(message);
  if (message.type === 'initialState' && initialState) {
    initialState = { ...initialState, answer: message.answer };
    render();
  }
  if (message.type !== 'plan') return;
  const isOtherTask = message.update.uri !== state.update?.uri;
  if (isOtherTask) initialState = undefined;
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
  state = { ...state, which: 'best', comparedWith: undefined, showsState: false, wantedId: id };
  select({ action });
}

function choosePlan(which: PlanState['which']): void {
  const comparedWith = which === state.comparedWith ? state.which : state.comparedWith;
  change(keepSelection(state, { ...state, which, comparedWith }));
}

function plot(fluent: string, isOn: boolean): void {
  const story = shownStory(state);
  const others = (story ? plottedNumbers(state, story) : []).filter((other) => other !== fluent);
  change({ ...state, plotted: isOn ? [...others, fluent] : others });
}

function amend(changes: Partial<PlanState>): void {
  change({ ...state, ...changes });
  if ('comparedWith' in changes && document.activeElement?.id !== 'compared')
    mainPart().focus({ preventScroll: true });
}

function mainPart(): HTMLElement {
  if (comparedPair(state)) return parts.comparison;
  return state.showsState ? parts.world : timeline.element;
}

/** The size of the window on the chart, which must not depend on what the chart holds. */
function room(): Size {
  // A chart that is out of sight has no size, and is still laid out for the details.
  if (timeline.element.offsetParent === null) return { width: innerWidth, height: innerHeight };
  // The details have this only where they stand under the chart.
  const below = parseFloat(getComputedStyle(side).getPropertyValue('--least-height')) || 0;
  return {
    width: timeline.element.clientWidth,
    height: split.clientHeight - below - 2,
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
  const plans = drawPlanChoice(state.update, state.which, choosePlan);
  if (!update || !story?.actions.length)
    return frame.showInstead(drawOutcome(update, shownExtra(state), plans));
  frame.showContent();
  const pair = comparedPair(state);
  for (const part of [toolbar.element, split]) part.hidden = pair !== undefined;
  for (const part of [parts.comparisonBar, parts.comparison]) part.hidden = !pair;
  timeline.element.hidden = !!state.showsState;
  parts.world.hidden = !state.showsState;
  const scene = composeScene(state, story, room(), fonts);
  timeline.element.classList.toggle('outdated', update.stale);
  redraw(parts.subject, subject(update));
  redraw(
    parts.commands,
    drawCommands(update, story, () => state.which, exportPicture, compareMenu(state, amend)),
  );
  redraw(parts.summary, drawSummary(update, story));
  redraw(parts.objective, drawObjective(update));
  redraw(parts.origin, drawOrigin(state), plans);
  redraw(parts.banners, drawBanners(update, scene, { select: (action) => select({ action }), choosePlan }));
  redraw(parts.comparisonBar, pair && comparisonBar(state, pair, amend));
  redraw(parts.comparison, pair && drawComparison(pair, scene.hues, !!state.onlyDifferences));
  redraw(parts.details, drawDetails(scene, state.filter, { select, plot }));
  toolbar.show(state, scene);
  const { position, caption } = stepperPosition(story, state.selection);
  stepper.rename(story.timing ? 'happening' : 'step');
  stepper.show(position, story.changes.length, caption);
  if (state.showsState && !pair) showState(scene, position);
  else timeline.show(scene);
}

function showState(scene: Scene, changesDone: number): void {
  const { story, selection } = scene;
  if (initialState?.askedFor !== state.update) {
    initialState = { ...initialState, askedFor: state.update };
    send({ type: 'askInitialState' });
  }
  const moment = selection?.changesDone === undefined ? { changesDone } : selection;
  const options = { width: parts.world.offsetWidth, fonts, matches: matcher(state.filter, story) };
  redraw(
    parts.world,
    isPastFailure(scene, moment) && failureNote(),
    drawStateAt(initialState?.answer, story, moment, options),
  );
}
