import '../page/page.css';
import './graph.css';
import type { GoalSupport } from '../../../../planner-core/src/explain/support';
import type { GoalSupportAnswer } from '../../../../server/src/protocol';
import { button, command, dropdown } from '../page/controls';
import { classes, type Content, html, redraw, setAttributes, svg } from '../page/dom';
import { exportSvg } from '../page/export-svg';
import { measureFonts } from '../page/fonts';
import { connect, pageRoot, savedState, saveState, send } from '../page/host';
import { buttonRow, createAnnouncer, notice, prose, staleBanner } from '../page/notices';
import { finiteOrInfinite } from '../page/wording';
import { drawDetails, meaning } from './details';
import { drawGraph, readingOrder } from './drawing';
import type { Focus } from './focus';
import { type GraphLayout, layOutGraph } from './layout';

interface GraphState {
  readonly answer?: GoalSupportAnswer;
  readonly isStale?: boolean;
  readonly focus?: Focus;
  readonly scroll?: readonly [left: number, top: number];
}

type Explained = Extract<GoalSupportAnswer, { support: GoalSupport }>;

/** A graph that is a little too wide is shrunk to fit; past this its text could not be read, so it scrolls. */
const LEAST_SCALE = 0.8;

let state = savedState<GraphState>() ?? {};
let drawn: (Explained & { readonly layout: GraphLayout }) | undefined;

const announcer = createAnnouncer();
const outcome = html('main', { tabindex: -1 });
const heading = html('header', { class: 'heading' });
const banners = html('div', { tabindex: -1 });
const picture = svg('svg', { role: 'none' });
const canvas = html(
  'div',
  { class: 'canvas', tabindex: 0, role: 'listbox', 'aria-label': 'Facts and actions that support the goal' },
  picture,
);
const details = html('div', { class: 'details', tabindex: 0, role: 'region', 'aria-label': 'Details' });
const graphPage = html(
  'main',
  { class: 'page' },
  heading,
  banners,
  html('div', { class: 'split' }, canvas, html('div', { class: 'side' }, details)),
);

pageRoot().append(outcome, graphPage, announcer.element);
render();
canvas.scrollTo(...(state.scroll ?? [0, 0]));

new ResizeObserver(render).observe(canvas);
canvas.addEventListener('scrollend', () =>
  saveState((state = { ...state, scroll: [canvas.scrollLeft, canvas.scrollTop] })),
);
picture.addEventListener('click', ({ target }) => {
  const [kind, index] = (target as Element).closest('.node, .delay')?.id.split('-') ?? [];
  select(kind === 'node' ? { node: Number(index) } : kind === 'delay' ? { delay: Number(index) } : undefined);
  if (kind === 'node') goToSource(Number(index));
});
canvas.addEventListener('keydown', (event) => {
  if (!drawn || event.altKey || event.ctrlKey || event.metaKey) return;
  const order = readingOrder(drawn.layout);
  const at = order.indexOf(state.focus?.node ?? -1);
  const moves: Record<string, number | undefined> = {
    ArrowDown: at + 1,
    ArrowRight: at + 1,
    ArrowUp: at - 1,
    ArrowLeft: at - 1,
    Home: 0,
    End: order.length,
  };
  const target = moves[event.key];
  if (target !== undefined) select({ node: order[Math.max(0, Math.min(order.length - 1, target))] });
  else if (event.key === 'Enter' && at >= 0) goToSource(order[at]);
  else return;
  event.preventDefault();
});
graphPage.addEventListener('keydown', ({ key }) => key === 'Escape' && select(undefined));
connect(drawn?.problem.uri, (message) => {
  if (message.type === 'stale') change({ ...state, isStale: true });
  if (message.type !== 'graph') return;
  // The same answer comes again whenever the page comes back into view.
  if (JSON.stringify(message.answer) === JSON.stringify(state.answer))
    return change({ ...state, isStale: false });
  change({ answer: message.answer });
  canvas.scrollTo(0, 0);
  picture.querySelector('.goal')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  announcer.say(document.querySelector('main:not([hidden]) h1')?.textContent ?? '');
});

function change(next: GraphState): void {
  state = next;
  render();
  saveState(state);
}

function select(focus: Focus | undefined): void {
  change({ ...state, focus });
  picture
    .querySelector(`#node-${focus?.node}, #delay-${focus?.delay}`)
    ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  details.querySelector('.node-details, .chosen')?.scrollIntoView({ block: 'nearest' });
}

function goToSource(node: number): void {
  const place = drawn?.support.nodes[node].place;
  if (place) send({ type: 'reveal', place });
}

function exportPicture(): void {
  if (!drawn) return;
  const { support, layout, problem } = drawn;
  const title = `${support.goal}: lev = ${finiteOrInfinite(support.level)}`;
  const content = drawGraph(support, layout, state.focus, layout.width);
  send({
    type: 'exportSvg',
    svg: exportSvg({ ...layout, title, caption: `${problem.name} · ${meaning(support)}`, content }),
  });
}

function render(): void {
  const { answer, focus, isStale } = state;
  if (!answer || 'message' in answer) drawn = undefined;
  else if (drawn?.support !== answer.support)
    drawn = { ...answer, layout: layOutGraph(answer.support, measureFonts()) };
  graphPage.hidden = !drawn;
  outcome.hidden = !!drawn;
  redraw(outcome, !drawn && drawOutcome(answer));
  if (!drawn) return;
  const { support, layout } = drawn;
  redraw(heading, drawHeading(drawn));
  redraw(
    banners,
    isStale &&
      staleBanner(button('refresh', 'Refresh', () => send({ type: 'showGraph', goal: drawn?.support.goal }))),
  );
  redraw(details, drawDetails(support, focus, select));
  const scale = Math.max(LEAST_SCALE, Math.min(1, canvas.clientWidth / layout.width));
  const width = Math.max(layout.width, Math.floor(canvas.clientWidth / scale));
  setAttributes(picture, {
    width: Math.floor(width * scale),
    height: layout.height * scale,
    viewBox: `0 0 ${width} ${layout.height}`,
  });
  redraw(picture, drawGraph(support, layout, focus, width));
  setAttributes(canvas, {
    'aria-activedescendant': focus?.node === undefined ? undefined : `node-${focus.node}`,
  });
}

function drawOutcome(answer: GoalSupportAnswer | undefined): HTMLElement {
  if (!answer || !('message' in answer)) return notice('neutral', 'busy', 'Building the planning graph…');
  return notice(
    'warning',
    'info',
    'No planning graph to show',
    html('p', {}, prose(answer.message)),
    buttonRow(command('Try again', { type: 'showGraph' })),
  );
}

function drawHeading({ problem, goals, support }: Explained): Content {
  const choices = [...new Set([...goals, support.goal])].map((goal) => [goal, goal] as const);
  const level = html(
    'span',
    { class: classes('nowrap toned', support.level === null ? 'error' : 'neutral') },
    `lev = ${finiteOrInfinite(support.level)}`,
  );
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
    html('p', { class: 'quiet' }, meaning(support)),
  ];
}
