// Warnings on a resource, such as a hand or a machine, that an action takes and nothing gives back.
import { spell, type Term } from '../../model/task';
import type { Diagnostic } from '../../syntax/diagnostic';
import { quote } from '../../syntax/wording';
import type { Trade } from '../balance';
import { countedIn, hasCountedArguments, instanceOf, spellPart } from '../candidate';
import { holds } from '../invariants';
import { isSamePattern } from '../ranges';
import { type Change, isNeeded, type Schema, type Schemas } from '../schemas';
import type { Finding } from '../synthesis';
import { addEffect, written } from './edits';

/** Using up a match looks just like keeping an oven. Where nothing else tells them apart, the name does. */
const NAMES_A_RESOURCE =
  /(^|[-_])(is)?(free|idle|avail|available)($|[-_])|(hand|arm|gripper)[-_]?(empty|free)/;
const NAMES_A_LOCK = /(^|[-_])(is)?(busy|in[-_]?use)($|[-_])/;

interface Leak {
  readonly schema: Schema;
  /** The effect that the warning is on. */
  readonly change: Change;
  readonly cause: string;
  /** The effect to add. */
  readonly remedy: string;
}

export function keptResources(schemas: Schemas, findings: readonly Finding[]): Diagnostic[] {
  const sound = findings.filter(holds);
  const leaks = [
    ...sound.flatMap((finding) => unreleased(schemas, finding, sound)),
    ...schemas.all.flatMap((schema) => [...unreturned(schemas, schema, sound), ...unlifted(schemas, schema)]),
  ];
  const { source } = schemas.task.domain;
  return leaks
    .filter((leak, i) => leaks.findIndex(({ change }) => change === leak.change) === i)
    .map(({ schema, change, cause, remedy }) => ({
      file: source.file,
      start: change.atom.start,
      end: change.atom.end,
      severity: 'warning',
      code: 'resource-not-returned',
      message: `${quote(schema.action.name)} ${cause}. Is ${quote(schema.isDurative ? `(at end ${remedy})` : remedy)} missing from the effect?`,
      fixes: [addEffect(source, schema, change, remedy, 'end')],
    }));
}

/** `pick` trades `(free ?hand)` for `(holding ?hand ?ball)`, and `drop` puts the ball down without freeing the hand. */
function unreleased(schemas: Schemas, { candidate, balances }: Finding, sound: readonly Finding[]): Leak[] {
  const isTaking = ({ deleted, added }: Trade): boolean =>
    deleted.predicate !== added.predicate && !hasCountedArguments(schemas, candidate, deleted.predicate);
  const takings = balances.flatMap(({ schema, trades }) =>
    trades.filter(isTaking).map((trade) => ({ schema, ...trade })),
  );
  return balances.flatMap(({ schema, unreturned: deletes }) =>
    deletes.flatMap((change) => {
      const taking = takings.find(({ added }) => added.predicate === change.predicate);
      if (!taking || !isNeeded(change, change, schema)) return [];
      const instance = instanceOf(candidate, change.atom) ?? [];
      const resource = taking.deleted.predicate;
      const putsDown = countedIn(candidate, change).length > 0 && isTradedIn(change, sound);
      if (!putsDown && !NAMES_A_RESOURCE.test(resource)) return [];
      if (addsFactAbout(schema, instance)) return [];
      const remedy = spellPart(schemas, candidate, resource, instance);
      const cause = `ends ${quote(spell(change.predicate, change.atom.terms))} without giving back ${quote(remedy)}, which ${quote(taking.schema.action.name)} took for it`;
      return { schema, change, cause, remedy };
    }),
  );
}

function isTradedIn(change: Change, findings: readonly Finding[]): boolean {
  return findings.some(({ balances }) =>
    balances.some(({ trades }) => trades.some(({ deleted }) => deleted === change)),
  );
}

/** The action deletes `(free ?oven)` and gets nothing for it, and no other action frees an oven that it did not take. */
function unreturned(schemas: Schemas, schema: Schema, sound: readonly Finding[]): Leak[] {
  return schema.deletes.flatMap((change) => {
    const { predicate, moment } = change;
    if (moment !== 'start' || !isNeeded(change, change, schema)) return [];
    const changers = schemas.changing([predicate]);
    const borrower = changers.find((other) =>
      other.adds.some((add) => add.predicate === predicate && borrows(other, add)),
    );
    const isGivenBack = changers.some((other) =>
      other.adds.some((add) => add.predicate === predicate && !borrows(other, add)),
    );
    if (
      isGivenBack ||
      schemas.isAddedByTime(predicate) ||
      schema.adds.some((add) => isSamePattern(add, change))
    )
      return [];
    if (!(borrower && schema.isDurative) && !NAMES_A_RESOURCE.test(predicate)) return [];
    if (addsFactAbout(schema, change.terms) || (!schema.isDurative && isTradedIn(change, sound))) return [];
    const remedy = written(schemas.task.domain.source, change.atom);
    const contrast = borrower
      ? `does not give it back, as ${quote(borrower.action.name)} does`
      : 'no action gives it back';
    return { schema, change, cause: `takes ${quote(remedy)} and ${contrast}`, remedy };
  });
}

function borrows({ deletes }: Schema, add: Change): boolean {
  return (
    add.moment === 'end' &&
    deletes.some((deleted) => deleted.moment === 'start' && isSamePattern(deleted, add))
  );
}

/** A resource about which the action has something to say is not forgotten: it is now dirty, say, or broken. */
function addsFactAbout({ adds }: Schema, resource: readonly Term[]): boolean {
  return resource.length > 0 && adds.some(({ terms }) => resource.every((term) => terms.includes(term)));
}

/** The action waits for `(not (busy ?machine))` and sets it, and nothing ever clears it. */
function unlifted(schemas: Schemas, schema: Schema): Leak[] {
  return schema.adds.flatMap((change) => {
    const { predicate } = change;
    if (!schema.isDurative || change.moment !== 'start') return [];
    if (!schema.forbids.some((forbidden) => isSamePattern(forbidden, change))) return [];
    const clearers = schemas
      .changing([predicate])
      .flatMap((other) =>
        other.deletes
          .filter((deleted) => deleted.predicate === predicate)
          .map((deleted) => ({ other, deleted })),
      );
    const clearOnlyTheirOwn = clearers.every(
      ({ other, deleted }) =>
        other !== schema && other.adds.some((add) => add.moment === 'start' && isSamePattern(add, deleted)),
    );
    if (!clearOnlyTheirOwn || (clearers.length === 0 && !NAMES_A_LOCK.test(predicate))) return [];
    const lock = written(schemas.task.domain.source, change.atom);
    const cause = `waits until ${quote(lock)} is false, makes it true, and never lets go of it`;
    return { schema, change, cause, remedy: `(not ${lock})` };
  });
}
