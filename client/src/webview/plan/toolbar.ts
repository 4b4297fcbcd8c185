import { choice, dropdown } from '../page/controls';
import { html, redraw } from '../page/dom';
import { number } from '../page/wording';
import type { Scene } from './scene';
import type { PlanState } from './state';

interface Toolbar {
  readonly element: HTMLElement;
  show(state: PlanState, scene: Scene): void;
}

const LANES = { none: 'Steps', object: 'By object', action: 'By action' };

export function createToolbar(change: (changes: Partial<PlanState>) => void): Toolbar {
  const lanes = html('div', { class: 'row' });
  const matches = html('span', { class: 'quiet nowrap', role: 'status' });
  const filter = html('input', {
    type: 'search',
    placeholder: 'Filter by name',
    'aria-label': 'Filter by the name of an action or an object',
    spellcheck: false,
    input: () => change({ filter: filter.value }),
  });
  return {
    element: html('div', { class: 'row toolbar' }, lanes, filter, matches),
    show(state, { kinds, layout, story }) {
      const options = [['', 'Busiest'] as const, ...kinds.map(({ label }) => [label, label] as const)];
      redraw(
        lanes,
        choice('Lanes', LANES, state.lanes, (chosen) => change({ lanes: chosen })),
        kinds.length > 1 &&
          dropdown('kind', 'Objects that get a lane', options, state.objectKind, (objectKind) =>
            change({ objectKind }),
          ),
      );
      if (filter.value !== state.filter) filter.value = state.filter;
      redraw(
        matches,
        state.filter.trim() !== '' && `${number(layout.cards.length)} of ${number(story.actions.length)}`,
      );
    },
  };
}
