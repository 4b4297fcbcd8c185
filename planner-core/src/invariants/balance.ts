// An action keeps a candidate if it pays for each atom that it adds with one of the same instance that it deletes.
import { type Candidate, countedIn, instanceOf } from './candidate';
import { isSameList, isSamePattern } from './ranges';
import { type Change, isNeeded, type Schema, type Schemas } from './schemas';

export interface Trade {
  readonly deleted: Change;
  readonly added: Change;
}

/** What one action does to the atoms of a candidate. */
export interface Balance {
  readonly schema: Schema;
  readonly trades: readonly Trade[];
  /** Adds that raise the count. */
  readonly unpaid: readonly Change[];
  /** Deletes that may lower it. */
  readonly unreturned: readonly Change[];
  /** Adds that the action undoes or that change nothing, unless another action runs at the same time. */
  readonly passing: readonly Change[];
}

export function balanceOf(schemas: Schemas, candidate: Candidate, schema: Schema): Balance {
  const isConcerned = (change: Change): boolean =>
    instanceOf(candidate, change)?.every((term, i) =>
      schemas.ranges.overlap(schemas.rangeOf(term, schema, change), candidate.ranges[i]),
    ) ?? false;
  const deletes = new Set(schema.deletes.filter(isConcerned));
  const trades: Trade[] = [];
  const passing: Change[] = [];

  function pay(added: Change, isPayment: (deleted: Change) => boolean): boolean {
    const deleted = [...deletes].find((one) => comesWith(one, added) && isPayment(one));
    if (!deleted) return false;
    deletes.delete(deleted);
    trades.push({ deleted, added });
    return true;
  }

  // An atom that is put back must be set against its own delete, or that delete would pay for another atom.
  const gains = schema.adds.filter(isConcerned).filter((add, i, adds) => {
    const isOwn = (other: Change): boolean => isSamePattern(other, add) && comesWith(other, add);
    if (adds.slice(0, i).some((other) => isOwn(other) && other.moment === add.moment)) return false;
    const undoing = [...deletes].find((one) => isOwn(one) && add.moment === 'start' && one.moment === 'end');
    const wasTrue = isNeeded(add, add, schema);
    if (undoing && !wasTrue) deletes.delete(undoing);
    else if (!wasTrue) return true;
    else if (pay(add, isOwn)) return false;
    passing.push(add);
    return false;
  });
  const unpaid = gains.filter(
    (add) =>
      !pay(add, (deleted) => isSurelyTrue(schema, deleted, add) && canPayFor(candidate, deleted, add)) &&
      !pay(add, (deleted) => clearsInstance(schemas, candidate, deleted, add)),
  );
  return { schema, trades, unpaid, unreturned: [...deletes], passing };
}

/** Whether one atom is given for another, and not merely borrowed. */
export function isExchange({ added, deleted }: Trade): boolean {
  return !isSamePattern(added, deleted);
}

/** Whether the delete takes place whenever the add does. */
export function comesWith(deleted: Change, added: Change): boolean {
  return deleted.whens.every((when) => added.whens.includes(when));
}

/** Deleting an atom lowers the count only if the atom was true, and if the action does not put it back. */
export function isSurelyTrue(schema: Schema, deleted: Change, added: Change): boolean {
  return isNeeded(deleted, added, schema) && !schema.adds.some((add) => isSamePattern(add, deleted));
}

function canPayFor(candidate: Candidate, deleted: Change, added: Change): boolean {
  if (addsMany(candidate, added)) return false;
  return isSameList(instanceOf(candidate, deleted) ?? [], instanceOf(candidate, added) ?? []);
}

/** As `(forall (?p - place) (not (at ?t ?p)))` does, where `at` is the only part. */
function clearsInstance(schemas: Schemas, candidate: Candidate, deleted: Change, added: Change): boolean {
  if (candidate.parts.size > 1 || !canPayFor(candidate, deleted, added)) return false;
  const declared = schemas.task.domain.predicates.get(deleted.predicate)?.parameters ?? [];
  const counted = countedIn(candidate, deleted);
  return (
    new Set(deleted.terms).size === deleted.terms.length &&
    counted.every((term) => {
      const variable = deleted.quantified.find(({ name }) => name === term);
      const whole = schemas.ranges.ofTypes(declared[deleted.terms.indexOf(term)]);
      return variable && schemas.ranges.ofTypes(variable) === whole;
    })
  );
}

/** Whether a `forall` adds many atoms to one instance, which one delete cannot pay for. */
export function addsMany(candidate: Candidate, added: Change): boolean {
  return countedIn(candidate, added).some((term) => added.quantified.some(({ name }) => name === term));
}
