import { IntList } from '../../collections/int-list';
import { FALSE, type Literal, type Trail, TRUE } from './trail';

// A clause is a header followed by its literals, of which the first two are watched.
const SIZE = 0;
/** How many decision levels it spanned when learned; 0 for a given clause. */
const GLUE = 1;
/** Where the last search for a new watch stopped. */
const CURSOR = 2;
/** For each watch, the next clause that watches the same literal. */
const NEXT = 3;
const HEADER = 5;

const NONE = 0;
/** Clauses with this much glue or less are never forgotten. */
const KEPT_GLUE = 3;

/** Clauses of two literals or more in one array, with their watch lists threaded through it. */
export class Clauses {
  learnedCount = 0;
  private readonly store = new IntList();
  private readonly watchers: Int32Array;

  constructor(
    variableCount: number,
    private readonly trail: Trail,
  ) {
    this.watchers = new Int32Array(2 * variableCount);
    this.store.push(NONE);
  }

  /** Holds every clause's literals, from `firstOf` up to `endOf`. A clause that implies a literal has it first. */
  get memory(): Int32Array {
    return this.store.items;
  }

  firstOf(clause: number): number {
    return clause + HEADER;
  }

  endOf(clause: number): number {
    return clause + HEADER + this.store.items[clause + SIZE];
  }

  add(literals: IntList, glue: number): number {
    const { store } = this;
    const clause = store.length;
    store.reserve(HEADER + literals.length);
    const memory = store.items;
    memory[clause + SIZE] = literals.length;
    memory[clause + GLUE] = glue;
    for (let i = 0; i < literals.length; i++) memory[clause + HEADER + i] = literals.items[i];
    store.length += HEADER + literals.length;
    this.watch(clause);
    if (glue > KEPT_GLUE) this.learnedCount++;
    return clause;
  }

  /** Visits the clauses that watch a literal which has turned false. Gives false on a conflict. */
  propagate(falsified: Literal): boolean {
    const { watchers, trail } = this;
    const { values } = trail;
    const memory = this.store.items;
    let previous = NONE;
    for (let clause = watchers[falsified], next; clause !== NONE; clause = next) {
      const first = clause + HEADER;
      if (memory[first] === falsified) {
        memory[first] = memory[first + 1];
        memory[first + 1] = falsified;
        next = memory[clause + NEXT];
        memory[clause + NEXT] = memory[clause + NEXT + 1];
        memory[clause + NEXT + 1] = next;
      } else next = memory[clause + NEXT + 1];

      const isSatisfied = values[memory[first]] === TRUE;
      const found = isSatisfied ? -1 : this.findWatch(clause);
      if (found < 0) {
        if (!isSatisfied && !trail.imply(memory[first], clause)) return false;
        previous = clause;
        continue;
      }
      const literal = memory[found];
      memory[found] = falsified;
      memory[first + 1] = literal;
      if (previous === NONE) watchers[falsified] = next;
      else memory[previous + NEXT + 1] = next;
      memory[clause + NEXT + 1] = watchers[literal];
      watchers[literal] = clause;
    }
    return true;
  }

  /** Forgets the worse half of the learned clauses. Clauses move, so no decision may stand. */
  forgetHalf(): void {
    const { store, watchers, trail } = this;
    const memory = store.items;
    const glues: number[] = [];
    for (let clause = 1; clause < store.length; clause = this.endOf(clause)) {
      if (memory[clause + GLUE] > KEPT_GLUE) glues.push(memory[clause + GLUE]);
      watchers[memory[clause + HEADER]] = watchers[memory[clause + HEADER + 1]] = NONE;
    }
    const median = glues.sort((a, b) => a - b)[glues.length >> 1];
    let olderTiesToDrop = glues.lastIndexOf(median) + 1 - (glues.length >> 1);
    let size = 1;
    this.learnedCount = 0;
    for (let clause = 1, end; clause < store.length; clause = end) {
      end = this.endOf(clause);
      const glue = memory[clause + GLUE];
      if (glue > median || (glue === median && olderTiesToDrop-- > 0)) continue;
      if (
        trail.values[memory[clause + HEADER]] === TRUE ||
        trail.values[memory[clause + HEADER + 1]] === TRUE
      )
        continue;
      memory.copyWithin(size, clause, end);
      this.watch(size);
      size += end - clause;
      if (glue > KEPT_GLUE) this.learnedCount++;
    }
    store.length = size;
  }

  /** The position of an unwatched literal that is not false, or -1. */
  private findWatch(clause: number): number {
    const { values } = this.trail;
    const memory = this.store.items;
    const cursor = memory[clause + CURSOR];
    const end = clause + HEADER + memory[clause + SIZE];
    for (let i = cursor; i < end; i++) if (values[memory[i]] !== FALSE) return (memory[clause + CURSOR] = i);
    for (let i = clause + HEADER + 2; i < cursor; i++)
      if (values[memory[i]] !== FALSE) return (memory[clause + CURSOR] = i);
    return -1;
  }

  private watch(clause: number): void {
    const memory = this.store.items;
    memory[clause + CURSOR] = clause + HEADER + 2;
    for (let i = 0; i < 2; i++) {
      const literal = memory[clause + HEADER + i];
      memory[clause + NEXT + i] = this.watchers[literal];
      this.watchers[literal] = clause;
    }
  }
}
