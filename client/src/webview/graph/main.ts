import '../page/page.css';
import './graph.css';
import type { GoalSupport } from '../../../../planner-core/src/explain/support';
import type { GoalSupportAnswer } from '../../../../server/src/protocol';
import { button, checkbox, command, dropdown } from '../page/controls';
import { classes, type Content, html, redraw } from '../page/dom';
import { measureFonts } from '../page/fonts';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState, send } from '../page/host';
import { buttonRow, notice, prose, staleBanner } from '../page/notices';
import { keepScroll, onWidthChange, type ScrollPosition } from '../page/viewport';
import { finiteOrInfinite } from '../page/wording';
import { createCanvas } from './canvas';
import { drawDetails, meaning } from './details';
import { type Focus, plainFacts } from './focus';
import { type GraphLayout, layOutGraph } from './layout';
import { graphPicture } from './picture';

interface GraphState {
  readonly answer?: GoalSupportAnswer;
  readonly isStale?: boolean;
  readonly showsAllFacts?: boolean;
  readonly focus?: Focus;
  readonly scroll?: ScrollPosition;
}

type Explained = Extract<GoalSupportAnswer, { support: GoalSupport }>;

let state = savedState<GraphState>() ?? {};
let drawn: (Explained & { readonly layout: GraphLayout; readonly showsAllFacts?: boolean }) | undefined;

const heading = html('header', { class: 'heading' });
const banners = html('div', { tabindex: -1 });
const canvas = createCanvas({ select, goToSource });
const details = html('div', { class: 'details', tabindex: 0, role: 'region', 'aria-label': 'Details' });
const split = html('div', { class: 'split' }, canvas.element, html('div', { class: 'side' }, details));
const frame = createFrame(heading, banners, split);

render();
keepScroll(canvas.element, state.scroll, (scroll) => saveState((state = { ...state, scroll })));
onWidthChange(canvas.element, render);
split.addEventListener('keydown', ({ key }) => key === 'Escape' && select(undefined));
connect(drawn?.problem.uri, (message) => {
  if (message.type === 'stale') change({ ...state, isStale: true });
  if (message.type !== 'graph') return;
  // The same answer comes again after most edits, and whenever the page comes back into view.
  if (JSON.stringify(message.answer) === JSON.stringify(state.answer))
    return change({ ...state, isStale: false });
  change({ answer: message.answer, showsAllFacts: state.showsAllFacts });
  scrollToGoal();
  frame.announce();
});

function change(next: GraphState): void {
  state = next;
  render();
  saveState(state);
}

function select(focus: Focus | undefined): void {
  const isHidden = focus?.node !== undefined && !drawn?.layout.boxes.some(({ node }) => node === focus.node);
  change({ ...state, focus, showsAllFacts: state.showsAllFacts || isHidden });
  const shape = canvas.element.querySelector(`#node-${focus?.node}, #delay-${focus?.delay}`);
  shape?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  details.querySelector('.node-details, .chosen')?.scrollIntoView({ block: 'nearest' });
}

function scrollToGoal(): void {
  canvas.element.scrollTo(0, 0);
  canvas.element.querySelector('.goal')?.scrollIntoView({ block: 'nearest', inline: 'center' });
}

function goToSource(node: number): void {
  const place = drawn?.support.nodes[node].place;
  if (place) send({ type: 'reveal', place });
}

function exportPicture(): void {
  if (!drawn) return;
  const { support, layout, problem } = drawn;
  send({ type: 'exportSvg', svg: graphPicture(problem.name, support, layout, state.focus) });
}

function render(): void {
  const { answer, focus, isStale, showsAllFacts } = state;
  if (!answer || 'message' in answer) {
    drawn = undefined;
    return frame.showInstead(drawOutcome(answer?.message));
  }
  const { support } = answer;
  if (drawn?.support !== support || drawn.showsAllFacts !== showsAllFacts) {
    const hidden = showsAllFacts ? new Set<number>() : plainFacts(support);
    drawn = { ...answer, showsAllFacts, layout: layOutGraph(support, hidden, measureFonts()) };
  }
  const refresh = button('refresh', 'Refresh', () => send({ type: 'showGraph', goal: drawn?.support.goal }));
  frame.showContent();
  redraw(heading, drawHeading(answer));
  redraw(banners, isStale && staleBanner(refresh));
  redraw(details, drawDetails(support, focus, select));
  canvas.show(support, drawn.layout, focus);
}

function drawOutcome(message: string | undefined): HTMLElement {
  if (message === undefined) return notice('neutral', 'busy', 'Growing the planning graph…');
  const again = buttonRow(command('Try again', { type: 'showGraph' }));
  return notice('warning', 'info', 'No planning graph to show', html('p', {}, prose(message)), again);
}

function drawHeading({ problem, goals, support }: Explained): Content {
  const choices = [...new Set([...goals, support.goal])].map((goal) => [goal, goal] as const);
  const tone = support.level === null ? 'error' : 'neutral';
  const level = html(
    'span',
    { class: classes('nowrap toned', tone) },
    `lev = ${finiteOrInfinite(support.level)}`,
  );
  const showAllFacts = (showsAllFacts: boolean): void => {
    change({ ...state, showsAllFacts, focus: undefined });
    scrollToGoal();
  };
  return [
    html('p', { class: 'subject' }, `Planning graph · ${problem.name}`),
    html(
      'div',
      { class: 'row commands' },
      choices.length > 1 &&
        dropdown('goal', 'Goal', choices, support.goal, (goal) => send({ type: 'showGraph', goal })),
      button('export', 'Save SVG…', exportPicture),
    ),
    html('h1', {}, html('span', { class: 'goal-text', title: support.goal }, support.goal), ' ', level),
    html(
      'div',
      { class: 'row meaning quiet' },
      html('p', {}, meaning(support)),
      plainFacts(support).size > 0 &&
        checkbox('all-facts', 'All initial facts', !!state.showsAllFacts, showAllFacts),
    ),
  ];
}
