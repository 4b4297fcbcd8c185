import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { ObjectiveKind } from '../../../../planner-core/src/plan/objective';
import type { Solved, Stage } from '../../../../planner-core/src/solve/result';
import { isBestPossible, type PlanUpdate } from '../../../../server/src/protocol';
import { choice, command, menu } from '../page/controls';
import { classes, type Content, html } from '../page/dom';
import { send } from '../page/host';
import { icon } from '../page/icons';
import { plannerName } from '../page/marks';
import { prose } from '../page/notices';
import { type PlanState, shownExtra } from './state';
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

/** Which stages made the plan on show, or where an extra plan is from. */
export function drawOrigin(state: PlanState): Content {
  const [{ update, which }, extra] = [state, shownExtra(state)];
  if (!update) return undefined;
  const solved = solvedResult(update);
  const isFromFile = update.origin === 'parallelize' || solved?.foundBy[0] === 'deorder';
  const stages = solved && [
    isFromFile && (update.origin === 'parallelize' ? 'From the file' : 'From a plan file'),
    ((which === 'first' && solved.firstPlan?.foundBy) || solved.foundBy).map((stage, index) => [
      (index > 0 || isFromFile) && ' → ',
      stageName(stage, solved),
    ]),
  ];
  return [
    (extra ?? stages) && html('p', { class: 'stages' }, extra ? prose(extra.note ?? extra.label) : stages),
    update.progress &&
      html(
        'p',
        { class: 'progress', title: update.progress.message },
        icon('busy'),
        html('span', {}, prose(update.progress.message)),
      ),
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
      !isBestPossible(solved) &&
      command('Keep improving', { type: 'improve', objective: objective.kind }),
  ];
}

export function drawCommands(
  update: PlanUpdate,
  story: PlanStory,
  which: () => PlanState['which'],
  exportPicture: () => void,
  compareMenu: Content,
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
    isFile &&
      which() === 'best' &&
      !update.faults?.length &&
      command(parallelize, { type: 'parallelize' }, true),
    isSolve &&
      menu('explain', 'Explain', [
        ['Initial state and goal', () => send({ type: 'showState' })],
        ['Planning graph of a goal', () => send({ type: 'showGraph' })],
        ['Search, step by step', () => send({ type: 'showSearch' })],
      ]),
    compareMenu,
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
    sat: 'Found by the SAT solver',
    prune: 'pruned',
    deorder: measures.makespan === undefined ? 'de-ordered' : 'scheduled',
    tighten: 'tightened',
  };
  return names[stage];
}
