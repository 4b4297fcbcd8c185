// The hover on a line of a plan file: what the action needs there, who supplies it, and what it changes.
import { LimitReached } from '../../../../planner-core/src/budget';
import type { Task } from '../../../../planner-core/src/model/task';
import { type ActionStory, tellAction } from '../../../../planner-core/src/plan/causes/one-action';
import type { Need, StoryAction } from '../../../../planner-core/src/plan/causes/story';
import type { PlanCheck } from '../../../../planner-core/src/plan/files/check';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { ClientCommand } from '../../protocol';
import { firstFailingLine, type Verdict, verdictOf } from '../../workspace/verdicts';
import type { Reading } from '../../workspace/workspace';
import type { Markup } from '../text/markup';
import { positionAt } from '../text/positions';
import { listed } from '../text/wording';

const ROWS_SHOWN = 12;
const USERS_SHOWN = 4;

interface Step {
  readonly story: ActionStory;
  readonly task: Task;
  readonly check: PlanCheck;
  /** The action's place in the plan. */
  readonly index: number;
  readonly markup: Markup;
}

export function describeStep(
  reading: Reading,
  offset: number,
  markup: Markup,
): { readonly span: Span; readonly paragraphs: (string | undefined)[] } | undefined {
  const { file } = reading;
  const verdict = file.isPlan ? verdictOf(reading) : undefined;
  if (verdict?.status !== 'ok') return undefined;
  const { task, check } = verdict;
  const line = positionAt(file, offset).line + 1;
  const onLine = check.written.filter((action) => action.line === line).sort((a, b) => a.start - b.start);
  const written = onLine.find(({ end }) => offset <= end) ?? onLine.at(-1);
  if (!written) return undefined;
  const index = check.written.indexOf(written);
  const story = storyOf(verdict, index);
  if (!story) return undefined;

  const step = { story, task, check, index, markup };
  const failing = firstFailingLine(file, check) ?? Infinity;
  const [title, keptLines] =
    failing === line ? ['Finish the plan from before it', line - 1] : ['Finish the plan from here', line];
  const finish =
    failing < line ? undefined : markup.link(title, ClientCommand.finishPlan, [file.file, keptLines]);
  const [needs, changes] = [needRows(step), changeRows(step)];
  if (failing === line && needs.length + changes.length === 0) return { span: written, paragraphs: [finish] };
  return {
    span: { start: Math.min(offset, written.start), end: Math.max(offset, written.end) },
    paragraphs: [
      // A long hover is cut short, so the link is at the top.
      `${markup.strong(whenOf(story.action))}: ${markup.code(story.action.text)}${finish ? ` · ${finish}` : ''}`,
      needs.length > 0 ? `Needs:\n${bullets(needs)}` : 'It needs nothing that an action changes.',
      changes.length > 0 ? `Changes:\n${bullets(changes)}` : 'It changes nothing.',
      failing < line
        ? `The plan fails at line ${failing}. This is what would happen if it went on regardless.`
        : undefined,
    ],
  };
}

function storyOf(
  { task, check, memory }: Extract<Verdict, { status: 'ok' }>,
  index: number,
): ActionStory | undefined {
  try {
    return tellAction(task, check.schedule, index, memory.known);
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}

function whenOf({ step, time, duration }: StoryAction): string {
  if (time === undefined) return `Step ${step + 1}`;
  return duration === undefined
    ? `At ${rounded(time)}`
    : `From ${rounded(time)} to ${rounded(time + duration)}`;
}

function needRows(step: Step): string[] {
  const { story, markup } = step;
  return story.action.needs
    .toSorted((a, b) => Number(b.unmet ?? false) - Number(a.unmet ?? false))
    .map(
      (need) =>
        `${need.when ? `${need.when} ` : ''}${markup.code(need.fact)}${valuesIn(step, need)}: ${supplierOf(step, need)}`,
    );
}

function supplierOf({ task, check, index, markup }: Step, { from, unmet, timedLiteral }: Need): string {
  if (unmet) return markup.strong('does not hold');
  if (timedLiteral !== undefined)
    return `from the timed literal at ${rounded(task.problem.timedLiterals[timedLiteral].time)}`;
  if (from === null) return 'from the initial state';
  return from === index
    ? 'from its own start'
    : `from line ${check.written[from].line}, ${markup.code(check.written[from].text)}`;
}

/** The changing numbers in a comparison, as they are when it is tested. One that must hold over all has no one moment. */
function valuesIn({ story, markup }: Step, { fact, when }: Need): string {
  if (when === 'over all') return '';
  const values = [...new Set(fact.match(/\([^()]*\)/g))].flatMap((fluent) => {
    const value = story.values[when === 'at end' ? 'atEnd' : 'atStart'].get(fluent);
    return value === undefined ? [] : `${markup.code(fluent)} = ${rounded(value)}`;
  });
  return values.length > 0 ? `, with ${values.join(' and ')}` : '';
}

function changeRows(step: Step): string[] {
  const { story, markup } = step;
  const { adds, deletes, atEnd, updates = [] } = story.action;
  const rowsAt = (
    when: 'at start' | 'at end' | undefined,
    added: readonly string[],
    deleted: readonly string[],
  ): string[] =>
    [
      ...added.map((fact) => `adds ${markup.code(fact)}${usersOf(step, fact)}`),
      ...deleted.map((fact) => `deletes ${markup.code(fact)}${usersOf(step, `(not ${fact})`)}`),
      ...updates
        .filter((update) => update.when === when)
        .map(
          ({ fluent, from, to }) =>
            `${markup.code(fluent)}: ${from === null ? 'no value' : rounded(from)} → ${rounded(to)}`,
        ),
    ].map((row) => (when ? `${when} ${row}` : row));
  if (!atEnd) return rowsAt(undefined, adds, deletes);
  return [
    ...rowsAt(
      'at start',
      adds.slice(0, adds.length - atEnd.adds.length),
      deletes.slice(0, deletes.length - atEnd.deletes.length),
    ),
    ...rowsAt('at end', atEnd.adds, atEnd.deletes),
  ];
}

function usersOf({ story, check }: Step, fact: string): string {
  const lines = (story.users.get(fact) ?? []).map((user) => String(check.written[user].line));
  const users = [
    ...(lines.length > 0 ? [`${lines.length === 1 ? 'line' : 'lines'} ${listed(lines, USERS_SHOWN)}`] : []),
    ...(story.goals.has(fact) ? ['the goal'] : []),
  ];
  return users.length > 0 ? `, for ${users.join(' and ')}` : '';
}

function rounded(value: number): number {
  return Number(value.toFixed(6));
}

function bullets(rows: readonly string[]): string {
  const rest = rows.length > ROWS_SHOWN ? [`and ${rows.length - ROWS_SHOWN} more`] : [];
  return [...rows.slice(0, ROWS_SHOWN), ...rest].map((row) => `- ${row}`).join('\n');
}
