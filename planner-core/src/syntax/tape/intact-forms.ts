// The intact sections and facts of a definition that has lost a bracket. Each counts as one token, so that the
// search for the bracket costs little more than the section that it is in.
import { SECTION_KEYWORDS } from '../keywords';
import type { Scanner } from '../tokens/scanner';
import { SHAPED_HEADS } from '../brackets/shapes';
import { readBalancedForm } from './balanced-form';
import type { Tape } from './tape';
import type { List } from '../tree';

const SHAPED = SHAPED_HEADS.filter((head) => /^[a-z]/.test(head)).join('|');
const NAME = '[a-z][\\w-]*';
const ATOM = `\\((?!(?:${SHAPED})[ )])${NAME}(?! +(?:start|end|all)\\b)(?: +${NAME}){0,20}\\)`;
/** `(on a b)` or `(= (fuel t) 1)` on one line, with another list after it. */
const FACT = `(?:${ATOM}|\\(= +${ATOM} +[\\d.]+\\))\\s*(?=\\()`;
const PLAIN_FACT = new RegExp(FACT, 'iy');
/** The last fact of a row is left out, since the layout of what follows is judged by it. */
const ROW_OF_FACTS = new RegExp(`\\s*(?:${FACT}){1,500}(?=${FACT})`, 'iy');
const SECTION_START = /\(\s{0,80}:/g;
const OPEN = 40;
const CLOSE = 41;

/** The list at `start`, if it is intact. The scanner is then at its end; otherwise its position is undefined. */
export function readIntactForm(scanner: Scanner, tape: Tape, start: number): List | undefined {
  PLAIN_FACT.lastIndex = start;
  if (PLAIN_FACT.test(scanner.text)) return readBalancedForm(scanner, tape, start, 1);
  if (!startsSection(scanner, start) || !looksClosed(scanner.text, scanner.end)) return undefined;
  const section = readBalancedForm(scanner, tape, start, 1);
  if (!section || !startsSection(scanner, section.end)) return undefined;
  scanner.end = section.end;
  return section;
}

/** The plain facts that come next, if any. Leaves the scanner at the end of the last. */
export function readRowOfFacts(scanner: Scanner, tape: Tape): List[] {
  const { text } = scanner;
  const facts: List[] = [];
  let { end } = scanner;
  ROW_OF_FACTS.lastIndex = end;
  if (!ROW_OF_FACTS.test(text)) return facts;
  const limit = ROW_OF_FACTS.lastIndex;
  for (let start = text.indexOf('(', end); start < limit; start = text.indexOf('(', end)) {
    const fact = readBalancedForm(scanner, tape, start, 1);
    if (!fact) break;
    facts.push(fact);
    end = fact.end;
  }
  scanner.end = end;
  return facts;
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
