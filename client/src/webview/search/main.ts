import '../page/page.css';
import './search.css';
import type { Expansion, SearchTrace } from '../../../../planner-core/src/altalt/trace';
import type { Solved, SolveResult } from '../../../../planner-core/src/solve/result';
import type { TracedSearch } from '../messages';
import { choice, command, createStepper } from '../page/controls';
import { type Content, html, redraw, svg } from '../page/dom';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState } from '../page/host';
import { assignHues, type Hues } from '../page/hues';
import { plannerName } from '../page/marks';
import { noPlanNotice } from '../page/no-plan';
import { buttonRow, notice, paragraph, staleBanner } from '../page/notices';
import { onWidthChange } from '../page/viewport';
import { count, fileName, number } from '../page/wording';
import { COURSE_HEIGHT, drawCourse } from './course';
import { drawFattening } from './fattening';
import { drawPivot } from './pivot';
import { drawPushup } from './pushup';

/** The trace itself is not saved: it can be megabytes, and the extension sends it again. */
interface SearchState {
  readonly uri?: string;
  readonly scope: 'solution' | 'all';
  /** The `index` of the expansion on show. */
  readonly index: number;
}

let state = savedState<SearchState>() ?? { scope: 'solution', index: 1 };
let search: (TracedSearch & { isStale?: boolean }) | undefined;

const stepper = createStepper('expansion', go);
const heading = html('header', { class: 'heading' });
const banners = html('div', { tabindex: -1 });
const course = svg('svg', { class: 'course', height: COURSE_HEIGHT, 'aria-hidden': true });
const stages = html('div', { class: 'stages', tabindex: 0, role: 'region', 'aria-label': 'The expansion' });
const legend = html(
  'p',
  { class: 'legend quiet' },
  'The estimate h, a guess at how many actions are still needed, at each expansion. A dot marks a pushup.',
);
const frame = createFrame(
  heading,
  banners,
  html('div', { class: 'navigator' }, legend, course, stepper.element),
  stages,
);

render();

onWidthChange(heading, render);
document.addEventListener('keydown', ({ key, target, altKey }) => {
  const isOnSlider = target instanceof HTMLInputElement;
  if (!isOnSlider && !altKey && (key === 'ArrowLeft' || key === 'ArrowRight'))
    go(position() + (key === 'ArrowLeft' ? -1 : 1));
});
connect((message) => {
  if (message.type === 'stale' && search) search.isStale = true;
  if (message.type === 'search') search = message;
  const uri = search?.problem.uri ?? state.uri;
  change({ ...state, uri, index: uri === state.uri ? state.index : 1 });
  frame.announce();
});

function change(next: SearchState): void {
  state = next;
  render();
  saveState(state);
}

function go(target: number): void {
  const expansions = shownExpansions();
  if (target >= 0 && target < expansions.length) change({ ...state, index: expansions[target].index });
}

function shownExpansions(): readonly Expansion[] {
  const all = (search?.result.status === 'solved' && search.result.trace?.expansions) || [];
  return all.filter(({ onSolution }) => onSolution || state.scope === 'all');
}

function position(): number {
  return Math.max(
    0,
    shownExpansions().findLastIndex(({ index }) => index <= state.index),
  );
}

function render(): void {
  const { result, problem, actionNames, isStale } = search ?? {};
  const expansions = shownExpansions();
  if (result?.status !== 'solved' || !result.trace || expansions.length === 0)
    return frame.showInstead(drawOutcome(result));
  frame.showContent();
  const at = position();
  const { index, branch, onSolution } = expansions[at];
  redraw(
    heading,
    html('p', { class: 'subject' }, problem && `Search · ${fileName(problem.uri)} · ${problem.name}`),
    drawSummary(result, result.trace),
  );
  redraw(banners, isStale && staleBanner(command('Search again', { type: 'showSearch' })));
  redraw(course, drawCourse(expansions, at, course.clientWidth, go));
  redraw(stages, drawStages(expansions[at], assignHues(actionNames)));
  stepper.show(
    at,
    expansions.length - 1,
    `Expansion ${number(index)} · depth ${branch.length}${onSolution ? '' : ' · abandoned'}`,
  );
}

function drawOutcome(result: SolveResult | undefined): HTMLElement {
  const again = command('Search again', { type: 'showSearch' });
  if (!result) return notice('neutral', 'busy', 'Loading the search…');
  if (result.status === 'unsupported') {
    const scope = html(
      'p',
      {},
      'This view shows only ',
      plannerName(),
      '’s own search, which does not take this task.',
    );
    return notice('neutral', 'info', 'No search to show', scope, paragraph(result.message));
  }
  if (result.status !== 'solved') return noPlanNotice(result, again);
  const reason =
    result.steps.length === 0
      ? 'The goal already holds in the initial state.'
      : ['This plan was found without ', plannerName(), '’s regression search.'];
  return notice('neutral', 'info', 'No search to show', html('p', {}, reason), buttonRow(again));
}

function drawSummary({ steps, firstPlan }: Solved, { expansions, omitted }: SearchTrace): Content {
  const total = expansions.length + omitted;
  const onSolution = expansions.filter((expansion) => expansion.onSolution).length;
  const scopes = {
    solution: `Solution: ${number(onSolution)}`,
    all: `${omitted > 0 ? 'Recorded' : 'All'}: ${number(expansions.length)}`,
  };
  return [
    onSolution < expansions.length &&
      html(
        'div',
        { class: 'row commands' },
        choice('Expansions to show', scopes, state.scope, (scope) => change({ ...state, scope })),
      ),
    html(
      'h1',
      {},
      plannerName(),
      ` found ${count((firstPlan?.steps ?? steps).length, 'step')} in ${count(total, 'expansion')}`,
    ),
    html('p', { class: 'quiet' }, 'It works back from the goal: depth 1 is the plan’s last step.'),
  ];
}

function drawStages(expansion: Expansion, hues: Hues): Content {
  const { pivot, fattening, chosenBy } = expansion;
  const stage = (title: string, purpose: string, content: Content): HTMLElement =>
    html(
      'section',
      { class: 'stage' },
      html('h2', {}, title, ' ', html('span', { class: 'purpose quiet' }, purpose)),
      content,
    );
  const jump =
    chosenBy === 'best-first' &&
    html('p', { class: 'warning toned' }, 'No child had a lower estimate, so weighted A* chose this node.');
  return [
    stage('Pushup', 'moves the newest actions towards the goal', [jump, drawPushup(expansion, hues)]),
    stage('Pivot', 'is the action with the lowest estimate', drawPivot(expansion, hues)),
    pivot !== null &&
      stage('Fattening', 'adds independent actions that lower it', drawFattening(pivot, fattening, hues)),
  ];
}
