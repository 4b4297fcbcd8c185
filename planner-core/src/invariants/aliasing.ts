// Two parameters may stand for one object. Two deletes are then one, and pay for only one add.
import { isVariable, type Term } from '../model/task';
import type { Balance, Trade } from './balance';
import { isSameList, type Range } from './ranges';
import type { Change, Schema, Schemas } from './schemas';

/** Whether the trades stay balanced whichever parameters are equal. */
export function survivesAliasing(schemas: Schemas, { schema, trades, passing }: Balance): boolean {
  // An atom that is needed and added again is no gain, unless it is also the one that a trade gives up.
  const all = [...trades, ...passing.map((added) => ({ deleted: added, added }))];
  return all.every((one, i) =>
    all.slice(0, i).every((other) => !mayShareDelete(schemas, schema, one, other)),
  );
}

function mayShareDelete(schemas: Schemas, schema: Schema, one: Trade, other: Trade): boolean {
  if (one.deleted.predicate !== other.deleted.predicate) return false;
  const equalTo = new Map<Term, Term>();
  const find = (term: Term): Term => (equalTo.has(term) ? find(equalTo.get(term) ?? term) : term);
  const rangeOf = (term: Term, change: Change): Range => schemas.rangeOf(term, schema, change);
  for (const [i, term] of one.deleted.terms.entries()) {
    const twin = other.deleted.terms[i];
    if (!schemas.ranges.overlap(rangeOf(term, one.deleted), rangeOf(twin, other.deleted))) return false;
    const [a, b] = [find(term), find(twin)];
    if (a !== b) equalTo.set(isVariable(a) ? a : b, isVariable(a) ? b : a);
  }
  const addSameAtom =
    one.added.predicate === other.added.predicate &&
    isSameList(one.added.terms.map(find), other.added.terms.map(find));
  return !addSameAtom && [one.added, other.added].every((added) => mayRun(schemas, added, find));
}

/** Whether the conditions can hold once the terms are made equal. */
function mayRun(
  { index }: Schemas,
  { needs, forbids, unequal }: Change,
  find: (term: Term) => Term,
): boolean {
  if (unequal.some(([a, b]) => find(a) === find(b))) return false;
  return needs.every(({ predicate, terms, moment }) => {
    const merged = terms.map(find);
    const isForbidden = forbids.some(
      (one) =>
        one.predicate === predicate && one.moment === moment && isSameList(one.terms.map(find), merged),
    );
    const fits = (fact: readonly Term[]): boolean =>
      merged.every((term, i) => fact[i] === (isVariable(term) ? fact[merged.indexOf(term)] : term));
    return (
      !isForbidden && (!index.isStatic(predicate) || index.initOf(predicate).some((fact) => fits(fact.terms)))
    );
  });
}
