// Lists in a damaged definition that no repair could touch. They count as one token, so that a lost bracket
// costs little more than its own section.
import { SECTION_KEYWORDS } from './keywords';
import type { Scanner } from './scanner';
import { isShaped } from './shapes';
import { readSoundForm } from './sound-form';
import type { Tape } from './tape';
import type { List } from './tree';

/** `(on a b)` or `(= (fuel t) 1)` on one line, with another list after it. */
const PLAIN_FACT = /\((= +\()?([a-z][\w-]*)((?: +[a-z][\w-]*){0,20})\)(?: +[\d.]+\))?(?=\s*\()/iy;
const SECTION_START = /\(\s{0,80}:/g;
const OPEN = 40;
const CLOSE = 41;
const TIME = /^ +(start|end|all)\b/i;

/** The list at `start`, if it is such a one. The scanner is then at its end, and else anywhere. */
export function readWholeForm(scanner: Scanner, tape: Tape, start: number): List | undefined {
  PLAIN_FACT.lastIndex = start;
  const fact = PLAIN_FACT.exec(scanner.text);
  if (fact) {
    const { 0: whole, 1: valued, 2: head, 3: terms } = fact;
    const closesTwice = whole.indexOf(')') < whole.length - 1;
    const isBalanced = valued === undefined ? !closesTwice : closesTwice;
    const isPlain = isBalanced && !isShaped(head.toLowerCase()) && !TIME.test(terms);
    return isPlain ? readSoundForm(scanner, tape, start, 1) : undefined;
  }
  if (!startsSection(scanner, start) || !looksClosed(scanner.text, scanner.end)) return undefined;
  const section = readSoundForm(scanner, tape, start, 1);
  if (!section || !startsSection(scanner, section.end)) return undefined;
  scanner.end = section.end;
  return section;
}

/** Whether one `)` more than `(` comes before the next section: a guess that is far cheaper than a reading. */
function looksClosed(text: string, from: number): boolean {
  SECTION_START.lastIndex = from;
  const end = SECTION_START.exec(text)?.index ?? from;
  let depth = 1;
  for (let at = from; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE) depth--;
    else if (code === OPEN) depth++;
  }
  return depth === 0;
}

function startsSection(scanner: Scanner, from: number): boolean {
  scanner.end = from;
  return scanner.next() === '(' && scanner.next() === 'word' && SECTION_KEYWORDS.has(scanner.word.text);
}
