import type { PlanUpdate } from '../../../../server/src/protocol';
import { command, link } from '../page/controls';
import { type Content, html } from '../page/dom';
import { banner, code, prose, staleBanner } from '../page/notices';
import { count, number } from '../page/wording';
import type { Difference } from './story/difference';
import type { Scene } from './scene';
import { startText } from './story/times';

const MOST_REMOVED_NAMED = 3;

/** What the reader must know before trusting the plan below. */
export function drawBanners(update: PlanUpdate, scene: Scene, select: (action: number) => void): Content {
  const faults = update.faults?.map(({ message, action }) => {
    const failing = action === undefined ? undefined : scene.story.actions.at(action);
    const show = action !== undefined && failing && link(`Show ${startText(failing)}`, () => select(action));
    return html('li', { 'data-action': action }, prose(message), ' ', show);
  });
  return [
    update.failure !== undefined &&
      banner('error', 'warning', [prose(update.failure), ' The plan found before that is kept.']),
    !!faults?.length && banner('error', 'blocked', html('ul', {}, faults)),
    statusBanner(update, scene.difference),
  ];
}

export function stalePlanBanner({ origin }: PlanUpdate): HTMLElement {
  const again =
    origin === 'parallelize'
      ? command('Parallelize again', { type: 'parallelize' })
      : command('Solve again', { type: 'solve' });
  return staleBanner(origin !== 'file' && again);
}

/** Always just one of these, so that the plan does not jump about while the user types. */
function statusBanner(update: PlanUpdate, difference: Difference | undefined): Content {
  if (update.stale && update.origin === 'as-you-type' && update.progress) {
    return banner('neutral', 'clock', 'This is the plan from before your edit.');
  }
  if (update.stale) return stalePlanBanner(update);
  return difference && banner('neutral', 'info', describe(difference));
}

function describe({ added, moved, removed }: Difference): Content {
  const parts = [
    added.size > 0 && `${count(added.size, 'new action')} (+)`,
    moved.size > 0 && `${number(moved.size)} moved (← →)`,
    removed.length > 0 && `${number(removed.length)} gone:`,
  ].filter(Boolean);
  if (parts.length === 0) return 'Your edit did not change the plan.';
  return [
    `Since your edit: ${parts.join(', ')}`,
    removed.slice(0, MOST_REMOVED_NAMED).map((text) => [' ', code(text)]),
    removed.length > MOST_REMOVED_NAMED &&
      html('span', { title: removed.slice(MOST_REMOVED_NAMED).join('\n') }, ' …'),
  ];
}
