// Invariant synthesis by guess, check and refine (Helmert 2009, "Concise finite-domain representations for PDDL
// planning tasks"). It also keeps the near misses: candidates that would hold if an action deleted what it needs.
import { type Atom, isVariable, type Term } from '../model/task';
import type { Work } from '../work';
import { addsMany, type Balance, balanceOf, comesWith, isExchange, isSurelyTrue } from './balance';
import { byInstance, type Candidate, hasCountedArguments, instanceOf, keyOf } from './candidate';
import { isSameList, isSamePattern } from './ranges';
import { type Change, isNeeded, type Mention, type Schema, type Schemas } from './schemas';

/** An add that would be paid for if the action deleted `kept`, which it needs. */
export interface Lapse {
  readonly schema: Schema;
  readonly added: Change;
  readonly kept: Mention;
}

/**
 * A candidate that every action keeps, but for its lapses: with none, it is an invariant. Where a single move lacks the
 * delete that the other moves have, that lapse is a finding even if some action makes such atoms out of nothing.
 */
export interface Finding {
  readonly candidate: Candidate;
  readonly balances: readonly Balance[];
  readonly lapses: readonly Lapse[];
  /** The atoms of `:init`, by instance. */
  readonly start: ReadonlyMap<string, readonly Atom[]>;
}

/** In effects and facts looked at. Domains that come already ground have more candidates than can be tried. */
const MOST_WORK = 100_000;
const WORK_BETWEEN_PAUSES = 5000;
const MOST_PARTS = 8;

export function* synthesise(schemas: Schemas): Work<Finding[]> {
  const findings: Finding[] = [];
  // A `Map` that grows while it is walked is a queue without repeats.
  const queue = new Map<string, Candidate>();
  let work = 0;
  let pauses = 0;
  const enqueue = (candidate: Candidate): void => {
    work += candidate.parts.size;
    const isOpen = [...candidate.parts.keys()].some((predicate) => schemas.isOpen(predicate));
    if (!isOpen && candidate.parts.size <= MOST_PARTS) queue.set(keyOf(candidate), candidate);
  };
  const moving = movingPositions(schemas);
  for (const schema of schemas.all)
    if (work < MOST_WORK / 2) seedsOf(schemas, schema, moving).forEach(enqueue);

  for (const candidate of queue.values()) {
    if (work > MOST_WORK) break;
    if (work > WORK_BETWEEN_PAUSES * (pauses + 1)) {
      pauses++;
      yield;
    }
    const balances: Balance[] = [];
    const lapses: Lapse[] = [];
    let broken: Pick<Lapse, 'schema' | 'added'> | undefined;
    for (const schema of schemas.changing(candidate.parts.keys())) {
      work += schema.adds.length + schema.deletes.length;
      const balance = balanceOf(schemas, candidate, schema);
      balances.push(balance);
      for (const added of balance.unpaid) {
        const kept = keptAtom(candidate, schema, added, lapses);
        if (kept) lapses.push({ schema, added, kept });
        else broken ??= { schema, added };
      }
      if (broken && candidate.parts.size > 1) break;
    }
    const unpaid = broken ?? lapses.at(0);
    if (unpaid) refinements(candidate, unpaid.schema, unpaid.added).forEach(enqueue);
    const isOddOneOut =
      candidate.parts.size === 1 &&
      lapses.length === 1 &&
      balances.some(({ trades }) => trades.some(isExchange));
    if ((broken && !isOddOneOut) || isTrivial(schemas, candidate)) continue;
    const facts = [...candidate.parts.keys()].flatMap((predicate) => schemas.index.initOf(predicate));
    work += facts.length / 10;
    findings.push({ candidate, balances, lapses, start: byInstance(candidate, facts) });
  }
  return findings;
}

/** For each predicate, the arguments in which an atom that an action adds differs from one that it needs. */
function movingPositions({ all }: Schemas): Map<string, Set<number>> {
  const moving = new Map<string, Set<number>>();
  for (const { predicate, terms, needs } of all.flatMap(({ adds }) => adds)) {
    const positions = moving.get(predicate) ?? new Set();
    moving.set(predicate, positions);
    for (const need of needs.filter((one) => one.predicate === predicate))
      for (const [position, term] of terms.entries())
        if (term !== need.terms[position]) positions.add(position);
  }
  return moving;
}

/** The candidates of one part that the action's adds suggest. */
function seedsOf(
  schemas: Schemas,
  schema: Schema,
  moving: ReadonlyMap<string, ReadonlySet<number>>,
): Candidate[] {
  return schema.adds.flatMap((add) => {
    const positions = [...add.terms.keys()];
    const declared = schemas.task.domain.predicates.get(add.predicate)?.parameters ?? [];
    // Several arguments are counted only if moves change them, as they do the x and the y on a grid.
    const unchanged = add.needs
      .filter(({ predicate }) => predicate === add.predicate)
      .map(({ terms }) => positions.filter((position) => terms[position] === add.terms[position]));
    const allButOne = positions.map((counted) => positions.filter((position) => position !== counted));
    const neverMoving = positions.filter((position) => !moving.get(add.predicate)?.has(position));
    return [positions, ...allButOne, ...unchanged, neverMoving].map((parameters) => ({
      parts: new Map([[add.predicate, parameters]]),
      ranges: parameters.map((position) =>
        isVariable(add.terms[position])
          ? schemas.rangeOf(add.terms[position], schema, add)
          : schemas.ranges.ofTypes(declared[position]),
      ),
    }));
  });
}

/** The candidate with one more part, taken from a delete that could pay for the add. */
function refinements(candidate: Candidate, schema: Schema, added: Change): Candidate[] {
  const instance = instanceOf(candidate, added) ?? [];
  return schema.deletes
    .filter((deleted) => !candidate.parts.has(deleted.predicate))
    .filter((deleted) => comesWith(deleted, added) && isSurelyTrue(schema, deleted, added))
    .flatMap(({ predicate, terms }) => {
      const positions = positionsOf(instance, terms);
      return positions ? { ...candidate, parts: new Map([...candidate.parts, [predicate, positions]]) } : [];
    });
}

function positionsOf(wanted: readonly Term[], terms: readonly Term[]): number[] | undefined {
  const positions: number[] = [];
  for (const term of wanted)
    positions.push(terms.findIndex((one, i) => one === term && !positions.includes(i)));
  return positions.includes(-1) ? undefined : positions;
}

/** An atom of the add's instance that the action needs and leaves alone. */
function keptAtom(
  candidate: Candidate,
  schema: Schema,
  added: Change,
  lapses: readonly Lapse[],
): Mention | undefined {
  const instance = instanceOf(candidate, added) ?? [];
  if (addsMany(candidate, added)) return undefined;
  // With a `when` or a `forall` of its own, a delete may well be meant for the atom.
  const elsewhere = schema.deletes.filter(
    (deleted) => !comesWith(deleted, added) || deleted.quantified.length > added.quantified.length,
  );
  return added.needs.find((need) => {
    const own = instanceOf(candidate, need);
    return (
      own &&
      isSameList(own, instance) &&
      isNeeded(need, added, schema) &&
      ![...schema.adds, ...schema.deletes].some((change) => isSamePattern(change, need)) &&
      !elsewhere.some(({ predicate }) => predicate === need.predicate) &&
      !lapses.some((lapse) => lapse.schema === schema && isSamePattern(lapse.kept, need))
    );
  });
}

/** One part with no counted argument has one atom in each instance, so it says nothing. */
function isTrivial(schemas: Schemas, candidate: Candidate): boolean {
  const [first] = candidate.parts.keys();
  return candidate.parts.size === 1 && !hasCountedArguments(schemas, candidate, first);
}
