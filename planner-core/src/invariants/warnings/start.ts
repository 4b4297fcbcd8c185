// Warnings on `:init`, where the actions keep one atom for each object and the problem starts with two or none.
import { append } from '../../collections/multimap';
import { type Atom, spell } from '../../model/task';
import type { Diagnostic } from '../../syntax/diagnostic';
import { quote, quoteAll } from '../../syntax/wording';
import { type Candidate, instanceOf, spellParts } from '../candidate';
import { exchangesOf, holds, isConserved, strongestOf } from '../invariants';
import type { Schemas } from '../schemas';
import type { Finding } from '../synthesis';
import { addFact, declarationOf, removeFact } from './edits';
import { asksForTwo } from './evidence';

/** More objects than this that break a rule are a pattern, and no slip. */
const MOST_EXCEPTIONS = 2;
const MOST_FACTS_OFFERED = 3;

export function startsTwice(schemas: Schemas, findings: readonly Finding[]): Diagnostic[] {
  const warnings = new Map<Atom, Diagnostic>();
  for (const finding of findings) {
    const { candidate, lapses, start } = finding;
    const crowded = [...start.values()].filter(({ length }) => length > 1);
    if (lapses.length > 0 || crowded.length === 0 || crowded.length > MOST_EXCEPTIONS) continue;
    if (crowded.some(({ length }) => length > 2) || !isConserved(finding) || !moves(finding)) continue;
    const others = start.size - crowded.length;
    const isOddOneOut = others >= crowded.length || (start.size === 1 && isAboutOneThing(finding, findings));
    if (!isOddOneOut || asksForTwo(schemas, candidate)) continue;
    for (const facts of crowded) {
      const [first, second] = facts.toSorted((a, b) => a.start - b.start);
      if (!warnings.has(second)) warnings.set(second, twiceWarning(schemas, candidate, first, second));
    }
  }
  return [...warnings.values()];
}

/** Whether the atoms are like places: some can be left and come back to. A sample that is only ever taken is not. */
function moves(finding: Finding): boolean {
  const steps = exchangesOf(finding);
  return steps.some(({ added, deleted }) => {
    const reached = new Set([added.predicate]);
    for (const predicate of reached)
      for (const step of steps) if (step.deleted.predicate === predicate) reached.add(step.added.predicate);
    return reached.has(deleted.predicate);
  });
}

/**
 * With no other instance to compare with, two `(robot-in _)` look like a slip. Two `(free _)` are none where each
 * gripper is free or holds a ball, and nor are two of a predicate that never moves by itself.
 */
function isAboutOneThing(finding: Finding, findings: readonly Finding[]): boolean {
  const { candidate, start } = finding;
  const facts = [...start.values()].flat();
  const isPlace = ({ predicate }: Atom): boolean =>
    exchangesOf(finding).some(
      ({ added, deleted }) => added.predicate === predicate && deleted.predicate === predicate,
    );
  const accountsForThem = (other: Finding): boolean =>
    holds(other) &&
    other.candidate.ranges.length > candidate.ranges.length &&
    facts.every((fact) => other.start.has(instanceOf(other.candidate, fact)?.join(' ') ?? ''));
  return (candidate.ranges.length > 0 || facts.every(isPlace)) && !findings.some(accountsForThem);
}

function twiceWarning(schemas: Schemas, candidate: Candidate, first: Atom, second: Atom): Diagnostic {
  const { source } = schemas.task.problem;
  const instance = instanceOf(candidate, second) ?? [];
  const [one, other] = [first, second].map(({ predicate, terms }) => quote(spell(predicate, terms)));
  const subject = instance.length === 1 ? `${quote(instance[0])} starts` : 'The problem starts';
  return {
    file: source.file,
    start: second.start,
    end: second.end,
    severity: 'warning',
    code: 'starts-twice',
    message: `${subject} with both ${one} and ${other}. ${ruleOf(schemas, candidate, instance)}, so one of the two is probably too many.`,
    related: [{ file: source.file, start: first.start, end: first.end, message: `${one} is here.` }],
    fixes: [removeFact(source, second), removeFact(source, first)],
  };
}

export function startsNowhere(schemas: Schemas, findings: readonly Finding[]): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  // An object that timed literals speak of has a part to play without being anywhere.
  const timed = new Set(
    schemas.task.problem.timedLiterals.flatMap(({ effect }) =>
      effect.kind === 'numeric' ? [] : effect.atom.terms,
    ),
  );
  const kept = findings.filter(
    (finding) =>
      finding.lapses.length === 0 &&
      finding.candidate.ranges.length === 1 &&
      [...finding.start.values()].every(({ length }) => length === 1) &&
      isConserved(finding) &&
      moves(finding),
  );
  const properties = propertiesOf(schemas);
  for (const finding of strongestOf(kept)) {
    for (const objects of byKind(schemas, properties, finding.candidate.ranges[0].objects)) {
      const absent = objects.filter((object) => !finding.start.has(object));
      if (absent.length === 0) continue;
      // The only object of its kind may be a dummy, unless some other fact is about it.
      const isOnlyOne = finding.candidate.ranges[0].objects.size === 1 && isMentioned(schemas, objects[0]);
      if (!isOnlyOne && absent.length > Math.min(MOST_EXCEPTIONS, objects.length / 2)) continue;
      for (const object of absent) {
        if (!warnings.has(object) && !timed.has(object))
          warnings.set(object, nowhereWarning(schemas, finding, object, objects));
      }
    }
  }
  return [...warnings.values()];
}

function isMentioned({ task: { problem } }: Schemas, object: string): boolean {
  return [...problem.init, ...problem.initialValues].some(({ terms }) => terms.includes(object));
}

/** For each object, the static predicates of one argument that hold of it. */
function propertiesOf({ task, index }: Schemas): Map<string, string[]> {
  const properties = new Map<string, string[]>();
  for (const { name, parameters } of task.domain.predicates.values()) {
    if (parameters.length === 1 && index.isStatic(name))
      for (const { terms } of index.initOf(name)) append(properties, terms[0], name);
  }
  return properties;
}

/** Objects are of one kind if they have the same type and the same static properties. */
function byKind(
  { task }: Schemas,
  properties: ReadonlyMap<string, string[]>,
  objects: Iterable<string>,
): string[][] {
  const kinds = new Map<string, string[]>();
  for (const object of objects)
    append(kinds, JSON.stringify([task.typeOfObject.get(object), properties.get(object)]), object);
  return [...kinds.values()];
}

function nowhereWarning(
  schemas: Schemas,
  { candidate, start }: Finding,
  object: string,
  peers: readonly string[],
): Diagnostic {
  const { source, initKeyword } = schemas.task.problem;
  const parts = spellParts(schemas, candidate, [object]);
  const examples = peers.flatMap((peer) => start.get(peer) ?? []);
  const likePeers = examples.map(({ predicate, terms }) =>
    spell(predicate, terms.with(candidate.parts.get(predicate)?.[0] ?? 0, object)),
  );
  const peer = peers.find((other) => start.has(other));
  const { start: from, end } = declarationOf(source, initKeyword, object) ?? initKeyword;
  return {
    file: source.file,
    start: from,
    end,
    severity: 'warning',
    code: 'starts-nowhere',
    message:
      `${quote(object)} starts with no ${quoteAll(parts, 'or')}${peer === undefined ? '' : `, unlike ${quote(peer)}`}. ` +
      'Actions only trade one such fact for another, so it will never have one. Is a fact missing from `:init`?',
    fixes: [...new Set(likePeers)]
      .slice(0, MOST_FACTS_OFFERED)
      .flatMap((fact) => addFact(source, initKeyword, fact)),
  };
}

function ruleOf(schemas: Schemas, candidate: Candidate, instance: readonly string[]): string {
  return `Actions only trade one ${quoteAll(spellParts(schemas, candidate, instance), 'or')} for another`;
}
