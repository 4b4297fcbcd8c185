import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import { type Content, html } from '../../page/dom';
import { groupBy } from '../../page/group';
import { code } from '../../page/notices';
import { number, quantity, words } from '../../page/wording';
import { isPastFailure, type Scene } from '../scene';
import type { Selection } from '../state';
import { stateAfter } from '../story/causes';
import { valueAfter } from '../story/numbers';
import { type Moment, progressAt, ROUNDING, startOf, timeOf, timeOfChange } from '../story/times';
import { actionButton, capped, type DetailsListener, numberName, pair, section, valueChange } from './lists';

/** The title and the content: what runs, what has just changed, the numbers, and all that is true. */
export function momentDetails(
  scene: Scene,
  moment: Moment,
  matches: (text: string) => boolean,
  listener: DetailsListener,
): [Content, Content] {
  const { story } = scene;
  const { changesDone } = moment;
  const { added = [], removed = [] } = story.changes[changesDone - 1] ?? {};
  const state = [...stateAfter(story, changesDone)].filter(matches).sort();
  const [fresh, goals] = [new Set(added), new Set(story.goals.map(({ text }) => text))];
  const isDoubtful = isPastFailure(scene, moment);
  const change = (sign: string, tone: string) => (atom: string) =>
    html('li', { class: `${tone} toned` }, code(`${sign} ${atom}`));
  const atom = (text: string): HTMLElement =>
    html(
      'li',
      { class: fresh.has(text) ? 'good toned' : undefined },
      code(text),
      !isDoubtful && goals.has(text) && ' ✓',
    );
  const byPredicate = [...groupBy(state, (text) => words(text)[0]).values()];
  const changes = [
    ...capped(added.filter(matches), change('+', 'good')),
    ...capped(removed.filter(matches), change('−', 'error')),
  ];
  const running = [...story.actions.keys()].filter(
    (index) =>
      progressAt(story, story.actions[index], moment) === 'running' && matches(story.actions[index].text),
  );
  const lastChange = quantity(timeOf(story, { changesDone }));
  const when = story.timing ? `at ${quantity(timeOf(story, moment))}` : `after step ${changesDone}`;
  return [
    html('h2', {}, changesDone === 0 && !moment.time ? 'The initial state' : `The state ${when}`),
    [
      isDoubtful && failureNote(),
      section(
        'Running',
        'pairs running',
        capped(running, (action) => html('li', {}, actionButton(scene, action, listener))),
      ),
      section(story.timing ? `Changed at ${lastChange}` : 'This step changed', 'atoms', changes),
      section('Numbers', 'pairs numbers', numbers(scene, changesDone, matches, listener)),
      html(
        'section',
        { class: 'state' },
        html('h3', {}, `True now: ${number(state.length)}`),
        byPredicate.map((atoms) => html('ul', { class: 'atoms' }, capped(atoms, atom))),
      ),
      html('p', { class: 'quiet' }, 'Facts that no action changes are left out.'),
    ],
  ];
}

export function failureNote(): HTMLElement {
  return html(
    'p',
    { class: 'error toned failure-note' },
    'The plan fails: this is the state only if its actions had worked.',
  );
}

/** Where the slider stands, and what it says. With an action selected, the next press shows that action's start. */
export function stepperPosition(
  story: PlanStory,
  selection: Selection | undefined,
): { position: number; caption: string } {
  if (selection?.changesDone === undefined) {
    const start = selection ? startOf(story.actions[selection.action]) : 0;
    const limit = start + (story.timing ? -ROUNDING : ROUNDING);
    const position = story.changes.filter((_, index) => timeOfChange(story, index) < limit).length;
    return { position, caption: 'Step through' };
  }
  const { changesDone: position, time } = selection;
  if (position === 0 && !time) return { position, caption: 'At the start' };
  const caption = story.timing
    ? `At ${quantity(timeOf(story, selection))} of ${quantity(story.timing.makespan)}`
    : `After step ${position} of ${story.stepCount}`;
  return { position, caption };
}

function numbers(
  scene: Scene,
  changesDone: number,
  matches: (text: string) => boolean,
  listener: DetailsListener,
): HTMLElement[] {
  return capped(
    scene.numbers.filter(({ fluent }) => matches(fluent)),
    (series) => {
      const [before, now] = [Math.max(0, changesDone - 1), changesDone].map((at) => valueAfter(series, at));
      return pair(numberName(scene, series, listener), valueChange(before, now));
    },
  );
}
