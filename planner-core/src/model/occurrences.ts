import { IntList } from '../collections/int-list';
import type { Span } from '../syntax/source';
import type { ActionDeclaration, Declaration, Occurrence, Use } from './symbols';

/** A start, an end, and the number of a `Meaning`. */
const FIELDS = 3;

type Meaning = Omit<Occurrence, keyof Span>;

/**
 * Every name in a definition that could be resolved, declarations included. They are kept as numbers, since a
 * file has very many and most questions are about one.
 */
export class Occurrences {
  private readonly cells: IntList;
  private readonly meanings: Meaning[] = [];
  /** The number of each declaration's latest meaning, which the next occurrence is likely to share. */
  private readonly latest = new Map<Declaration, number>();

  constructor(expected: number) {
    this.cells = new IntList(FIELDS * expected);
  }

  add({ start, end }: Span, declaration: Declaration, use: Use, action: ActionDeclaration | undefined): void {
    const { cells, meanings } = this;
    let meaning = this.latest.get(declaration);
    if (meaning === undefined || meanings[meaning].use !== use || meanings[meaning].action !== action) {
      meaning = meanings.push({ declaration, use, action }) - 1;
      if (use !== 'declares') this.latest.set(declaration, meaning);
    }
    cells.push(start);
    cells.push(end);
    cells.push(meaning);
  }

  /** Those whose declaration passes the test, in the order of the text. */
  list(isWanted: (declaration: Declaration) => boolean = () => true): Occurrence[] {
    const { items, length } = this.cells;
    const wanted = this.meanings.map(({ declaration }) => isWanted(declaration));
    const found: Occurrence[] = [];
    for (let at = 0; at < length; at += FIELDS) if (wanted[items[at + 2]]) found.push(this.occurrence(at));
    return found.sort((a, b) => a.start - b.start);
  }

  /** The names of the actions that use a declaration in some way, in the order of the text. */
  actionsThat(use: Use, declaration: Declaration): string[] {
    const names = new Set<string>();
    for (const meaning of this.meanings) {
      if (meaning.declaration === declaration && meaning.use === use && meaning.action)
        names.add(meaning.action.name);
    }
    return [...names];
  }

  /** The name that the offset lies in or at the end of. Between two names, the second. */
  at(offset: number): Occurrence | undefined {
    const { items, length } = this.cells;
    let found = -1;
    for (let at = 0; at < length; at += FIELDS) {
      if (items[at] <= offset && offset <= items[at + 1] && (found < 0 || items[at] >= items[found]))
        found = at;
    }
    return found < 0 ? undefined : this.occurrence(found);
  }

  private occurrence(at: number): Occurrence {
    const { items } = this.cells;
    const { declaration, use, action } = this.meanings[items[at + 2]];
    return { start: items[at], end: items[at + 1], declaration, use, action };
  }
}
