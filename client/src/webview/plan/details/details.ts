import { iconButton } from '../../page/controls';
import { type Content, html } from '../../page/dom';
import type { Scene } from '../scene';
import { matcher } from '../story/filter';
import { actionDetails } from './action';
import type { DetailsListener } from './lists';
import { momentDetails } from './moment';
import { overview } from './overview';

/** The panel beside the chart: the selected action, the state at a moment, or else the plan as a whole. */
export function drawDetails(scene: Scene, filter: string, listener: DetailsListener): Content {
  const { selection, story } = scene;
  const matches = matcher(filter, story);
  if (!selection) return overview(scene, matches, listener);
  const close = iconButton('close', 'Back to the goals', () => listener.select(undefined));
  const [title, content] =
    selection.action === undefined
      ? momentDetails(scene, selection, matches, listener)
      : actionDetails(scene, selection.action, listener);
  return [html('div', { class: 'details-title' }, title, close), content];
}
