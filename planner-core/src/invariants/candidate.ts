import { append } from '../collections/multimap';
import { spell, type Term } from '../model/task';
import type { Pattern, Range } from './ranges';
import type { Schemas } from './schemas';

/**
 * The claim that no action raises the number of true atoms of an _instance_. "Each parcel is at a place or in a
 * truck" has the parts `(at ?p _)` and `(in ?p _)`, one parameter `?p`, and one instance for each parcel. The
 * arguments written `_` are _counted_.
 */
export interface Candidate {
  /** For each predicate, the positions at which it has the parameters. */
  readonly parts: ReadonlyMap<string, readonly number[]>;
  /** For each parameter, the objects that the claim is about. */
  readonly ranges: readonly Range[];
}

/** The values of the candidate's parameters in the atom, if that is of one of its parts. */
export function instanceOf({ parts }: Candidate, { predicate, terms }: Pattern): Term[] | undefined {
  return parts.get(predicate)?.map((position) => terms[position]);
}

export function countedIn({ parts }: Candidate, { predicate, terms }: Pattern): Term[] {
  return terms.filter((_, position) => !parts.get(predicate)?.includes(position));
}

/** The same for two candidates that differ only in the order of their parts or of their parameters. */
export function keyOf({ parts, ranges }: Candidate): string {
  const sorted = [...parts].sort(([a], [b]) => (a < b ? -1 : 1));
  const order = [...ranges.keys()].sort((i, j) => sorted[0][1][i] - sorted[0][1][j]);
  const written = sorted.map(
    ([predicate, positions]) => `${predicate} ${order.map((i) => positions[i]).join()}`,
  );
  return `${written.join(' ')} / ${order.map((i) => ranges[i].id).join()}`;
}

/** The ground atoms that belong to the candidate, without repeats, by their instance's objects joined with spaces. */
export function byInstance<Fact extends Pattern>(
  candidate: Candidate,
  facts: Iterable<Fact>,
): Map<string, Fact[]> {
  const instances = new Map<string, Fact[]>();
  const seen = new Set<string>();
  for (const fact of facts) {
    const instance = instanceOf(candidate, fact);
    if (!instance?.every((object, i) => candidate.ranges[i].objects.has(object))) continue;
    const text = spell(fact.predicate, fact.terms);
    if (!seen.has(text)) append(instances, instance.join(' '), fact);
    seen.add(text);
  }
  return instances;
}

/** A part as messages show it: `(at van _)` for the instance `van`. */
export function spellPart(
  { task }: Schemas,
  { parts }: Candidate,
  predicate: string,
  instance: readonly Term[],
): string {
  const positions = parts.get(predicate) ?? [];
  const parameters = task.domain.predicates.get(predicate)?.parameters ?? [];
  return spell(
    predicate,
    parameters.map((_, position) => instance[positions.indexOf(position)] ?? '_'),
  );
}

export function spellParts(schemas: Schemas, candidate: Candidate, instance: readonly Term[]): string[] {
  return [...candidate.parts.keys()].map((predicate) => spellPart(schemas, candidate, predicate, instance));
}

export function hasCountedArguments({ task }: Schemas, { ranges }: Candidate, predicate: string): boolean {
  return (task.domain.predicates.get(predicate)?.parameters.length ?? 0) > ranges.length;
}
