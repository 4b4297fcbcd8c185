// The findings that are proved, as plain data for a hover.
import { append } from '../collections/multimap';
import { spellType } from '../model/binding';
import { survivesAliasing } from './aliasing';
import { type Balance, isExchange, type Trade } from './balance';
import { type Candidate, keyOf, spellParts } from './candidate';
import { isSameList, isSamePattern, type Range } from './ranges';
import type { Schemas } from './schemas';
import type { Finding } from './synthesis';

/** "For each truck `?t`, exactly one `(at ?t _)` holds", in every state that the problem can reach. */
export interface Invariant {
  readonly predicates: readonly string[];
  readonly forEach: readonly Subject[];
  /** Like `(at ?t _)`, where `_` is any object. */
  readonly atoms: readonly string[];
  readonly count: 'exactly one' | 'at most one';
  /**
   * Where durative actions change the atoms: `with gaps` if none may hold while one runs, and `if apart` if actions
   * that overlap could break the invariant, so that it speaks only of plans that run them one after another.
   */
  readonly inTime?: 'with gaps' | 'if apart';
}

export interface Subject {
  readonly variable: string;
  /** A type, or the static predicate that an untyped domain has in its place. */
  readonly kind?: string;
  /** Given where no name fits them. */
  readonly objects?: readonly string[];
}

/** Whether the actions keep the count, and no instance starts above one. */
export function holds({ lapses, start }: Finding): boolean {
  return lapses.length === 0 && start.size > 0 && [...start.values()].every(({ length }) => length === 1);
}

/** Whether no action lowers the count either. */
export function isConserved({ balances }: Finding): boolean {
  return balances.every(
    ({ trades, unreturned }) =>
      unreturned.length === 0 && trades.every(({ added, deleted }) => isSameList(added.whens, deleted.whens)),
  );
}

export function exchangesOf({ balances }: Finding): Trade[] {
  return balances.flatMap(({ trades }) => trades).filter(isExchange);
}

export function invariantsOf(schemas: Schemas, findings: readonly Finding[]): Invariant[] {
  const proved = findings.filter(
    (finding) =>
      holds(finding) &&
      exchangesOf(finding).length > 0 &&
      finding.balances.every((balance) => survivesAliasing(schemas, balance)),
  );
  return strongestOf(proved).map((finding) => invariantOf(schemas, finding));
}

/** Drops a finding if another one about the same predicates says more. */
export function strongestOf(findings: readonly Finding[]): Finding[] {
  const topicOf = ({ candidate }: Finding): string => [...candidate.parts.keys()].sort().join(' ');
  const byTopic = new Map<string, Finding[]>();
  for (const finding of findings) append(byTopic, topicOf(finding), finding);
  return findings.filter(
    (finding) =>
      !byTopic.get(topicOf(finding))?.some((other) => saysMore(other.candidate, finding.candidate)),
  );
}

/**
 * For two candidates about the same predicates. Where there is one truck, "one `(at _ _)` holds" is true too, but
 * "each truck is at one place" is what is meant.
 */
function saysMore(one: Candidate, other: Candidate): boolean {
  if (one.ranges.length !== other.ranges.length) return one.ranges.length > other.ranges.length;
  return (
    keyOf(one) !== keyOf(other) &&
    [...one.parts].every(([name, positions]) => isSameList(positions, other.parts.get(name) ?? [])) &&
    other.ranges.every(({ objects }, i) => [...objects].every((object) => one.ranges[i].objects.has(object)))
  );
}

function invariantOf(schemas: Schemas, finding: Finding): Invariant {
  const { candidate, balances, start } = finding;
  const forEach = subjectsOf(schemas, candidate);
  const instances = candidate.ranges.reduce((product, { objects }) => product * objects.size, 1);
  const isDeletedByTime = schemas.task.problem.timedLiterals.some(
    ({ effect }) => effect.kind === 'delete' && candidate.parts.has(effect.atom.predicate),
  );
  const isExact = start.size === instances && isConserved(finding) && !isDeletedByTime;
  const hasGaps = balances.some(({ trades }) =>
    trades.some(({ added, deleted }) => added.moment !== deleted.moment),
  );
  const inTime = !balances.every(survivesOverlap) ? 'if apart' : isExact && hasGaps ? 'with gaps' : undefined;
  const variables = forEach.map(({ variable }) => variable);
  return {
    predicates: [...candidate.parts.keys()],
    forEach,
    atoms: spellParts(schemas, candidate, variables),
    count: isExact ? 'exactly one' : 'at most one',
    ...(inTime && { inTime }),
  };
}

/** No other action can spend the same atom if it is tested and deleted at one moment, no later than the add. */
function survivesOverlap({ schema, trades, passing }: Balance): boolean {
  if (!schema.isDurative) return true;
  return (
    passing.length === 0 &&
    trades.every(
      ({ deleted, added }) =>
        (deleted.moment === 'start' || added.moment === 'end') &&
        added.needs.some((need) => isSamePattern(need, deleted) && need.moment === deleted.moment),
    )
  );
}

export function subjectsOf(schemas: Schemas, { parts, ranges }: Candidate): Subject[] {
  const [[predicate, positions]] = parts;
  const declared = schemas.task.domain.predicates.get(predicate)?.parameters ?? [];
  const names = positions.map((position) => declared[position].name);
  return ranges.map((range, i) => {
    const parameter = declared[positions[i]];
    const variable = names.indexOf(names[i]) < i ? `${names[i]}${i + 1}` : names[i];
    const kind = schemas.ranges.ofTypes(parameter) === range ? spellType(parameter) : kindOf(schemas, range);
    if (kind === undefined) return { variable, objects: [...range.objects] };
    return kind === 'object' ? { variable } : { variable, kind };
  });
}

function kindOf({ task, index, ranges }: Schemas, range: Range): string | undefined {
  const isRange = (types: string[], predicates: string[]): boolean =>
    range ===
    ranges.of(
      '?x',
      [{ name: '?x', types }],
      predicates.map((predicate) => ({ predicate, terms: ['?x'] })),
    );
  const tests = [...task.domain.predicates.values()].filter(
    ({ name, parameters }) => parameters.length === 1 && index.isStatic(name),
  );
  return (
    [...task.objectsOfType.keys()].findLast((type) => isRange([type], [])) ??
    tests.find(({ name }) => isRange(['object'], [name]))?.name
  );
}
