import { isMisplaced } from '../keywords';
import { MAX_NESTING } from '../limits';
import type { Scanner } from '../tokens/scanner';
import { startsDefinition } from '../surroundings';
import type { Tape } from './tape';
import type { List } from '../tree';

/**
 * Reads the list at `start`, which stands inside `outerDepth` others. Gives up at the first sign that a bracket
 * is missing or misplaced.
 */
export function readBalancedForm(
  scanner: Scanner,
  tape: Tape,
  start: number,
  outerDepth: number,
): List | undefined {
  const { words } = scanner;
  const open: number[] = [];
  let isHead = false;
  let bracket = start;
  scanner.end = start;
  for (let token = scanner.next(); token !== 'end'; isHead = token === '(', token = scanner.next()) {
    const depth = outerDepth + open.length;
    if (token === '(') {
      if (depth === MAX_NESTING) return undefined;
      open.push(tape.add((bracket = scanner.start), 0, 0));
    } else if (open.length === 0) {
      return undefined;
    } else if (token === ')') {
      const list = open.pop() ?? 0;
      tape.close(list, scanner.end);
      if (open.length === 0) return tape.folded(list);
    } else {
      const { wordNumber } = scanner;
      const word = words.texts[wordNumber];
      tape.add(scanner.start, scanner.end, wordNumber);
      if (words.kinds[wordNumber] === 'keyword' && isMisplaced(word, depth, isHead)) return undefined;
      if (isHead && depth > 1 && word === 'define' && startsDefinition(scanner, bracket)) return undefined;
    }
  }
  return undefined;
}
