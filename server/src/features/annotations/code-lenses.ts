import type { CodeLens } from 'vscode-languageserver';
import type { DomainModel, ProblemModel } from '../../../../planner-core/src/model/model';
import { conjunctsOf } from '../../../../planner-core/src/model/task';
import { spellCondition } from '../../../../planner-core/src/model/binding';
import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { SolveResult } from '../../../../planner-core/src/solve/result';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { ClientCommand, type PlanUpdate, ServerCommand } from '../../protocol';
import { planActionsOf } from '../../workspace/models';
import { baseName, relativePath } from '../../workspace/uri';
import { modelsOf, type Reading } from '../../workspace/workspace';
import { positionAt, rangeOf } from '../text/positions';
import { stateOf } from './status';
import { count, listed, outcomeText } from '../text/wording';

/** The latest plan for the file's task. */
export type ShownPlan = Pick<PlanUpdate, 'progress' | 'result' | 'story' | 'failure' | 'stale'>;

interface Lens {
  readonly span: Span;
  readonly title: string;
  readonly command: string;
}

const STEPS_SHOWN = 12;
const LONGEST_PATH = 40;
const NO_PLAN: Record<Exclude<SolveResult['status'], 'solved'>, string> = {
  unsolvable: 'No plan exists',
  limit: 'No plan found',
  'invalid-input': 'Not solved: the task has errors',
  unsupported: 'Not solved: unsupported PDDL',
};

export function codeLenses(reading: Reading, plan: ShownPlan | undefined, hasViews: boolean): CodeLens[] {
  const { file } = reading;
  const chooser = hasViews ? ClientCommand.choosePartner : ServerCommand.pair;
  const lenses = file.isPlan
    ? lensesOfPlanFile(reading, plan, chooser)
    : lensesOfTask(reading, plan, chooser);
  return lenses.map(({ span, title, command }) => ({
    // A lens should lie on one line.
    range: rangeOf(file, { start: span.start, end: span.start }),
    command: { title, command, arguments: [file.file] },
  }));
}

function lensesOfTask(reading: Reading, plan: ShownPlan | undefined, chooser: string): Lens[] {
  const models = modelsOf(reading);
  const span = models.at(-1)?.definition.form;
  if (!span) return [];
  const { story, stale = false } = plan ?? {};
  const notes = models.flatMap((model) =>
    !story ? [] : model.kind === 'domain' ? actionNotes(model, story) : goalNotes(model, story),
  );
  return [
    { span, title: 'Solve with AltAlt^p', command: ServerCommand.solve },
    ...solveLenses(span, plan),
    ...partnerLens(reading, span, chooser),
    ...notes.map(({ span, title }) => ({
      span,
      title: marked(title, stale),
      command: ServerCommand.showPlan,
    })),
  ];
}

function lensesOfPlanFile(reading: Reading, plan: ShownPlan | undefined, chooser: string): Lens[] {
  if (planActionsOf(reading.file).length === 0) return [];
  const span = { start: 0, end: 0 };
  const partner = partnerLens(reading, span, chooser);
  if (!reading.domain) return partner;
  const { state, detail } = stateOf(reading, undefined);
  return [
    { span, title: state === 'ready' ? detail : 'Show plan', command: ServerCommand.showPlan },
    ...(state === 'ready' ? [{ span, title: 'Parallelize', command: ServerCommand.parallelize }] : []),
    ...(plan?.progress ? [{ span, title: 'Stop', command: ServerCommand.stop }] : []),
    ...partner,
  ];
}

function solveLenses(span: Span, plan: ShownPlan | undefined): Lens[] {
  if (!plan) return [];
  const { progress, result, failure, stale } = plan;
  const outcome = result && (result.status === 'solved' ? outcomeText(result) : NO_PLAN[result.status]);
  const summary = failure !== undefined && result?.status !== 'solved' ? 'The solve failed' : outcome;
  const title = summary === undefined ? `${progress?.message ?? 'Solving'}…` : marked(summary, stale);
  return [
    { span, title, command: ServerCommand.showPlan },
    ...(progress ? [{ span, title: 'Stop', command: ServerCommand.stop }] : []),
  ];
}

function partnerLens({ file, header, domain, problem }: Reading, span: Span, command: string): Lens[] {
  const [kind, partner] = header?.kind === 'problem' ? ['domain', domain] : ['problem', problem];
  if (partner === file) return [];
  if (!partner) return [{ span, title: `Choose a ${kind}…`, command }];
  const path = relativePath(file.file, partner.file);
  return [{ span, title: `${kind}: ${path.length > LONGEST_PATH ? baseName(partner.file) : path}`, command }];
}

/** Goals are found again by their text, so that the notes follow them through an edit. */
function goalNotes({ source, goal: whole }: ProblemModel, story: PlanStory): Omit<Lens, 'command'>[] {
  const achievers = new Map(story.goals.filter(({ reached }) => reached).map(({ text, by }) => [text, by]));
  const goals = conjunctsOf(whole);
  const lines = goals.map(({ start }) => positionAt(source, start).line);
  return goals.flatMap((goal, i) => {
    const text = spellCondition(goal);
    const by = achievers.get(text);
    if (by === undefined) return [];
    const note =
      by === null ? 'holds from the start' : `step ${story.actions[by].step + 1}: ${story.actions[by].text}`;
    const sharesLine = lines[i - 1] === lines[i] || lines[i + 1] === lines[i];
    return { span: goal, title: sharesLine ? `${text} ← ${note}` : note };
  });
}

function actionNotes({ actions }: DomainModel, story: PlanStory): Omit<Lens, 'command'>[] {
  return [...actions.values()].map(({ name, form }) => {
    const uses = story.actions.filter((action) => action.name === name);
    if (uses.length === 0) return { span: form, title: 'not used in the plan' };
    const steps = [...new Set(uses.map(({ step }) => String(step + 1)))];
    const times = ['once', 'twice'].at(uses.length - 1) ?? count(uses.length, 'time');
    return {
      span: form,
      title: `used ${times}, in ${steps.length === 1 ? 'step' : 'steps'} ${listed(steps, STEPS_SHOWN)}`,
    };
  });
}

function marked(title: string, stale: boolean): string {
  return stale ? `${title} (stale)` : title;
}
