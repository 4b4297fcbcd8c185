import type { CodeLens } from 'vscode-languageserver';
import type { DomainModel, ProblemModel } from '../../../../planner-core/src/model/model';
import { conjunctsOf } from '../../../../planner-core/src/model/task';
import { spellCondition } from '../../../../planner-core/src/model/binding';
import type { PlanStory, StoryAction } from '../../../../planner-core/src/plan/causes/story';
import type { SolveResult } from '../../../../planner-core/src/solve/result';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { headOf } from '../../../../planner-core/src/syntax/tree';
import { ClientCommand, type PlanUpdate, ServerCommand } from '../../protocol';
import type { Analysis } from '../../workspace/analyses';
import { hasDurativeActions, planActionsOf } from '../../workspace/models';
import { baseName, relativePath } from '../../workspace/uri';
import { modelsOf, type Reading } from '../../workspace/workspace';
import { positionAt, rangeOf } from '../text/positions';
import { stateOf } from './status';
import { whatIfLenses } from './what-if-lenses';
import { count, listed, outcomeText } from '../text/wording';

/** The latest plan for the file's task. */
export type ShownPlan = Pick<PlanUpdate, 'progress' | 'result' | 'story' | 'failure' | 'stale'>;

export interface Lens {
  readonly span: Span;
  readonly title: string;
  readonly command: string;
  /** The action of the plan that the lens tells of, as an index into its story. */
  readonly action?: number;
  /** The command's second argument. */
  readonly detail?: string | number;
}

const STARTS_SHOWN = 12;
const LONGEST_PATH = 40;
const NO_PLAN: Record<Exclude<SolveResult['status'], 'solved'>, string> = {
  unsolvable: 'No plan exists',
  limit: 'No plan found',
  'invalid-input': 'Not solved: the task has errors',
  unsupported: 'Not solved: unsupported PDDL',
};

export function codeLenses(
  reading: Reading,
  plan: ShownPlan | undefined,
  analysis: Analysis | undefined,
  hasViews: boolean,
): CodeLens[] {
  const { file } = reading;
  const chooser = hasViews ? ClientCommand.choosePartner : ServerCommand.pair;
  const lenses = file.isPlan
    ? lensesOfPlanFile(reading, plan, chooser)
    : lensesOfTask(reading, plan, chooser);
  if (hasViews) lenses.push(...pictureLens(reading));
  lenses.push(...whatIfLenses(reading, plan?.story, analysis, hasViews));
  return lenses.map(({ span, title, command, action, detail }) => ({
    // A lens should lie on one line.
    range: rangeOf(file, { start: span.start, end: span.start }),
    command:
      hasViews && action !== undefined
        ? { title, command: ClientCommand.showPlan, arguments: [file.file, action] }
        : { title, command, arguments: detail === undefined ? [file.file] : [file.file, detail] },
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
    ...notes.map((note) => ({
      ...note,
      title: marked(note.title, stale),
      command: ServerCommand.showPlan,
    })),
  ];
}

function pictureLens(reading: Reading): Lens[] {
  const problem = reading.domain && modelsOf(reading).find(({ kind }) => kind === 'problem');
  const span = problem?.definition.sections.find((section) => headOf(section) === ':init');
  return span ? [{ span, title: 'Show as a picture', command: ClientCommand.showState }] : [];
}

function lensesOfPlanFile(reading: Reading, plan: ShownPlan | undefined, chooser: string): Lens[] {
  if (planActionsOf(reading.file).length === 0) return [];
  const span = { start: 0, end: 0 };
  const partner = partnerLens(reading, span, chooser);
  if (!reading.domain) return partner;
  const { state, detail } = stateOf(reading, undefined);
  const isTimed = hasDurativeActions(reading);
  const parallelize = isTimed ? 'Parallelize (reschedule)' : 'Parallelize';
  return [
    { span, title: state === 'ready' ? detail : 'Show plan', command: ServerCommand.showPlan },
    ...(state === 'ready' ? [{ span, title: parallelize, command: ServerCommand.parallelize }] : []),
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
      by === null ? unaided(story, text) : `${whenText(story.actions[by])}: ${story.actions[by].text}`;
    const sharesLine = lines[i - 1] === lines[i] || lines[i + 1] === lines[i];
    return { span: goal, title: sharesLine ? `${text} ← ${note}` : note, action: by ?? undefined };
  });
}

function actionNotes({ actions }: DomainModel, story: PlanStory): Omit<Lens, 'command'>[] {
  return [...actions.values()].map(({ name, form }) => {
    const uses = story.actions.filter((action) => action.name === name);
    if (uses.length === 0) return { span: form, title: 'not used in the plan' };
    const starts = [...new Set(uses.map(({ step, time }) => timeText(time ?? step + 1)))];
    const where = story.timing ? 'at' : starts.length === 1 ? 'in step' : 'in steps';
    const times = ['once', 'twice'].at(uses.length - 1) ?? count(uses.length, 'time');
    return {
      span: form,
      title: `used ${times}, ${where} ${listed(starts, STARTS_SHOWN)}`,
      action: story.actions.indexOf(uses[0]),
    };
  });
}

/** A goal that no action achieves. */
function unaided({ timing }: PlanStory, goal: string): string {
  const literal = timing?.timedLiterals.findLast(({ text }) => text === goal);
  return literal ? `at ${timeText(literal.time)}: a timed literal` : 'holds from the start';
}

/** "step 3", "at 4" or "4 to 6.5". */
function whenText({ step, time, duration }: StoryAction): string {
  if (time === undefined) return `step ${step + 1}`;
  return duration === undefined
    ? `at ${timeText(time)}`
    : `${timeText(time)} to ${timeText(time + duration)}`;
}

function timeText(time: number): string {
  return String(Number(time.toFixed(4)));
}

function marked(title: string, stale: boolean): string {
  return stale ? `${title} (stale)` : title;
}
