// In a plan file: the actions that can run after the lines above the cursor.
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { LimitReached } from '../../../../planner-core/src/budget';
import { withAllDigits } from '../../../../planner-core/src/plan/files/write';
import type { ScheduledAction } from '../../../../planner-core/src/plan/plan';
import { wordsOf } from '../../../../planner-core/src/plan/states/resolve';
import { indexOf } from '../../../../planner-core/src/plan/states/task-index';
import { nextWrittenStep, withDuration } from '../../../../planner-core/src/plan/what-if/continued-text';
import { nextActions } from '../../../../planner-core/src/plan/what-if/next-actions';
import { faultIn, prefixOf } from '../../../../planner-core/src/plan/what-if/prefix';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { verdictOf } from '../../workspace/verdicts';
import type { Reading } from '../../workspace/workspace';
import { lineBefore } from '../text/cursor';
import { positionAt, rangeOf } from '../text/positions';

/** A line up to the word that is being typed: perhaps a time, then perhaps a bracket and some words. */
const LINE_SO_FAR = /^(\s*)(?:(\d+(?:\.\d*)?)\s*:\s*)?(?:\(([^()]*))?$/;

interface Next extends ScheduledAction {
  /** What the line needs in front, where it has no time yet. */
  readonly label: string;
}

/** Whole actions, for a line that has nothing after the cursor but the `)` that the editor has put there. */
export function nextActionItems(reading: Reading, word: Span, isHead: boolean): CompletionItem[] {
  const { file } = reading;
  const restOfLine = /((?:[ \t]*\))?)[ \t]*(?:[;\r\n]|$)/y;
  restOfLine.lastIndex = word.end;
  const closing = restOfLine.exec(file.text)?.[1];
  if (closing === undefined) return [];
  const before = lineBefore(file.text, word.start);
  const indented = word.start - before.trimStart().length;
  return runnable(reading, word.start).map((next, i): CompletionItem => {
    const text = withDuration(next);
    return {
      label: next.action.slice(1, -1),
      kind: CompletionItemKind.Event,
      detail: `can run next: ${next.label}${text}`,
      sortText: `0${String(i).padStart(5, '0')}`,
      textEdit: {
        range: rangeOf(file, { start: word.start, end: word.end + closing.length }),
        newText: isHead ? text.slice(1) : next.label + text,
      },
      ...(isHead &&
        next.label !== '' && {
          additionalTextEdits: [
            { range: rangeOf(file, { start: indented, end: indented }), newText: next.label },
          ],
        }),
    };
  });
}

/** The objects with which the action that is being written can run. */
export function fittingArguments(reading: Reading, word: Span, index: number): Set<string> {
  return new Set(runnable(reading, word.start).flatMap(({ action }) => wordsOf(action)?.[index + 1] ?? []));
}

function runnable(reading: Reading, offset: number): Next[] {
  const verdict = verdictOf(reading);
  const soFar = LINE_SO_FAR.exec(lineBefore(reading.file.text, offset));
  if (verdict?.status !== 'ok' || !soFar) return [];
  const { task, check } = verdict;
  const { isTemporal } = indexOf(task);
  const prefix = prefixOf(task, check, positionAt(reading.file, offset).line + 1);
  const typed = soFar.at(2);
  const last = prefix.written.at(-1)?.time;
  const joinsLastStep = last !== undefined && Number(last) === Number(typed);
  const time = isTemporal
    ? typed === undefined
      ? undefined
      : Number(typed)
    : joinsLastStep
      ? prefix.plan.at(-1)?.time
      : undefined;
  const startingWith = soFar.at(3)?.toLowerCase().match(/\S+/g) ?? [];
  const labelOf = (start: number): string => {
    if (typed !== undefined) return '';
    return isTemporal
      ? `${withAllDigits(start)}: `
      : last === undefined
        ? ''
        : `${nextWrittenStep(prefix)}: `;
  };
  try {
    if (faultIn(task, prefix.plan)) return [];
    return nextActions(task, prefix.plan, { time, startingWith }).map((next) => ({
      ...next,
      label: labelOf(next.time),
    }));
  } catch (error) {
    if (error instanceof LimitReached) return [];
    throw error;
  }
}
