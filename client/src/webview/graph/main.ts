import '../page/page.css';
import './graph.css';
import type { GoalSupport } from '../../../../planner-core/src/explain/figures/support';
import type { GoalSupportAnswer } from '../../../../server/src/protocol';
import { button, checkbox, command, dropdown } from '../page/controls';
import { classes, type Content, html, redraw } from '../page/dom';
import { measureFonts } from '../page/fonts';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState, send } from '../page/host';
import { assignHues } from '../page/hues';
import { buttonRow, notice, paragraph, staleBanner } from '../page/notices';
import { keepScroll, onWidthChange, type ScrollPosition } from '../page/viewport';
import { count, fileName, finiteOrInfinite } from '../page/wording';
import { createCanvas } from './canvas';
import { drawDetails, meaning } from './details';
import type { GraphScene } from './drawing';
import { inessentialNodes, withShownDelaysFirst } from './essentials';
import { type Focus, nodesOf } from './focus';
import { layOutGraph } from './layout';
import { graphPicture } from './picture';

interface GraphState {
  readonly answer?: GoalSupportAnswer;
  readonly isStale?: boolean;
  readonly showsAll?: boolean;
  readonly focus?: Focus;
  readonly scroll?: ScrollPosition;
}

type Explained = Extract<GoalSupportAnswer, { support: GoalSupport }>;

let state = savedState<GraphState>() ?? {};
let drawn: (Explained & GraphScene & { readonly showsAll?: boolean }) | undefined;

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
connect((message) => {
  if (message.type === 'stale') change({ ...state, isStale: true });
  if (message.type !== 'graph') return;
  const answer =
    'support' in message.answer
      ? { ...message.answer, support: withShownDelaysFirst(message.answer.support) }
      : message.answer;
  // The same answer comes again after most edits, and whenever the page comes back into view.
  if (JSON.stringify(answer) === JSON.stringify(state.answer)) return change({ ...state, isStale: false });
  change({ answer, showsAll: state.showsAll });
  scrollToGoal();
  frame.announce();
});

function change(next: GraphState): void {
  state = next;
  render();
  saveState(state);
}

function select(focus: Focus | undefined): void {
  if (!drawn) return;
  const shown = drawn.layout.boxes.map(({ node }) => node);
  const isHidden = focus !== undefined && nodesOf(drawn.support, focus).some((node) => !shown.includes(node));
  change({ ...state, focus, showsAll: state.showsAll || isHidden });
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
  if (drawn) send({ type: 'exportSvg', svg: graphPicture(drawn.problem.name, drawn, state.focus) });
}

function render(): void {
  const { answer, focus, isStale, showsAll } = state;
  if (!answer || 'message' in answer) {
    drawn = undefined;
    return frame.showInstead(drawOutcome(answer?.message));
  }
  const { support } = answer;
  if (drawn?.support !== support || drawn.showsAll !== showsAll) {
    const hidden = showsAll ? new Set<number>() : inessentialNodes(support);
    const layout = layOutGraph(support, hidden, measureFonts());
    drawn = { ...answer, showsAll, layout, hues: assignHues(answer.actionNames) };
  }
  const refresh = button('refresh', 'Refresh', () => send({ type: 'showGraph', goal: drawn?.support.goal }));
  frame.showContent();
  redraw(heading, drawHeading(answer));
  redraw(banners, isStale && staleBanner(refresh));
  redraw(details, drawDetails(drawn, focus, select));
  canvas.show(drawn, focus);
}

function drawOutcome(message: string | undefined): HTMLElement {
  if (message === undefined) return notice('neutral', 'busy', 'Growing the planning graph…');
  const again = buttonRow(command('Try again', { type: 'showGraph' }));
  return notice('warning', 'info', 'No planning graph to show', paragraph(message), again);
}

function drawHeading({ problem, goals, support, timing }: Explained): Content {
  const choices = [...new Set([...goals, support.goal])].map((goal) => [goal, goal] as const);
  const more = inessentialNodes(support).size;
  const tone = support.level === null ? 'error' : 'neutral';
  const level = html(
    'span',
    { class: classes('nowrap toned', tone) },
    `lev = ${finiteOrInfinite(support.level)}`,
  );
  const showAll = (showsAll: boolean): void => {
    change({ ...state, showsAll, focus: undefined });
    scrollToGoal();
  };
  return [
    html('p', { class: 'subject' }, `Planning graph · ${fileName(problem.uri)} · ${problem.name}`),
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
      html('p', {}, meaning({ support, timing })),
      more > 0 && checkbox('all', `Show ${count(more, 'more node')}`, !!state.showsAll, showAll),
    ),
  ];
}
