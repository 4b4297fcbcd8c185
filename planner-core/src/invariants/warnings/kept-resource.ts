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

/** What all the actions together do with each predicate. It is gathered once, as a domain can have thousands. */
interface Habits {
  /** The first action that deletes an atom at its start and adds it again at its end. */
  readonly borrowers: Map<string, Schema>;
  /** Some action adds an atom that it did not borrow. */
  readonly givenBack: Set<string>;
  /** The actions that delete an atom. */
  readonly clearers: Map<string, Set<Schema>>;
  /** Some action deletes an atom that it did not add at its own start. */
  readonly clearedForOthers: Set<string>;
  /** The deletes that pay for an add in some invariant. */
  readonly tradedIn: Set<Change>;
}

export function keptResources(schemas: Schemas, findings: readonly Finding[]): Diagnostic[] {
  const sound = findings.filter(holds);
  const habits = habitsOf(schemas, sound);
  const found = [
    ...sound.flatMap((finding) => unreleased(schemas, finding, habits)),
    ...schemas.all.flatMap((schema) => [
      ...unreturned(schemas, schema, habits),
      ...unlifted(schemas, schema, habits),
    ]),
  ];
  const leaks = new Map<Change, Leak>();
  for (const leak of found) if (!leaks.has(leak.change)) leaks.set(leak.change, leak);
  const { source } = schemas.task.domain;
  return [...leaks.values()].map(({ schema, change, cause, remedy }) => ({
    file: source.file,
    start: change.atom.start,
    end: change.atom.end,
    severity: 'warning',
    code: 'resource-not-returned',
    message: `${quote(schema.action.name)} ${cause}. Is ${quote(schema.isDurative ? `(at end ${remedy})` : remedy)} missing from the effect?`,
    fixes: [addEffect(source, schema, change, remedy, 'end')],
  }));
}

function habitsOf({ all }: Schemas, sound: readonly Finding[]): Habits {
  const trades = sound.flatMap(({ balances }) => balances).flatMap((balance) => balance.trades);
  const habits: Habits = {
    borrowers: new Map(),
    givenBack: new Set(),
    clearers: new Map(),
    clearedForOthers: new Set(),
    tradedIn: new Set(trades.map(({ deleted }) => deleted)),
  };
  for (const schema of all) {
    for (const add of schema.adds) {
      if (!borrows(schema, add)) habits.givenBack.add(add.predicate);
      else if (!habits.borrowers.has(add.predicate)) habits.borrowers.set(add.predicate, schema);
    }
    for (const deleted of schema.deletes) {
      const { predicate } = deleted;
      habits.clearers.set(predicate, (habits.clearers.get(predicate) ?? new Set<Schema>()).add(schema));
      const isOwn = schema.adds.some((add) => add.moment === 'start' && isSamePattern(add, deleted));
      if (!isOwn) habits.clearedForOthers.add(predicate);
    }
  }
  return habits;
}

/** `pick` trades `(free ?hand)` for `(holding ?hand ?ball)`, and `drop` puts the ball down without freeing the hand. */
function unreleased(schemas: Schemas, { candidate, balances }: Finding, habits: Habits): Leak[] {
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
      const putsDown = countedIn(candidate, change).length > 0 && habits.tradedIn.has(change);
      if (!putsDown && !NAMES_A_RESOURCE.test(resource)) return [];
      if (addsFactAbout(schema, instance)) return [];
      const remedy = spellPart(schemas, candidate, resource, instance);
      const cause = `ends ${quote(spell(change.predicate, change.atom.terms))} without giving back ${quote(remedy)}, which ${quote(taking.schema.action.name)} took for it`;
      return { schema, change, cause, remedy };
    }),
  );
}

/** The action deletes `(free ?oven)` and gets nothing for it, and no other action frees an oven that it did not take. */
function unreturned(schemas: Schemas, schema: Schema, habits: Habits): Leak[] {
  return schema.deletes.flatMap((change) => {
    const { predicate, moment } = change;
    if (habits.givenBack.has(predicate) || schemas.isOpen(predicate)) return [];
    if (moment !== 'start' || !isNeeded(change, change, schema)) return [];
    if (schema.adds.some((add) => isSamePattern(add, change))) return [];
    const borrower = habits.borrowers.get(predicate);
    if (!(borrower && schema.isDurative) && !NAMES_A_RESOURCE.test(predicate)) return [];
    if (addsFactAbout(schema, change.terms) || (!schema.isDurative && habits.tradedIn.has(change))) return [];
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
function unlifted(schemas: Schemas, schema: Schema, habits: Habits): Leak[] {
  return schema.adds.flatMap((change) => {
    const { predicate } = change;
    if (!schema.isDurative || change.moment !== 'start') return [];
    if (!schema.forbids.some((forbidden) => isSamePattern(forbidden, change))) return [];
    const clearers = habits.clearers.get(predicate);
    if (habits.clearedForOthers.has(predicate) || schemas.isOpen(predicate) || clearers?.has(schema))
      return [];
    if (!clearers && !NAMES_A_LOCK.test(predicate)) return [];
    const lock = written(schemas.task.domain.source, change.atom);
    const cause = `waits until ${quote(lock)} is false, makes it true, and never lets go of it`;
    return { schema, change, cause, remedy: `(not ${lock})` };
  });
}
