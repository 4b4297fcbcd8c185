import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { ObjectiveKind } from '../../../../planner-core/src/plan/objective';
import type { Solved, Stage } from '../../../../planner-core/src/solve/result';
import { measureText, type PlanUpdate } from '../../../../server/src/protocol';
import { choice, command, menu } from '../page/controls';
import { classes, type Content, html } from '../page/dom';
import { send } from '../page/host';
import { icon } from '../page/icons';
import { plannerName } from '../page/marks';
import { prose } from '../page/notices';
import type { PlanState } from './state';
import { figures, headline, solvedResult } from './summary';

export function drawSummary(update: PlanUpdate, story: PlanStory): Content {
  const { value, verdict, tone } = headline(update, story);
  // The number in a figure stands out from the words that say what it is.
  const figure = (text: string): Content =>
    text
      .split(/((?<!\S)[<-]?\d\S*(?: m?s$)?)/)
      .map((part, index) => (index % 2 ? html('b', {}, part) : part));
  return [
    html('h1', {}, value, verdict && [', ', html('span', { class: classes('verdict', tone) }, verdict)]),
    html(
      'ul',
      { class: 'figures' },
      figures(update, story).map((text) => html('li', {}, figure(text))),
    ),
  ];
}

/** Which stages made the plan on show, and the switch to the plan before it was improved. */
export function drawOrigin(
  update: PlanUpdate,
  which: PlanState['which'],
  choose: (which: PlanState['which']) => void,
): Content {
  const solved = solvedResult(update);
  if (!solved) return undefined;
  const { firstPlan, objective, changedActions } = solved;
  const stages = (which === 'first' && firstPlan?.foundBy) || solved.foundBy;
  const isFromFile = update.origin === 'parallelize';
  const plans = update.firstStory &&
    firstPlan && {
      best: `Best: ${measureText(solved, objective.kind)}`,
      first: [
        changedActions ? 'Your actions' : authorOf(firstPlan.foundBy[0]),
        `: ${measureText(firstPlan, firstPlan.objective.kind)}`,
      ],
    };
  return [
    html(
      'p',
      { class: 'stages' },
      isFromFile && 'From the file',
      stages.map((stage, index) => [(index > 0 || isFromFile) && ' → ', stageName(stage, solved)]),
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

/** What the plan is judged by, with the other measures one click away, and the way to a better plan by this one. */
export function drawObjective(update: PlanUpdate): Content {
  const solved = solvedResult(update);
  if (!solved || update.stale) return undefined;
  const { objective, measures, metricName } = solved;
  const length = measures.makespan === undefined ? 'steps' : 'makespan';
  const names: Partial<Record<ObjectiveKind, string>> = {
    ...(metricName !== undefined && metricName !== length && { metric: metricName }),
    [length]: length,
    actions: 'actions',
  };
  const chosen = objective.kind in names ? objective.kind : length;
  const solveFor = (kind: ObjectiveKind): void => {
    if (kind !== chosen) send({ type: 'improve', objective: kind });
  };
  return [
    update.origin !== 'parallelize' && [
      html('span', { class: 'quiet', 'aria-hidden': true }, 'Solve for'),
      choice('Solve for', names, chosen, solveFor),
    ],
    !update.progress &&
      !objective.optimal &&
      command('Keep improving', { type: 'improve', objective: objective.kind }),
  ];
}

export function drawCommands(
  update: PlanUpdate,
  story: PlanStory,
  which: () => PlanState['which'],
  exportPicture: () => void,
): Content {
  const forms = story.timing ? (['parallel'] as const) : (['parallel', 'sequential'] as const);
  const planFiles = (type: 'save' | 'copy', verb: string, ending: string): [string, () => void][] =>
    forms.map((form) => [
      `${verb} ${story.timing ? 'timed' : form} plan${ending}`,
      () => send({ type, form, which: which() }),
    ]);
  const isFile = update.origin === 'file';
  const isSolve = !isFile && update.origin !== 'parallelize';
  const parallelize = story.timing ? 'Parallelize (reschedule)' : 'Parallelize';
  return [
    isFile && !update.faults?.length && command(parallelize, { type: 'parallelize' }, true),
    isSolve &&
      menu('explain', 'Explain', [
        ['Planning graph of a goal', () => send({ type: 'showGraph' })],
        ['Search, step by step', () => send({ type: 'showSearch' })],
      ]),
    menu('export', 'Export', [
      ...planFiles('save', 'Save', '…'),
      ...planFiles('copy', 'Copy', ''),
      ['Save picture as SVG…', exportPicture],
    ]),
    update.progress ? stopButton() : isSolve && command([icon('solve'), 'Solve'], { type: 'solve' }),
  ];
}

export function stopButton(): HTMLElement {
  return command([icon('stop'), 'Stop'], { type: 'stop' });
}

function stageName(stage: Stage, { measures }: Solved): Content {
  const names: Record<Stage, Content> = {
    'altalt-p': ['Found by ', plannerName()],
    altalt: 'Found by AltAlt',
    forward: 'Found by forward search',
    prune: 'pruned',
    deorder: measures.makespan === undefined ? 'de-ordered' : 'scheduled',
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
