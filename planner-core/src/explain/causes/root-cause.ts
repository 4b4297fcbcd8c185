import { isVariable, spell, type Task } from '../../model/task';
import { spellType } from '../../model/binding';
import type { Span } from '../../syntax/source';
import { quote } from '../../syntax/wording';
import type { Remark, Repair } from '../repairs/repair';
import type { Need, Needs } from './needs';
import { valueNeededBy } from '../reachability/schemas';
import { NO_VALUE, whyNeverHolds } from './comparisons';
import { quotePart } from './part';
import { isAction, type Pattern } from './producers';
import type { Link } from './trace';

/** What is said of the need in which a chain ends. */
interface RootCause {
  /** Follows the need's text and a comma. */
  readonly clause: string;
  /** The same as a sentence about "it", with no full stop. */
  readonly statement: string;
  readonly advice?: Remark;
}

export const NO_INIT: Remark = { text: 'The problem has no `:init` section at all.' };

/** Where the search had to stop short of a root. */
const OUT_OF_REACH = {
  clause: 'which is out of reach too',
  statement: 'no sequence of actions makes it true',
};

/** `isGoal` says that the need is the goal itself. `repair` has been tried, and supplies the need. */
export function rootCause(
  needs: Needs,
  need: Need,
  { circle, isGoal, repair }: { circle?: readonly Link[]; isGoal: boolean; repair?: Repair },
): RootCause {
  const { part, pattern, isFixed } = need;
  const is = (predicate: string): RootCause => ({
    clause: `which ${predicate}`,
    statement: `it ${predicate}`,
  });
  if (part.condition.kind === 'equal') return is('is false');
  if (part.condition.kind === 'compare') {
    const statement = whyNeverHolds(needs.reach, part.condition, part);
    const isBare = valueNeededBy(part.condition)?.kind === 'function';
    return { clause: isBare ? `which ${NO_VALUE}` : `but ${statement}`, statement };
  }
  if (pattern && needs.reach.index.rules.has(pattern.predicate)) {
    if (isFixed) return is('has no rule for objects of these types');
    return circle && part.wanted ? is('follows from no rule that can apply') : OUT_OF_REACH;
  }
  if (!pattern || (!isFixed && !circle && !repair)) return OUT_OF_REACH;
  if (!part.wanted) {
    const deleter = isFixed ? 'no action deletes it' : 'no action ever gets to delete it';
    const statement = `${quote(spell(pattern.predicate, pattern.terms))} is in \`:init\` and ${deleter}`;
    return { clause: `but ${statement}`, statement };
  }
  const { missingEffects, reach } = needs;
  const { predicate } = pattern;
  const told = isGoal || hasInit(reach.task) ? repair?.remark : NO_INIT;
  const barren = repair ? undefined : missingEffects.barrenAction();
  if (!isFixed) {
    const advice =
      told ??
      barren ??
      absentFamily(needs, pattern, circle) ??
      (circle ? noWayIn(need, circle) : blockedAdder(needs, need));
    return { ...is('is not in `:init`'), advice };
  }
  // What only `:init` gives and actions use up, such as a key on a hook, is nothing odd.
  const lacksAdder =
    !repair && (isGoal || !reach.index.isStatic(predicate)) && needs.evidence.isNeverGiven(predicate);
  return {
    clause: 'which is not in `:init` and which no action adds',
    statement: 'it is not in `:init`, and no action adds it',
    advice:
      missingEffects.twinOf(predicate) ??
      told ??
      barren ??
      (lacksAdder ? missingEffects.neverAdded(predicate) : undefined) ??
      (repair ? undefined : wrongType(needs, pattern)) ??
      omission(needs, pattern),
  };
}

export function hasInit({ problem: { source, initKeyword } }: Task): boolean {
  return source.text.slice(initKeyword.start, initKeyword.end).toLowerCase() === ':init';
}

/** Actions add the predicate, but not for an object of this type. */
function wrongType({ producers, reach }: Needs, { predicate, terms }: Pattern): Remark | undefined {
  for (const { source, head, value, variables } of producers.get(predicate) ?? []) {
    const misfits = head.flatMap((term, i) => {
      const variable = variables.findLast(({ name }) => name === term);
      const fits =
        isVariable(terms[i]) ||
        (variable ? reach.index.objectsOf(variable.types).has(terms[i]) : term === terms[i]);
      return fits ? [] : [{ variable, object: terms[i] }];
    });
    const variable = misfits.length === 1 ? misfits[0].variable : undefined;
    if (!value || !isAction(source) || !variable) continue;
    const adds = `${quote(source.name)} adds ${quote(spell(predicate, head))}`;
    const type = reach.task.typeOfObject.get(misfits[0].object) ?? 'object';
    return {
      text: `${adds} only for ${quote(variable.name)} of type ${quote(spellType(variable))}, and ${quote(misfits[0].object)} is of type ${quote(type)}.`,
      related: { file: reach.task.domain.source.file, ...spanOf(source), message: `${adds}.` },
    };
  }
  return undefined;
}

/** `:init` has nothing of the predicate, or nothing for an object whose peers have something. */
function omission(
  { reach, evidence: { regularities } }: Needs,
  { predicate, terms }: Pattern,
): Remark | undefined {
  const facts = reach.index.initOf(predicate);
  const none = `\`:init\` has no ${quote(predicate)} fact`;
  if (facts.length === 0) return terms.length > 0 ? { text: `${none} at all.` } : undefined;
  const forgotten = terms.find(
    (object, place) =>
      regularities.forObject(predicate, place, object) > 0 &&
      !facts.some((fact) => fact.terms.includes(object)),
  );
  return forgotten && terms.length > 1 ? { text: `${none} for ${quote(forgotten)}.` } : undefined;
}

/** No atom that differs from the pattern only in its last argument is in reach either: the thing is nowhere. */
function absentFamily(
  { reach }: Needs,
  { predicate, terms, rangeOf }: Pattern,
  circle?: readonly Link[],
): Remark | undefined {
  if (terms.length === 0) return undefined;
  const anyObject = reach.index.objectsOf(['object']);
  const rangeOfAny = (variable: string): ReadonlySet<string> =>
    variable === '?' ? anyObject : rangeOf(variable);
  if (reach.matches(predicate, terms.with(-1, '?'), rangeOfAny).length > 0) return undefined;
  const named = terms.map((term) =>
    isVariable(term) && rangeOf(term).size === 1 ? [...rangeOf(term)][0] : term,
  );
  const none = `\`:init\` has no ${quote(spell(predicate, named.with(-1, '…')))} fact at all`;
  const [link] = circle ?? [];
  const isSelfFed = circle && link.miss?.need.pattern?.predicate === predicate;
  return {
    text: `${none}, and ${isSelfFed ? `${adderOf(link)} needs one to add another` : 'no action can add the first one'}.`,
  };
}

/** Actions add the atom, but only once it has held. */
function noWayIn(need: Need, [link]: readonly Link[]): Remark {
  const { miss } = link;
  if (!miss || miss.need === need) return { text: `${adderOf(link)} would add it, but needs it first.` };
  return {
    text: `The needs run in a circle: ${adderOf(link)} would add it but needs ${quotePart(miss.part)}, which leads back to it.`,
  };
}

/** What stops the action that comes nearest to adding the atom. Something that no action gives says the most. */
function blockedAdder(needs: Needs, { part }: Need): Remark | undefined {
  const need = needs.needOf(part, { binding: undefined, ranges: new Map() });
  const [way] = needs.waysOf(need).toSorted((a, b) => a.misses.length - b.misses.length);
  if (!way?.misses.length) return undefined;
  if (way.misses.some((miss) => miss.need === need)) return noWayIn(need, [{ way }]);
  const miss = way.misses.find((one) => one.need.isFixed) ?? way.misses[0];
  return {
    text: `${adderOf({ way })} would add it, but needs ${quotePart(miss.part)}, which is out of reach too.`,
  };
}

function adderOf({ way: { source } }: Link): string {
  return !source ? 'something' : quote(isAction(source) ? source.name : source.predicate);
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
