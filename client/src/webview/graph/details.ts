import type { GoalSupport, MutexDelay } from '../../../../planner-core/src/explain/figures/support';
import { iconButton, link, sourceLink } from '../page/controls';
import { classes, type Content, html } from '../page/dom';
import { actionChip } from '../page/marks';
import { code, paragraph, prose } from '../page/notices';
import { count, finiteOrInfinite, quantity } from '../page/wording';
import type { GraphScene } from './drawing';
import type { Focus } from './focus';

type Select = (focus: Focus | undefined) => void;

/** The level in plain words. */
export function meaning({
  support: { level, nodes, delays },
  timing,
}: Pick<GraphScene, 'support' | 'timing'>): string {
  const clash = delays.find(({ action, until }) => action === undefined && until === null);
  if (clash)
    return `It never holds together with the goal ${nodes[clash.facts[1]].text}, so there is no plan.`;
  if (level === 0) return 'It holds in the initial state.';
  if (level !== null && timing) {
    const bound = timing.earliest ? `No plan achieves it before time ${quantity(timing.earliest)}. ` : '';
    return `${bound}Levels count the starts and ends of actions, not time.`;
  }
  if (level !== null) return `No plan achieves it in fewer than ${count(level, 'step')}.`;
  const breaks = nodes.some(({ broken }) => broken !== undefined);
  return breaks ? 'No plan achieves it: the chain that leads to it is broken.' : 'No plan achieves it.';
}

/** The panel beside the graph: the selected node, where the chain breaks, and the mutexes with their reasons. */
export function drawDetails(
  { support, hues }: GraphScene,
  focus: Focus | undefined,
  select: Select,
): Content {
  const { nodes, delays, omitted } = support;
  const mention = (node: number): HTMLElement => {
    const { kind, text } = nodes[node];
    const choose = (): void => select({ node });
    return html(
      'span',
      { 'data-node': node },
      kind === 'action' ? actionChip(text, hues, choose) : link(code(text), choose),
    );
  };
  const breaks = [...nodes.entries()].flatMap(([index, { broken }]) =>
    broken === undefined
      ? []
      : html(
          'li',
          { class: 'reason error' },
          html('span', { class: 'disc', 'aria-hidden': true }, '✕'),
          html('div', {}, html('p', {}, mention(index)), paragraph(broken)),
        ),
  );
  const mutexes = delays.map((delay, index) =>
    html(
      'li',
      { class: classes('reason warning', focus?.delay === index && 'chosen') },
      html(
        'button',
        {
          id: `reason-${index}`,
          class: 'disc',
          'aria-label': `Show mutex ${index + 1}`,
          click: () => select({ delay: index }),
        },
        String(index + 1),
      ),
      html(
        'div',
        {},
        html('p', {}, delayWords(delay, mention)),
        html('p', { class: 'quiet' }, prose(delay.reason)),
      ),
    ),
  );
  return [
    focus?.node !== undefined && nodeDetails(support, focus.node, mention, select),
    breaks.length > 0 &&
      html('section', {}, html('h2', {}, 'Where the chain breaks'), html('ul', {}, breaks)),
    mutexes.length > 0 && html('section', {}, html('h2', {}, 'Mutexes in its way'), html('ul', {}, mutexes)),
    mutexes.length === 0 &&
      support.level !== null &&
      html('p', {}, 'The graph shows no mutex that delays this goal.'),
    html(
      'p',
      { class: 'quiet' },
      'Read upwards: an action needs the facts below it, and adds the fact above. A fact’s lev is its level: ',
      'the first band in which it can hold. Two facts are mutex while they cannot hold together.',
      omitted > 0 && ` The picture stops ${count(omitted, 'node')} short of the whole.`,
    ),
  ];
}

/** `mention` gives a node's name as text, or as a link to it. */
export function delayWords<Mention>(
  { facts, action, until }: MutexDelay,
  mention: (node: number) => Mention,
): (Mention | string)[] {
  return [
    ...[mention(facts[0]), ' and ', mention(facts[1])],
    until === null ? ' never hold together' : ` first hold together at level ${until}`,
    ...(action === undefined ? [] : [', so ', mention(action), until === null ? ' never runs' : ' waits']),
    '.',
  ];
}

function nodeDetails(
  { nodes, edges }: GoalSupport,
  node: number,
  mention: (node: number) => Content,
  select: Select,
): HTMLElement {
  const { kind, text, level, place } = nodes[node];
  const list = (title: string, members: number[]): Content =>
    members.length > 0 &&
    html('div', { class: 'row' }, html('span', { class: 'quiet' }, title), members.map(mention));
  return html(
    'section',
    { class: 'node-details', 'data-node': node },
    html(
      'div',
      { class: 'details-title' },
      html('h2', {}, code(text)),
      html('span', { class: 'quiet nowrap' }, `lev = ${finiteOrInfinite(level)}`),
      iconButton('close', 'Clear the selection', () => select(undefined)),
    ),
    list(
      kind === 'action' ? 'Needs' : 'Added by',
      edges.filter(({ to }) => to === node).map(({ from }) => from),
    ),
    list(
      kind === 'action' ? 'Adds' : 'Needed by',
      edges.filter(({ from }) => from === node).map(({ to }) => to),
    ),
    place && html('p', {}, sourceLink('Go to the source', { type: 'reveal', place })),
  );
}
