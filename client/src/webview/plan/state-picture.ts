import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { InitialStateAnswer } from '../../../../server/src/protocol';
import { type Content, html } from '../page/dom';
import { paragraph } from '../page/notices';
import { quantity, words } from '../page/wording';
import { drawWorld, type PictureOptions } from '../state/picture';
import { initialWorld, type World } from '../state/world';
import { stateAfter } from './story/causes';
import { type Moment, timeOf } from './story/times';

/** The state at a moment of the plan, pictured as the initial state is. */
export function drawStateAt(
  answer: InitialStateAnswer | undefined,
  story: PlanStory,
  moment: Moment,
  options: PictureOptions,
): Content {
  if (!answer) return html('p', { class: 'quiet' }, 'Reading the problem…');
  if ('message' in answer) return paragraph(answer.message);
  return drawWorld(worldAt(initialWorld(answer.state), story, moment), options);
}

/** A story leaves out what never changes, so that comes from the initial state. */
function worldAt(start: World, story: PlanStory, moment: Moment): World {
  const { changesDone } = moment;
  const fixed = new Set(start.task.predicates.filter(({ isStatic }) => isStatic).map(({ name }) => name));
  const lasting = [...start.facts].filter((fact) => fixed.has(words(fact)[0]));
  const done = story.changes.slice(0, changesDone);
  const { added = [], removed = [], values = {} } = done.at(-1) ?? {};
  const when = story.timing ? `At ${quantity(timeOf(story, moment))}` : `After step ${changesDone}`;
  return {
    task: start.task,
    title: changesDone === 0 ? start.title : when,
    facts: new Set([...lasting, ...stateAfter(story, changesDone)]),
    values: new Map([...start.values, ...done.flatMap((change) => Object.entries(change.values ?? {}))]),
    changed: new Set([...added, ...removed, ...Object.keys(values)]),
  };
}
