import type { Budget } from '../../budget';
import type { Argument, Range } from '../normal-form';
import { substitute } from '../normal-form';
import type { Filter } from './filters';
import type { Index, Relation } from './relation';

/** An atom to match against a relation's tuples with ids from `from` up to `to`. */
export interface Pattern {
  readonly relation: Relation;
  readonly args: readonly Argument[];
  from: number;
  to: number;
}

export interface Query {
  /** The variables to bind. Any others must be bound before the join runs. */
  readonly slots: readonly number[];
  readonly ranges: readonly Range[];
  readonly patterns: readonly Pattern[];
  readonly filters: readonly Filter[];
}

/** What can be tested once some variables are bound. */
interface Tests {
  readonly filters: readonly Filter[];
  readonly patterns: readonly Pattern[];
}

/** One loop of the join: over a pattern's tuples or, with no pattern, over the range of `slot`. */
interface Loop {
  readonly pattern: Pattern | undefined;
  readonly slot: number;
  /** For each argument, whether this loop binds it. */
  readonly binds: readonly boolean[];
  readonly index: Index | undefined;
  /** The arguments known before the loop. */
  readonly key: readonly Argument[];
  readonly tests: Tests;
}

/** Finds the bindings that satisfy a query, with nested loops over hash indexes. */
export class Join {
  private readonly loops: Loop[] = [];
  private readonly tests: Tests;
  private readonly ranges: readonly Range[];
  private readonly tuple: Int32Array;

  /** `first`, if given, is scanned outermost; only that pattern may have a `from` above 0. */
  constructor(
    query: Query,
    private readonly budget: Budget,
    first?: Pattern,
  ) {
    this.ranges = query.ranges;
    let { filters, patterns } = query;
    let width = 2;
    for (const { args } of patterns) width = Math.max(width, args.length);
    this.tuple = new Int32Array(width);

    const isFree = query.ranges.map(() => false);
    for (const slot of query.slots) isFree[slot] = true;
    const isKnown = (arg: Argument): boolean => arg >= 0 || !isFree[~arg];
    const isReady = ({ args }: Filter | Pattern): boolean => args.every(isKnown);
    const takeTests = (): Tests => {
      budget.spend(8 * (filters.length + patterns.length));
      const tests = { filters: filters.filter(isReady), patterns: patterns.filter(isReady) };
      if (tests.filters.length > 0) filters = filters.filter((filter) => !isReady(filter));
      if (tests.patterns.length > 0) patterns = patterns.filter((pattern) => !isReady(pattern));
      return tests;
    };
    this.tests = takeTests();

    while (patterns.length > 0) {
      const scanned = this.loops.length === 0 ? first : undefined;
      const pattern = scanned ?? cheapest(patterns, query, isKnown);
      const { args, relation } = pattern;
      const positions: number[] = [];
      for (let i = 0; i < args.length && !scanned; i++) if (isKnown(args[i])) positions.push(i);
      // Of a variable that stands twice, the first place binds it and the second tests it.
      const binds = args.map((arg) => {
        if (isKnown(arg)) return false;
        isFree[~arg] = false;
        return true;
      });
      const index = positions.length > 0 ? relation.indexOn(positions) : undefined;
      patterns = patterns.filter((other) => other !== pattern);
      this.loops.push({
        pattern,
        slot: -1,
        binds,
        index,
        key: positions.map((i) => args[i]),
        tests: takeTests(),
      });
    }
    for (const slot of query.slots) {
      if (!isFree[slot]) continue;
      isFree[slot] = false;
      this.loops.push({ pattern: undefined, slot, binds: [], index: undefined, key: [], tests: takeTests() });
    }
  }

  /** Calls `visit` with each solution in `binding`, until it answers false. Gives whether it never did. */
  run(binding: Int32Array, visit: () => boolean): boolean {
    return this.descend(0, this.tests, binding, visit);
  }

  private descend(depth: number, tests: Tests, binding: Int32Array, visit: () => boolean): boolean {
    if (!this.passes(tests, binding)) return true;
    if (depth === this.loops.length) return visit();
    const loop = this.loops[depth];
    const { pattern, index } = loop;
    if (!pattern) {
      const { objects } = this.ranges[loop.slot];
      for (let i = 0; i < objects.length; i++) {
        binding[loop.slot] = objects[i];
        if (!this.descend(depth + 1, loop.tests, binding, visit)) return false;
      }
      return true;
    }
    let id = index ? index.first(substitute(loop.key, binding, this.tuple)) : pattern.from;
    for (; id >= 0 && id < pattern.to; id = index ? index.next(id) : id + 1) {
      if (!this.bind(pattern, loop.binds, id, binding)) continue;
      if (!this.descend(depth + 1, loop.tests, binding, visit)) return false;
    }
    return true;
  }

  private bind(
    { relation, args }: Pattern,
    binds: readonly boolean[],
    id: number,
    binding: Int32Array,
  ): boolean {
    const { items } = relation.tuples.values;
    for (let i = 0; i < args.length; i++) {
      const object = items[id * args.length + i];
      const arg = args[i];
      if (binds[i]) {
        if (this.ranges[~arg].includes[object] === 0) return false;
        binding[~arg] = object;
      } else if (object !== (arg < 0 ? binding[~arg] : arg)) return false;
    }
    return true;
  }

  private passes({ filters, patterns }: Tests, binding: Int32Array): boolean {
    this.budget.spend(4 + patterns.length);
    for (let i = 0; i < filters.length; i++) if (!filters[i].passes(binding)) return false;
    for (let i = 0; i < patterns.length; i++) {
      const { relation, args, to } = patterns[i];
      const id = relation.tuples.find(substitute(args, binding, this.tuple));
      if (id < 0 || id >= to) return false;
    }
    return true;
  }
}

/** The pattern that is expected to match the fewest tuples, given the variables bound so far. */
function cheapest(patterns: readonly Pattern[], query: Query, isKnown: (arg: Argument) => boolean): Pattern {
  let best = patterns[0];
  let fewest = Infinity;
  for (const pattern of patterns) {
    const { args, relation } = pattern;
    let free = 0;
    let allowed = 1;
    for (const arg of args) {
      if (isKnown(arg)) continue;
      free++;
      allowed *= query.ranges[~arg].objects.length;
    }
    // A pattern that shares no variable with the loops outside it multiplies their work, so it comes late.
    const penalty = free === args.length ? 4 : 1;
    const expected = penalty * Math.min(allowed, (relation.tuples.size + 1) ** (free / args.length));
    if (expected >= fewest) continue;
    best = pattern;
    fewest = expected;
  }
  return best;
}
