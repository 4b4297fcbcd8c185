import type { Budget } from '../budget';
import type { Argument, Range } from './normal-form';
import { substitute } from './normal-form';
import type { Index, Relation } from './relation';

/** An atom to match against a relation's tuples with ids from `from` up to `to`. */
export interface Pattern {
  readonly relation: Relation;
  readonly args: readonly Argument[];
  from: number;
  to: number;
}

/** A test on bound variables: that a tuple is absent from a relation or, with none, that two objects are the same. */
export interface Filter {
  readonly relation: Relation | undefined;
  readonly args: readonly Argument[];
  readonly negated: boolean;
}

export interface Query {
  /** The variables to bind. Any others must be bound before the join runs. */
  readonly slots: readonly number[];
  readonly ranges: readonly Range[];
  readonly patterns: readonly Pattern[];
  readonly filters: readonly Filter[];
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
  readonly filters: readonly Filter[];
}

/** Finds the bindings that satisfy a query, with nested loops over hash indexes. */
export class Join {
  private readonly loops: Loop[] = [];
  private readonly filters: readonly Filter[];
  private readonly ranges: readonly Range[];
  private readonly tuple: Int32Array;

  /** `first`, if given, is scanned outermost; only that pattern may have a `from` above 0. */
  constructor(
    query: Query,
    private readonly budget: Budget,
    first?: Pattern,
  ) {
    this.ranges = query.ranges;
    let width = 2;
    for (const { args } of [...query.patterns, ...query.filters]) width = Math.max(width, args.length);
    this.tuple = new Int32Array(width);

    const isFree = query.ranges.map(() => false);
    for (const slot of query.slots) isFree[slot] = true;
    const isKnown = (arg: Argument): boolean => arg >= 0 || !isFree[~arg];
    let waiting = query.filters;
    const takeFilters = (): readonly Filter[] => {
      if (waiting.length === 0) return waiting;
      const ready = waiting.filter(({ args }) => args.every(isKnown));
      waiting = waiting.filter((filter) => !ready.includes(filter));
      return ready;
    };
    this.filters = takeFilters();

    const remaining = query.patterns.slice();
    while (remaining.length > 0) {
      const isFirst = first !== undefined && this.loops.length === 0;
      const [pattern] = remaining.splice(
        isFirst ? remaining.indexOf(first) : cheapest(remaining, query, isKnown),
        1,
      );
      const { args, relation } = pattern;
      const positions: number[] = [];
      if (!isFirst) for (let i = 0; i < args.length; i++) if (isKnown(args[i])) positions.push(i);
      const isPartial = positions.length > 0 && positions.length < args.length;
      const binds = args.map((arg) => !isKnown(arg) && !(isFree[~arg] = false));
      const index = isPartial ? relation.indexOn(positions) : undefined;
      this.loops.push({
        pattern,
        slot: -1,
        binds,
        index,
        key: positions.map((i) => args[i]),
        filters: takeFilters(),
      });
    }
    for (const slot of query.slots) {
      if (!isFree[slot]) continue;
      isFree[slot] = false;
      this.loops.push({
        pattern: undefined,
        slot,
        binds: [],
        index: undefined,
        key: [],
        filters: takeFilters(),
      });
    }
  }

  /** Calls `visit` with each solution in `binding`, until it answers false. Gives whether it never did. */
  run(binding: Int32Array, visit: () => boolean): boolean {
    return this.descend(0, this.filters, binding, visit);
  }

  private descend(
    depth: number,
    filters: readonly Filter[],
    binding: Int32Array,
    visit: () => boolean,
  ): boolean {
    this.budget.spend(4);
    for (let i = 0; i < filters.length; i++) if (!this.passes(filters[i], binding)) return true;
    if (depth === this.loops.length) return visit();
    const loop = this.loops[depth];
    const { pattern, index } = loop;
    if (!pattern) {
      const { objects } = this.ranges[loop.slot];
      for (let i = 0; i < objects.length; i++) {
        binding[loop.slot] = objects[i];
        if (!this.descend(depth + 1, loop.filters, binding, visit)) return false;
      }
      return true;
    }
    const { tuples } = pattern.relation;
    const key = substitute(loop.key, binding, this.tuple);
    if (loop.key.length === tuples.width) {
      const id = tuples.find(key);
      return id < 0 || id >= pattern.to || this.descend(depth + 1, loop.filters, binding, visit);
    }
    for (
      let id = index ? index.first(key) : pattern.from;
      id >= 0 && id < pattern.to;
      id = index ? index.next(id) : id + 1
    ) {
      if (
        this.bind(pattern, loop.binds, id, binding) &&
        !this.descend(depth + 1, loop.filters, binding, visit)
      )
        return false;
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

  private passes({ relation, args, negated }: Filter, binding: Int32Array): boolean {
    const tuple = substitute(args, binding, this.tuple);
    return (relation ? relation.tuples.find(tuple) >= 0 : tuple[0] === tuple[1]) !== negated;
  }
}

/** The pattern that is expected to match the fewest tuples, given the variables bound so far. */
function cheapest(patterns: readonly Pattern[], query: Query, isKnown: (arg: Argument) => boolean): number {
  let best = 0;
  let fewest = Infinity;
  for (let i = 0; i < patterns.length; i++) {
    const { args, relation } = patterns[i];
    let free = 0;
    let allowed = 1;
    for (const arg of args) {
      if (isKnown(arg)) continue;
      free++;
      allowed *= query.ranges[~arg].objects.length;
    }
    if (free === 0) return i;
    // A pattern that shares no variable with the loops outside it multiplies their work, so it comes late.
    const penalty = free === args.length ? 4 : 1;
    const expected = penalty * Math.min(allowed, (relation.tuples.size + 1) ** (free / args.length));
    if (expected < fewest) [best, fewest] = [i, expected];
  }
  return best;
}
