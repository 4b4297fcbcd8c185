import type { StoryGoal } from '../../../../../planner-core/src/plan/causes/story';
import { sourceLink } from '../../page/controls';
import { type Content, html } from '../../page/dom';
import { groupBy } from '../../page/group';
import { code } from '../../page/notices';
import { number, quantity } from '../../page/wording';
import { isLabelled } from '../chart/cards';
import type { Scene } from '../scene';
import { isChanging, valueAfter } from '../story/numbers';
import {
  actionButton,
  aside,
  capped,
  type DetailsListener,
  numberName,
  pair,
  section,
  valueChange,
} from './lists';

/** What the details say while nothing is selected. */
export function overview(
  scene: Scene,
  matches: (text: string) => boolean,
  listener: DetailsListener,
): Content {
  const { story, faults, numbers, criticalPath } = scene;
  const goals = story.goals.filter(
    ({ text, by }) => matches(text) || (by !== null && matches(story.actions[by].text)),
  );
  const tick = faults.size === 0 && html('span', { class: 'good toned', 'aria-hidden': true }, '✓');
  const changing = numbers.filter((series) => isChanging(series) && matches(series.fluent));
  const literals = story.timing?.timedLiterals.filter(({ text }) => matches(text)) ?? [];
  const moment = story.timing ? 'a time on the ruler' : 'a step';
  return [
    legend(scene),
    html('h2', {}, 'Goals, and the actions that achieve them ', tick),
    html(
      'ul',
      { class: 'pairs' },
      capped(goals, (goal) => goalRow(scene, goal, listener)),
    ),
    section(
      'Numbers, from start to end',
      'pairs numbers',
      capped(changing, (series) =>
        pair(
          numberName(scene, series, listener),
          valueChange(valueAfter(series, 0), valueAfter(series, Infinity)),
        ),
      ),
    ),
    section(
      'Timed literals',
      'pairs timed-literals',
      capped(literals, ({ text, time, place }) =>
        pair(sourceLink(code(text), { type: 'reveal', place }), aside(`at ${quantity(time)}`)),
      ),
    ),
    section(
      'Critical path: a delay here delays the plan',
      'pairs critical-path',
      capped(criticalPath, (action) => html('li', {}, actionButton(scene, action, listener))),
    ),
    html('p', { class: 'quiet' }, `Select an action to see its causes, or ${moment} to see the state.`),
  ];
}

function goalRow(
  scene: Scene,
  { text, place, by, reached }: StoryGoal,
  listener: DetailsListener,
): HTMLElement {
  const name = sourceLink(code(text), { type: 'reveal', place });
  if (!reached) return pair(name, html('span', { class: 'error toned' }, 'not reached'));
  if (by === null) {
    const literal = scene.story.timing?.timedLiterals.findLast((timed) => timed.text === text);
    return pair(name, aside(literal ? `timed literal at ${quantity(literal.time)}` : 'from the start'));
  }
  const doubt =
    !scene.achievers.has(by) && html('span', { class: 'error toned' }, 'but the plan fails first');
  return pair(name, [actionButton(scene, by, listener), doubt]);
}

/** Where bars are too small for their names, says which colour is which action. */
function legend({ story, layout, hues }: Scene): Content {
  if (layout.cards.every(isLabelled)) return undefined;
  const entries = [...groupBy(story.actions, ({ name }) => name)].map(([name, uses]) =>
    html('li', { class: hues(name) }, name, ' ', aside(`× ${number(uses.length)}`)),
  );
  return html('ul', { class: 'legend' }, entries);
}
