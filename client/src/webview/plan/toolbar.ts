import { checkbox, choice, dropdown, filterBox, popover } from '../page/controls';
import { type Content, html, redraw } from '../page/dom';
import { icon } from '../page/icons';
import { number } from '../page/wording';
import { ZOOM_STEP } from './layout/zoom';
import type { Scene } from './scene';
import { lanesOf, type PlanState } from './state';
import { isChanging } from './story/numbers';

interface Toolbar {
  readonly element: HTMLElement;
  show(state: PlanState, scene: Scene): void;
}

interface ToolbarListener {
  /** A change that moves every card. */
  rearrange(changes: Partial<PlanState>): void;
  showState(isOn: boolean): void;
  showCriticalPath(isOn: boolean): void;
  plot(fluent: string, isOn: boolean): void;
  zoom(by: number | 'fit'): void;
}

export function createToolbar(listener: ToolbarListener): Toolbar {
  const [subject, lanes, zoom, extras] = [0, 1, 2, 3].map(() => html('div', { class: 'part' }));
  // The list stays in the page, since one that is replaced closes.
  const plotList = html('div');
  const plots = popover('plots', 'Plots', plotList);
  const matches = html('span', { class: 'quiet nowrap', role: 'status' });
  const filter = filterBox('Filter by the name of an action or an object', (filter) =>
    listener.rearrange({ filter }),
  );
  return {
    element: html('div', { class: 'row toolbar' }, subject, lanes, zoom, plots, extras, filter, matches),
    show(state, scene) {
      const { layout, story } = scene;
      const changing = scene.numbers.filter(isChanging).map(({ fluent }) => fluent);
      const plotted = new Set(layout.plots.map(({ series }) => series.fluent));
      const isChart = !state.showsState;
      redraw(
        subject,
        choice('What to show', { chart: 'Plan', state: 'State' }, isChart ? 'chart' : 'state', (chosen) =>
          listener.showState(chosen === 'state'),
        ),
      );
      redraw(lanes, isChart && laneControls(state, scene, listener));
      redraw(zoom, isChart && zoomControls(scene, listener));
      plots.hidden = !isChart || changing.length === 0;
      redraw(
        plotList,
        changing.map((fluent, index) =>
          checkbox(`plot-${index}`, fluent, plotted.has(fluent), (isOn) => listener.plot(fluent, isOn)),
        ),
      );
      redraw(
        extras,
        isChart &&
          story.timing &&
          scene.faults.size === 0 &&
          checkbox('critical', 'Critical path', state.showsCriticalPath, (isOn) =>
            listener.showCriticalPath(isOn),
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

function laneControls(state: PlanState, { story, kinds }: Scene, listener: ToolbarListener): Content {
  const names = { none: story.timing ? 'Packed' : 'Steps', object: 'By object', action: 'By action' };
  const options = [['', 'Busiest'] as const, ...kinds.map(({ label }) => [label, label] as const)];
  return [
    choice('Lanes', names, lanesOf(state, story), (lanes) => listener.rearrange({ lanes })),
    kinds.length > 1 &&
      dropdown('kind', 'Objects that get a lane', options, state.objectKind, (objectKind) =>
        listener.rearrange({ objectKind }),
      ),
  ];
}

function zoomControls({ layout: { scale }, zoom, zoomRange }: Scene, listener: ToolbarListener): HTMLElement {
  const step = (name: 'plus' | 'minus', label: string, by: number, isAtEnd: boolean): HTMLElement =>
    html(
      'button',
      {
        id: name,
        title: label,
        'aria-label': label,
        'aria-disabled': isAtEnd,
        click: () => listener.zoom(by),
      },
      icon(name),
    );
  const fit = { id: 'fit', title: 'Show the whole plan', 'aria-pressed': zoom === 'fit' };
  return html(
    'div',
    { class: 'choice zoom', role: 'group', 'aria-label': 'Zoom' },
    step('minus', 'Zoom out', 1 / ZOOM_STEP, zoom === 'fit' && scale <= zoomRange.least),
    html('button', { ...fit, click: () => listener.zoom('fit') }, 'Fit'),
    step('plus', 'Zoom in', ZOOM_STEP, scale >= zoomRange.most),
  );
}
