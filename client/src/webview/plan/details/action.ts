import type { Need, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import { sourceLink } from '../../page/controls';
import { type Content, html } from '../../page/dom';
import { groupBy } from '../../page/group';
import { actionChip } from '../../page/marks';
import { code, prose } from '../../page/notices';
import { quantity } from '../../page/wording';
import type { Scene } from '../scene';
import { isGivenAtEnd } from '../story/causes';
import { whenText } from '../story/times';
import { actionButton, aside, capped, type DetailsListener, pair, section, valueChange } from './lists';

/** A plain action is all of one piece, which has no name. */
type Phase = Need['when'];

const PHASES: readonly Phase[] = ['at start', 'over all', 'at end'];

/** The title and the content: what an action needs and from whom, and what it does and for whom. */
export function actionDetails(scene: Scene, index: number, listener: DetailsListener): [Content, Content] {
  const { story, hues, faults } = scene;
  const action = story.actions[index];
  const isCritical = faults.size === 0 && story.timing?.criticalPath.includes(index);
  const phases = action.duration === undefined ? [undefined] : PHASES;
  return [
    [html('h2', {}, actionChip(action.text, hues)), aside(whenText(action))],
    [
      faults.get(index)?.map(({ message }) => html('p', { class: 'error toned' }, prose(message))),
      action.duration !== undefined &&
        html(
          'p',
          { class: 'quiet' },
          `Lasts ${quantity(action.duration)}.`,
          isCritical && ' On the critical path: a delay here delays the plan.',
        ),
      phases.map((phase) => [needs(scene, index, phase, listener), effects(scene, index, phase, listener)]),
    ],
  ];
}

function needs(scene: Scene, index: number, phase: Phase, listener: DetailsListener): Content {
  const { actions, timing } = scene.story;
  const lateness = ({ from, unmet }: Need): number => (unmet ? actions.length : (from ?? -1));
  const source = ({ from, unmet, timedLiteral }: Need): Content => {
    const literal = timedLiteral === undefined ? undefined : timing?.timedLiterals[timedLiteral];
    if (unmet) return html('span', { class: 'error toned' }, '✕ false here');
    if (literal) {
      return sourceLink(`timed literal at ${quantity(literal.time)}`, {
        type: 'reveal',
        place: literal.place,
      });
    }
    if (from === null) return aside('from the start');
    return from === index ? aside('from its own start') : actionButton(scene, from, listener);
  };
  const needed = actions[index].needs
    .filter(({ when = 'at start' }) => phase === undefined || when === phase)
    .sort((a, b) => lateness(b) - lateness(a));
  return section(
    titled('Needs', phase),
    'pairs needs',
    capped(needed, (need) => pair(code(need.fact), source(need))),
  );
}

function effects(scene: Scene, index: number, phase: Phase, listener: DetailsListener): Content {
  const { story, links } = scene;
  const action = story.actions[index];
  const isNow = (atEnd: boolean): boolean => phase === undefined || phase === (atEnd ? 'at end' : 'at start');
  const uses = groupBy(
    links.filter(({ from }) => from === index),
    ({ need }) => need.fact,
  );
  const goals = story.goals.filter(({ by }) => by === index).map(({ text }) => text);
  const given = [
    ...atoms(action, 'adds', phase),
    ...[...uses.keys(), ...goals].filter((fact) => isNow(isGivenAtEnd(story, index, fact))),
  ];
  const gift = (fact: string): HTMLElement => {
    const users = isNow(isGivenAtEnd(story, index, fact)) ? (uses.get(fact) ?? []) : [];
    const takers = [
      goals.includes(fact) && scene.achievers.has(index) && html('span', { class: 'good toned' }, '✓ a goal'),
      ...[...new Set(users.map(({ to }) => to))].map((to) => actionButton(scene, to, listener)),
    ].filter(Boolean);
    const isOwn = action.needs.some((need) => need.fact === fact && need.from === index);
    const otherwise = isOwn ? 'for itself' : goals.includes(fact) ? 'a goal' : 'not needed later';
    return pair(code(fact), takers.length > 0 ? takers : aside(otherwise));
  };
  const updates = action.updates?.filter(({ when }) => isNow(when === 'at end')) ?? [];
  return [
    section(titled('Gives', phase), 'pairs gives', capped([...new Set(given)], gift)),
    section(
      titled('Deletes', phase),
      'atoms',
      capped(atoms(action, 'deletes', phase), (atom) => html('li', {}, code(atom))),
    ),
    section(
      titled('Changes', phase),
      'pairs updates',
      capped(updates, ({ fluent, from, to }) => pair(code(fluent), valueChange(from ?? undefined, to))),
    ),
  ];
}

function atoms(action: StoryAction, kind: 'adds' | 'deletes', phase: Phase): readonly string[] {
  const atEnd = action.atEnd?.[kind] ?? [];
  if (phase === undefined) return action[kind];
  if (phase === 'over all') return [];
  if (phase === 'at end') return atEnd;
  // One that is listed twice happens at both ends.
  return action[kind].filter((atom, at, all) => !atEnd.includes(atom) || all.lastIndexOf(atom) > at);
}

function titled(title: string, phase: Phase): string {
  return phase ? `${title} ${phase}` : title;
}
