// What a pasted plan brings along: terminal colours, list markers, a heading, prose.
import type { Diagnostic } from '../../syntax/diagnostic';
import { type Line, readLine } from './plan-line';

/** Some clipboards drop the escape character and keep the rest. */
// eslint-disable-next-line no-control-regex
const COLOUR_CODE = /\u001b\[[\d;]*[A-Za-z]|\[\d+(?:;\d+)*m/g;
/** `- (a x)`, ``2. `a(x)` ``. In `2. (a x)` the number is read as a time. */
const LIST_ITEM = /^(\s*(?:[-*•]\s|\d+\)\s|\d+\.\s(?!\s*\())?\s*)(`?)([^\s()`;]*\([^()`;]*\)[^()`;]*)\2\s*$/;
const NUMBERED_CODE = /^(\s*\d+\.\s+)`([^`]+)`\s*$/;
/** `- 0.5: (a x) [2]`, `3. 0.5: (a x) [2]`. */
const TIMED_ITEM = /^(\s*(?:[-*•]|\d+[.)])\s+)`?[\d.]+:\s*\(/;
const FENCE = /^\s*```/;
const BLANK_OR_COMMENT = /^\s*(;|$)/;
/** `SequentialPlan:`, `## Plan`. */
const HEADING = /^\s*(\p{L}+:\s*$|#+ )/u;
const STARTS_LIKE_ACTION = /^\s*(\(|(step\s+)?-?[\d.][\d.,]*\s*[:(])/i;
/** These may be an action that lacks its brackets, unless they are written like a sentence. */
const BARE_NAMES = /^[\p{L}\d\s_-]+$/u;
const SENTENCE_CASE = /^\s*\p{Lu}\p{Ll}*\s+\p{Ll}/u;

/** Spaces take the codes' places, so that all else keeps its own. */
export function withoutColours(text: string): string {
  return text.includes('[') ? text.replace(COLOUR_CODE, (code) => ' '.repeat(code.length)) : text;
}

/** Likewise for the Markdown around an action in a list. */
export function withoutListMarker(line: Line): Line {
  const item = LIST_ITEM.exec(line.text) ?? NUMBERED_CODE.exec(line.text) ?? TIMED_ITEM.exec(line.text);
  if (!item) return line;
  return {
    ...line,
    text: (' '.repeat(item[1].length) + line.text.slice(item[1].length)).replaceAll('`', ' '),
  };
}

/**
 * The lines above the first action and below the last that are no part of the plan. Between actions nothing is
 * skipped, since a line that cannot be read there may be meant as a step.
 */
export function linesAround(lines: readonly Line[]): Line[] {
  const isFenced = fencedLines(lines);
  const hasFencedPlan = lines.some((line, i) => isFenced[i] && isAction(line));
  const isInPlan = (line: Line, i: number): boolean =>
    hasFencedPlan && !isFenced[i] ? isAction(line) : STARTS_LIKE_ACTION.test(line.text) || isAction(line);
  const [first, last] = [lines.findIndex(isInPlan), lines.findLastIndex(isInPlan)];
  if (first < 0) return [];
  const isText = ({ text }: Line, i: number): boolean => {
    if (BLANK_OR_COMMENT.test(text) || FENCE.test(text)) return false;
    if (hasFencedPlan && !isFenced[i]) return true;
    return /\p{L}/u.test(text) && (BARE_NAMES.test(text) ? SENTENCE_CASE.test(text) : !hasCall(lines[i]));
  };
  return lines.filter((line, i) => (i < first || i > last) && isText(line, i));
}

/** One warning for all the prose. A heading gets none. */
export function proseWarning(file: string, around: readonly Line[]): Diagnostic[] {
  const prose = around.find(({ text }) => !HEADING.test(text));
  if (!prose) return [];
  const edits = around.map(({ start }) => ({ start, end: start, text: '; ' }));
  return [
    {
      file,
      start: prose.start,
      end: prose.start + prose.text.trimEnd().length,
      severity: 'warning',
      code: 'text-outside-plan',
      message: 'The text around the plan is skipped. Other tools will refuse it: a comment starts with `;`.',
      fixes: [{ title: 'Turn the text into comments', file, edits }],
    },
  ];
}

function fencedLines(lines: readonly Line[]): boolean[] {
  let isInside = false;
  return lines.map(({ text }) => (FENCE.test(text) ? (isInside = !isInside) : isInside));
}

function isAction(line: Line): boolean {
  const { actions, mistake } = readLine(line);
  return actions.length > 0 && !mistake;
}

/** It may be an action with a slip in it, such as `move(a, b` or `move a b)`. */
function hasCall({ text }: Line): boolean {
  return /^\s*[^\s(]+\(/.test(text) || (text.includes(')') && !text.includes('('));
}
