import { isVariable, spell } from '../../model/task';
import { spellType } from '../../model/binding';
import type { Fix } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';
import { quote } from '../../syntax/wording';
import type { Remark } from '../repairs/missing-effect';
import type { Need, Needs } from './needs';
import { valueNeededBy } from '../reachability/schemas';
import { NO_VALUE, whyNeverHolds } from './comparisons';
import { quotePart } from './part';
import { isAction, type Pattern } from './producers';
import { Doubt } from '../repairs/suspicion';
import type { Link } from './trace';

/** What is said of the need in which a chain ends. */
interface RootCause {
  /** Follows the need's text and a comma. */
  readonly clause: string;
  /** The same as a sentence about "it", with no full stop. */
  readonly statement: string;
  readonly advice?: Advice;
}

interface Advice extends Partial<Remark> {
  readonly fix?: Fix;
}

/** Where the search had to stop short of a root. */
const OUT_OF_REACH = {
  clause: 'which is out of reach too',
  statement: 'no sequence of actions makes it true',
};

/** `isGoal` says that the need is the goal itself, which is seldom meant to hold from the start. */
export function rootCause(
  needs: Needs,
  need: Need,
  circle: readonly Link[] | undefined,
  isGoal: boolean,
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
  if (!pattern || (!isFixed && !circle)) return OUT_OF_REACH;
  if (!part.wanted) {
    const deleter = isFixed ? 'no action deletes it' : 'no action ever gets to delete it';
    const statement = `${quote(spell(pattern.predicate, pattern.terms))} is in \`:init\` and ${deleter}`;
    return { clause: `but ${statement}`, statement };
  }
  const { missingEffects, reach } = needs;
  const { predicate } = pattern;
  const factCount = reach.index.initOf(predicate).length;
  const looksLeftOut = !isGoal && factCount > 0 && needs.suspicionOf(need).doubt < Doubt.likely;
  const barren = looksLeftOut ? undefined : missingEffects.barrenAction();
  if (circle) return { ...is('is not in `:init`'), advice: barren ?? noWayIn(needs, need, pattern, circle) };
  // What only `:init` gives and actions use up, such as a key on a hook, is nothing odd.
  const lacksAdder = isGoal
    ? factCount === 0 || !reach.index.isStatic(predicate)
    : factCount <= 1 && !reach.index.isStatic(predicate);
  return {
    clause: 'which is not in `:init` and which no action adds',
    statement: 'it is not in `:init`, and no action adds it',
    advice:
      missingEffects.twinOf(predicate) ??
      barren ??
      reversal(needs, need, pattern) ??
      (lacksAdder ? missingEffects.neverAdded(predicate) : undefined) ??
      wrongType(needs, pattern) ??
      omission(needs, need, pattern),
  };
}

function reversal(needs: Needs, need: Need, { predicate, terms }: Pattern): Advice | undefined {
  const { reversed } = needs.suspicionOf(need);
  if (!reversed) return undefined;
  const { atom, isSwapped } = reversed;
  const { file } = needs.reach.task.problem.source;
  const [written, wanted] = [quote(spell(predicate, atom.terms)), spell(predicate, terms)];
  const related = { file, ...spanOf(atom), message: `${written} is here.` };
  if (!isSwapped) {
    const text = `\`:init\` has ${written}, but a fact does not hold the other way round by itself.`;
    return { text, related, fix: additionOf(needs, wanted) };
  }
  const fix = {
    title: `Change ${written} to ${quote(wanted)}`,
    file,
    edits: [{ ...spanOf(atom), text: wanted }],
  };
  return { text: `\`:init\` has ${written}: are the arguments swapped?`, related, fix };
}

/** Actions add the predicate, but not for an object of this type. */
function wrongType({ producers, reach }: Needs, { predicate, terms }: Pattern): Advice | undefined {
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

function omission(needs: Needs, need: Need, { predicate, terms }: Pattern): Advice {
  const { doubt, forgotten } = needs.suspicionOf(need);
  const facts = needs.reach.index.initOf(predicate);
  const isGround = !terms.some(isVariable);
  const fix = isGround && doubt <= Doubt.possible ? additionOf(needs, spell(predicate, terms)) : undefined;
  const none = `\`:init\` has no ${quote(predicate)} fact`;
  if (facts.length === 0 && terms.length > 0) return { text: `${none} at all.`, fix };
  const isUnmentioned =
    terms.length > 1 && forgotten && !facts.some((fact) => fact.terms.includes(forgotten));
  return { text: isUnmentioned ? `${none} for ${quote(forgotten)}.` : undefined, fix };
}

/** Actions add the atom, but only once it, or one like it, has held. */
function noWayIn(needs: Needs, need: Need, pattern: Pattern, circle: readonly Link[]): Advice {
  const { reach } = needs;
  const { predicate, terms, rangeOf } = pattern;
  const { way, miss } = circle[0];
  const adder = quote(way.source && isAction(way.source) ? way.source.name : predicate);
  const anyObject = reach.index.objectsOf(['object']);
  const family = terms.length === 0 ? undefined : terms.with(-1, '?');
  const isFamilyAbsent =
    family &&
    reach.matches(predicate, family, (variable) => (variable === '?' ? anyObject : rangeOf(variable)))
      .length === 0;
  if (isFamilyAbsent) {
    // Which of the family is meant is anyone's guess, so there is no fix.
    const named = terms.map((term) =>
      isVariable(term) && rangeOf(term).size === 1 ? [...rangeOf(term)][0] : term,
    );
    const none = `\`:init\` has no ${quote(spell(predicate, named.with(-1, '…')))} fact at all`;
    const isSelfFed = miss?.need.pattern?.predicate === predicate;
    return {
      text: `${none}, and ${isSelfFed ? `${adder} needs one to add another` : 'no action can add the first one'}.`,
    };
  }
  if (!miss || miss.need === need) return { text: `${adder} would add it, but needs it first.` };
  const text = `The needs run in a circle: ${adder} would add it but needs ${quotePart(miss.part)}, which leads back to it.`;
  return { ...omission(needs, need, pattern), text };
}

function additionOf({ reach }: Needs, fact: string): Fix | undefined {
  const { source, initKeyword } = reach.task.problem;
  if (source.text.slice(initKeyword.start, initKeyword.end).toLowerCase() !== ':init') return undefined;
  const indent = /^[ \t]*((?:\r\n?|\n)[ \t]*)/.exec(
    source.text.slice(initKeyword.end, initKeyword.end + 200),
  )?.[1];
  const edit = { start: initKeyword.end, end: initKeyword.end, text: `${indent ?? ' '}${fact}` };
  return { title: `Add ${quote(fact)} to \`:init\``, file: source.file, edits: [edit] };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
