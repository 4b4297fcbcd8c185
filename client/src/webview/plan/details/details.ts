import type { Need, StoryGoal } from '../../../../../planner-core/src/plan/causes/story';
import { iconButton, sourceLink } from '../../page/controls';
import { type Content, html } from '../../page/dom';
import { groupBy } from '../../page/group';
import { actionChip } from '../../page/marks';
import { code, prose } from '../../page/notices';
import { number, words } from '../../page/wording';
import { stateAfter, usesOf } from '../story/causes';
import { matcher } from '../story/filter';
import type { Scene } from '../scene';
import type { Selection } from '../state';

type Select = (selection: Selection | undefined) => void;

/** Longer lists are cut; the filter finds the rest. */
const MOST_LISTED = 300;

/** The panel beside the timeline: the selected action, the state after a step, or else the goals. */
export function drawDetails(scene: Scene, filter: string, select: Select): Content {
  const { selection, story } = scene;
  const matches = matcher(filter, story);
  if (!selection) return goalDetails(scene, matches, select);
  const close = iconButton('close', 'Back to the goals', () => select(undefined));
  const [title, content] =
    selection.action === undefined
      ? stateDetails(scene, selection.stepsDone, matches)
      : actionDetails(scene, selection.action, select);
  return [html('div', { class: 'details-title' }, title, close), content];
}

function goalDetails(scene: Scene, matches: (text: string) => boolean, select: Select): Content {
  const { goals, actions } = scene.story;
  const row = (goal: StoryGoal): HTMLElement => {
    const open = html('span', { class: 'error toned' }, 'not reached');
    const name = sourceLink(code(goal.text), { type: 'reveal', place: goal.place });
    return pair(name, goal.reached ? source(scene, goal.by, select) : open);
  };
  const shown = goals.filter(({ text, by }) => matches(text) || (by !== null && matches(actions[by].text)));
  return [
    html(
      'h2',
      {},
      'Goals, and the actions that achieve them ',
      html('span', { class: 'good toned', 'aria-hidden': true }, '✓'),
    ),
    html('ul', { class: 'pairs' }, capped(shown, row)),
    html('p', { class: 'quiet' }, 'Select an action to see its causes, or a step to see the state.'),
  ];
}

function actionDetails(scene: Scene, index: number, select: Select): [Content, Content] {
  const { story, hues, faults } = scene;
  const { text, step, needs, adds, deletes } = story.actions[index];
  const uses = groupBy(usesOf(story, index), ({ fact }) => fact);
  const goals = story.goals.filter(({ by }) => by === index).map((goal) => goal.text);
  const given = [...new Set([...adds, ...uses.keys(), ...goals])];
  const effect = (fact: string): HTMLElement => {
    const takers = [
      goals.includes(fact) && html('span', { class: 'good toned' }, '✓ a goal'),
      ...(uses.get(fact) ?? []).map(({ by }) => source(scene, by, select)),
    ].filter(Boolean);
    return pair(
      code(fact),
      takers.length > 0 ? takers : html('span', { class: 'quiet' }, 'not needed later'),
    );
  };
  const lateness = ({ from, unmet }: Need): number => (unmet ? index : (from ?? -1));
  const need = ({ fact, from, unmet }: Need): HTMLElement =>
    pair(
      code(fact),
      unmet ? html('span', { class: 'error toned' }, '✕ false here') : source(scene, from, select),
    );
  return [
    [html('h2', {}, actionChip(text, hues)), html('span', { class: 'quiet nowrap' }, `step ${step + 1}`)],
    [
      faults.get(index)?.map(({ message }) => html('p', { class: 'error toned' }, prose(message))),
      section(
        'Needs',
        'pairs needs',
        capped(
          needs.toSorted((a, b) => lateness(b) - lateness(a)),
          need,
        ),
      ),
      section('Gives', 'pairs gives', capped(given, effect)),
      section(
        'Deletes',
        'atoms',
        capped(deletes, (atom) => html('li', {}, code(atom))),
      ),
    ],
  ];
}

function stateDetails(
  { story }: Scene,
  stepsDone: number,
  matches: (text: string) => boolean,
): [Content, Content] {
  const { added = [], removed = [] } = story.changes[stepsDone - 1] ?? {};
  const state = [...stateAfter(story, stepsDone)].filter(matches).sort();
  const [fresh, goals] = [new Set(added), new Set(story.goals.map(({ text }) => text))];
  const change = (sign: string, tone: string) => (atom: string) =>
    html('li', { class: `${tone} toned` }, code(`${sign} ${atom}`));
  const atom = (text: string): HTMLElement =>
    html('li', { class: fresh.has(text) ? 'good toned' : undefined }, code(text), goals.has(text) && ' ✓');
  const byPredicate = [...groupBy(state, (text) => words(text)[0]).values()];
  const changes = [
    ...capped(added.filter(matches), change('+', 'good')),
    ...capped(removed.filter(matches), change('−', 'error')),
  ];
  return [
    html('h2', {}, stepsDone === 0 ? 'The initial state' : `The state after step ${stepsDone}`),
    [
      section('This step changed', 'atoms', changes),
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

/** The action that made a fact true, as a button that selects it. */
function source({ story, hues }: Scene, action: number | null, select: Select): HTMLElement {
  if (action === null) return html('span', { class: 'quiet' }, 'from the start');
  const { text, step } = story.actions[action];
  const chip = actionChip(text, hues, () => select({ action }));
  return html(
    'span',
    { class: 'source', 'data-action': action },
    chip,
    html('span', { class: 'quiet nowrap' }, `step ${step + 1}`),
  );
}

function pair(left: Content, right: Content): HTMLElement {
  return html('li', {}, left, html('span', { class: 'sources' }, right));
}

function section(title: string, look: string, items: readonly HTMLElement[]): Content {
  return items.length > 0 && html('section', {}, html('h3', {}, title), html('ul', { class: look }, items));
}

function capped<Item>(items: readonly Item[], draw: (item: Item) => HTMLElement): HTMLElement[] {
  const rest = items.length - MOST_LISTED;
  const more = rest > 0 ? [html('li', { class: 'quiet' }, `and ${number(rest)} more`)] : [];
  return [...items.slice(0, MOST_LISTED).map(draw), ...more];
}
