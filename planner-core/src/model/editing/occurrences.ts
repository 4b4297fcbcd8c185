import { IntList } from '../../collections/int-list';
import type { Span } from '../../syntax/source';
import type { ActionDeclaration, Declaration, Occurrence, Use } from './symbols';

/** A start, an end, and the number of a `Meaning`. */
const FIELDS = 3;

/** What a name refers to and how it is used, which many of its occurrences share. */
export type Meaning = Omit<Occurrence, keyof Span>;

/** Some occurrences, apart from their index. The cells number the meanings from 0. */
export interface Excerpt {
  readonly cells: readonly number[];
  readonly meanings: readonly Meaning[];
}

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

  get count(): number {
    return this.cells.length / FIELDS;
  }

  add({ start, end }: Span, declaration: Declaration, use: Use, action: ActionDeclaration | undefined): void {
    const { meanings } = this;
    let meaning = this.latest.get(declaration);
    if (meaning === undefined || meanings[meaning].use !== use || meanings[meaning].action !== action) {
      meaning = this.addMeaning(declaration, use, action);
      if (use !== 'declares') this.latest.set(declaration, meaning);
    }
    this.addPlace(start, end, meaning);
  }

  /** Gives the number that `addPlace` takes. */
  addMeaning(declaration: Declaration, use: Use, action: ActionDeclaration | undefined): number {
    return this.meanings.push({ declaration, use, action }) - 1;
  }

  addPlace(start: number, end: number, meaning: number): void {
    const { cells } = this;
    cells.reserve(FIELDS);
    const { items, length } = cells;
    items[length] = start;
    items[length + 1] = end;
    items[length + 2] = meaning;
    cells.length += FIELDS;
  }

  /** All that were added since there were `count`. */
  since(count: number): Excerpt {
    const { items, length } = this.cells;
    const numbers = new Map<number, number>();
    const cells: number[] = [];
    for (let at = FIELDS * count; at < length; at += FIELDS) {
      const number = numbers.get(items[at + 2]) ?? numbers.size;
      numbers.set(items[at + 2], number);
      cells.push(items[at], items[at + 1], number);
    }
    return { cells, meanings: Array.from(numbers.keys(), (meaning) => this.meanings[meaning]) };
  }

  /** Adds an excerpt's places, `shift` further on in the text. */
  append({ cells, meanings }: Excerpt, shift: number): void {
    const first = this.meanings.length;
    for (const meaning of meanings) this.meanings.push(meaning);
    for (let at = 0; at < cells.length; at += FIELDS)
      this.addPlace(cells[at] + shift, cells[at + 1] + shift, first + cells[at + 2]);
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
