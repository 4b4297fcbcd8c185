import '../page/page.css';
import './state.css';
import type { InitialStateAnswer } from '../../../../server/src/protocol';
import { command, filterBox } from '../page/controls';
import { html, redraw } from '../page/dom';
import { matcher } from '../page/filter';
import { measureFonts } from '../page/fonts';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState } from '../page/host';
import { banner, buttonRow, notice, paragraph } from '../page/notices';
import { keepScroll, onWidthChange, type ScrollPosition } from '../page/viewport';
import { count, fileName } from '../page/wording';
import { drawWorld } from './picture';
import { initialWorld } from './world';

/** The problem itself is not saved: it can be megabytes, and the extension sends it again. */
interface PageState {
  readonly uri?: string;
  readonly filter: string;
  readonly scroll?: ScrollPosition;
}

let state = savedState<PageState>() ?? { filter: '' };
let answer: InitialStateAnswer | undefined;
let isStale = false;

const fonts = measureFonts();
const filter = filterBox('Filter by the name of an object or a predicate', (filter) =>
  change({ ...state, filter }),
);
const subject = html('p', { class: 'subject' });
const summary = html('p', { class: 'quiet' });
const banners = html('div', { tabindex: -1 });
const picture = html('div', { class: 'world', tabindex: 0, role: 'region', 'aria-label': 'The state' });
const frame = createFrame(
  html(
    'header',
    { class: 'heading' },
    subject,
    html('div', { class: 'row commands' }, filter),
    html('h1', {}, 'The initial state and the goal'),
    summary,
  ),
  banners,
  picture,
);

render();
keepScroll(picture, undefined, (scroll) => saveState((state = { ...state, scroll })));
onWidthChange(picture, render);
connect((message) => {
  isStale = message.type === 'stale';
  if (message.type !== 'initialState') return render();
  answer = message.answer;
  const uri = 'problem' in answer ? answer.problem.uri : state.uri;
  change(uri === state.uri ? state : { uri, filter: '' });
  picture.scrollTo(...(state.scroll ?? [0, 0]));
  frame.announce();
});

function change(next: PageState): void {
  state = next;
  render();
  saveState(state);
}

function render(): void {
  if (!answer) return frame.showInstead(notice('neutral', 'busy', 'Reading the problem…'));
  if ('message' in answer) {
    const again = buttonRow(command('Try again', { type: 'showState' }));
    return frame.showInstead(notice('warning', 'info', 'No state to show', paragraph(answer.message), again));
  }
  frame.showContent();
  const { problem, domain, state: task } = answer;
  const names = [...task.objects, ...task.predicates, ...task.functions].map(({ name }) => name);
  const sizes = [
    count(task.objects.length, 'object'),
    count(task.facts.length, 'fact'),
    task.values.length > 0 && count(task.values.length, 'value'),
    count(task.goals.length, 'goal'),
  ];
  if (filter.value !== state.filter) filter.value = state.filter;
  redraw(subject, [fileName(problem.uri), problem.name, domain.name].join(' · '));
  redraw(summary, sizes.filter(Boolean).join(' · '));
  redraw(
    banners,
    isStale && banner('warning', 'clock', 'Out of date: the picture follows once the errors are mended.'),
  );
  const matches = matcher(state.filter, (word) => names.includes(word));
  redraw(picture, drawWorld(initialWorld(task), { width: picture.offsetWidth, fonts, matches }));
}
