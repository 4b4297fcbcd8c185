import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { Stage } from '../../../../planner-core/src/solve/result';
import type { PlanUpdate } from '../../../../server/src/protocol';
import { choice, command, menu } from '../page/controls';
import { classes, type Content, html } from '../page/dom';
import { send } from '../page/host';
import { icon } from '../page/icons';
import { plannerName } from '../page/marks';
import { prose } from '../page/notices';
import { count } from '../page/wording';
import type { PlanState } from './state';
import { figures, headline, solvedResult } from './summary';

export function drawSummary(update: PlanUpdate, story: PlanStory): Content {
  const { steps, verdict } = headline(update, story);
  const tone = update.faults?.length ? 'error' : (verdict === 'optimal' || verdict === 'valid') && 'good';
  return [
    html('h1', {}, steps, verdict && [', ', html('span', { class: classes('verdict', tone) }, verdict)]),
    html(
      'ul',
      { class: 'figures' },
      figures(update, story).map(([before, value, after]) =>
        html('li', {}, before && `${before} `, html('b', {}, value), after && ` ${after}`),
      ),
    ),
  ];
}

/** Which stages made the plan on show, and the switch to the plan before it was shortened. */
export function drawOrigin(
  update: PlanUpdate,
  which: PlanState['which'],
  choose: (which: PlanState['which']) => void,
): Content {
  const solved = solvedResult(update);
  if (!solved) return undefined;
  const { story, firstStory } = update;
  const stages = (which === 'first' && solved.firstPlan?.foundBy) || solved.foundBy;
  const isFromFile = update.origin === 'parallelize';
  const plans = story &&
    firstStory && {
      best: `Best: ${count(story.stepCount, 'step')}`,
      first: [authorOf(solved.firstPlan?.foundBy[0]), `: ${count(firstStory.stepCount, 'step')}`],
    };
  return [
    html(
      'p',
      { class: 'stages' },
      isFromFile && 'From the file',
      stages.map((stage, index) => [(index > 0 || isFromFile) && ' → ', stageName(stage)]),
    ),
    update.progress &&
      html(
        'p',
        { class: 'progress', title: update.progress.message },
        icon('busy'),
        html('span', {}, prose(update.progress.message)),
      ),
    plans && choice('Plan to show', plans, which, choose),
  ];
}

export function drawCommands(
  update: PlanUpdate,
  which: () => PlanState['which'],
  exportPicture: () => void,
): Content {
  const planFile = (type: 'save' | 'copy', form: 'parallel' | 'sequential') => () =>
    send({ type, form, which: which() });
  const isFile = update.origin === 'file';
  const isSolve = !isFile && update.origin !== 'parallelize';
  return [
    isFile && !update.faults?.length && command('Parallelize', { type: 'parallelize' }, true),
    isSolve &&
      menu('explain', 'Explain', [
        ['Planning graph of a goal', () => send({ type: 'showGraph' })],
        ['Search, step by step', () => send({ type: 'showSearch' })],
      ]),
    menu('export', 'Export', [
      ['Save parallel plan…', planFile('save', 'parallel')],
      ['Save sequential plan…', planFile('save', 'sequential')],
      ['Copy parallel plan', planFile('copy', 'parallel')],
      ['Copy sequential plan', planFile('copy', 'sequential')],
      ['Save picture as SVG…', exportPicture],
    ]),
    update.progress ? stopButton() : isSolve && command([icon('solve'), 'Solve'], { type: 'solve' }),
  ];
}

export function stopButton(): HTMLElement {
  return command([icon('stop'), 'Stop'], { type: 'stop' });
}

function stageName(stage: Stage): Content {
  const names: Record<Stage, Content> = {
    'altalt-p': ['Found by ', plannerName()],
    altalt: 'Found by AltAlt',
    forward: 'Found by forward search',
    prune: 'pruned',
    deorder: 'de-ordered',
    tighten: 'tightened',
  };
  return names[stage];
}

/** The plan that an engine itself found need not be the first in time, so it goes by the engine's name. */
function authorOf(stage: Stage | undefined): Content {
  if (stage === 'altalt-p') return plannerName();
  if (stage === 'altalt') return 'AltAlt';
  return stage === 'forward' ? 'Forward search' : 'Original';
}
