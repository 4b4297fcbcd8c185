import type { PlanUpdate } from '../../../../server/src/protocol';
import { button, command, link } from '../page/controls';
import { type Content, html } from '../page/dom';
import { banner, code, prose, staleBanner } from '../page/notices';
import { count, number } from '../page/wording';
import type { Difference } from './story/difference';
import type { Scene } from './scene';
import type { PlanState } from './state';
import { solvedResult } from './summary';
import { startText } from './story/times';

const MOST_REMOVED_NAMED = 3;

interface BannerListener {
  select(action: number): void;
  choosePlan(which: PlanState['which']): void;
}

/** What the reader must know before trusting the plan below. */
export function drawBanners(update: PlanUpdate, scene: Scene, listener: BannerListener): Content {
  const faults = update.faults?.map(({ message, action }) => {
    const failing = action === undefined ? undefined : scene.story.actions.at(action);
    const show =
      action !== undefined && failing && link(`Show ${startText(failing)}`, () => listener.select(action));
    return html('li', { 'data-action': action }, prose(message), ' ', show);
  });
  return [
    update.failure !== undefined &&
      banner('error', 'warning', [prose(update.failure), ' The plan found before that is kept.']),
    !!faults?.length && banner('error', 'blocked', html('ul', {}, faults)),
    changedActionsBanner(update, scene, listener),
    statusBanner(update, update.origin === 'as-you-type' ? scene.difference : undefined),
  ];
}

export function stalePlanBanner({ origin }: PlanUpdate): HTMLElement {
  const again =
    origin === 'parallelize'
      ? command('Parallelize again', { type: 'parallelize' })
      : command('Solve again', { type: 'solve' });
  return staleBanner(origin !== 'file' && again);
}

/** Parallelize may find a better plan with other actions, which the user must not take for their own. */
function changedActionsBanner(update: PlanUpdate, { story }: Scene, listener: BannerListener): Content {
  const changed = solvedResult(update)?.changedActions;
  if (!changed) return undefined;
  if (story === update.firstStory) {
    const back = button('switch-plan', 'Show the best plan', () => listener.choosePlan('best'));
    return banner('neutral', 'info', 'These are your own actions, each as early as it can be.', back);
  }
  const list = (title: string, actions: readonly string[]): Content =>
    actions.length > 0 &&
    html(
      'p',
      {},
      `${title} ${number(actions.length)}:`,
      actions.map((text) => [' ', code(text)]),
    );
  return banner(
    'warning',
    'warning',
    ['Parallelize changed your actions.', list('Removed', changed.removed), list('Added (+)', changed.added)],
    update.firstStory && button('switch-plan', 'Keep my actions', () => listener.choosePlan('first')),
  );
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
