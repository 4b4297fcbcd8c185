// A tree of objects for every version of a file would keep the garbage collector busier than the parser. So a
// balanced form is kept as numbers on a tape, and its small lists turn into objects only while they are needed.
import { IntList } from '../../collections/int-list';
import type { List, Node, Word } from '../tree';
import { WordTable } from '../tokens/words';

/** A node's start, its end, and a word's number or, inverted, where the node after a list stands. */
const FIELDS = 3;
const MOST_NODES_FOLDED = 256;

/** The nodes of a form in the order of the text. */
export class Tape {
  readonly cells: IntList;

  constructor(
    readonly words: WordTable,
    expectedNodes: number,
  ) {
    this.cells = new IntList(FIELDS * expectedNodes);
  }

  /** Gives where the node stands. A list is finished by `close`. */
  add(start: number, end: number, word: number): number {
    const { cells } = this;
    cells.reserve(FIELDS);
    const { items, length } = cells;
    items[length] = start;
    items[length + 1] = end;
    items[length + 2] = word;
    cells.length += FIELDS;
    return length;
  }

  close(list: number, end: number): void {
    this.cells.items[list + 1] = end;
    this.cells.items[list + 2] = ~this.cells.length;
  }

  /** The list that stands at `at`. It stays on the tape if it is small, and else its small lists do. */
  folded(at: number): List {
    const cells = this.cells.items;
    const isSmall = ~cells[at + 2] - at <= FIELDS * MOST_NODES_FOLDED;
    return isSmall ? new FoldedList(this, at, cells[at], cells[at + 1]) : this.list(at, true);
  }

  /** With `folds`, the lists inside it are `folded`. */
  list(at: number, folds: boolean): List {
    const cells = this.cells.items;
    const end = ~cells[at + 2];
    let count = 0;
    for (let child = at + FIELDS; child < end; count++) child = this.after(child);
    const items = new Array<Node>(count);
    for (let i = 0, child = at + FIELDS; i < count; i++, child = this.after(child))
      items[i] = this.node(child, folds);
    return { kind: 'list', items, closed: true, start: cells[at], end: cells[at + 1] };
  }

  firstItem(at: number): Node | undefined {
    return this.after(at) > at + FIELDS ? this.node(at + FIELDS, true) : undefined;
  }

  private node(at: number, folds: boolean): Node {
    const cells = this.cells.items;
    const word = cells[at + 2];
    if (word >= 0) return this.words.word(word, cells[at], cells[at + 1]);
    return folds ? this.folded(at) : this.list(at, false);
  }

  private after(at: number): number {
    const word = this.cells.items[at + 2];
    return word < 0 ? ~word : at + FIELDS;
  }
}

/** A list like any other to its readers. It makes its items at the first look, and keeps them. */
class FoldedList implements List {
  private known: readonly Node[] | undefined = undefined;

  constructor(
    readonly tape: Tape,
    readonly at: number,
    readonly start: number,
    readonly end: number,
  ) {}

  get kind(): 'list' {
    return 'list';
  }

  get closed(): boolean {
    return true;
  }

  get items(): readonly Node[] {
    return (this.known ??= this.tape.list(this.at, false).items);
  }
}

/** An equal node whose items the tree does not keep: for code that goes through a whole file once. */
export function unfolded<Kind extends Node>(node: Kind): Kind | List {
  return node instanceof FoldedList ? node.tape.list(node.at, false) : node;
}

/** Unfolds nothing. */
export function firstItem(list: List): Node | undefined {
  return list instanceof FoldedList ? list.tape.firstItem(list.at) : list.items.at(0);
}

/** Looks at one list of words after another, and makes no object. All must come from one text. */
export class FlatList {
  length = 0;
  private words = new WordTable('');
  private cells: Int32Array = new Int32Array(0);
  private first = 0;

  /** False unless the node is on the tape and has no list inside it. */
  open(node: Node): boolean {
    if (!(node instanceof FoldedList)) return false;
    const cells = node.tape.cells.items;
    const first = node.at + FIELDS;
    const end = ~cells[node.at + 2];
    for (let at = first; at < end; at += FIELDS) if (cells[at + 2] < 0) return false;
    this.words = node.tape.words;
    this.cells = cells;
    this.first = first;
    this.length = (end - first) / FIELDS;
    return true;
  }

  /** The numbers of the words are below this. */
  get vocabularySize(): number {
    return this.words.texts.length;
  }

  /** Words with one number have one text. */
  numberAt(i: number): number {
    return this.cells[this.first + FIELDS * i + 2];
  }

  textAt(i: number): string {
    return this.words.texts[this.numberAt(i)];
  }

  kindAt(i: number): Word['kind'] {
    return this.words.kinds[this.numberAt(i)];
  }

  startAt(i: number): number {
    return this.cells[this.first + FIELDS * i];
  }

  endAt(i: number): number {
    return this.cells[this.first + FIELDS * i + 1];
  }
}
