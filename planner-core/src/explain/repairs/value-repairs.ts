// Repairs to numbers and times: a value in `:init`, a deadline, or the moment at which a condition is asked for.
import { calculateAll, compare } from '../../model/arithmetic';
import { type Binding, spellExpression, valuesOf } from '../../model/binding';
import {
  type Comparison,
  type Expression,
  type FunctionTerm,
  functionTermsOf,
  isVariable,
} from '../../model/task';
import type { Fix } from '../../syntax/diagnostic';
import { quote } from '../../syntax/wording';
import { leversOf, numberText, unsetTermsOf } from '../causes/comparisons';
import { closingLiteralOf, type Defect } from '../causes/defects';
import type { Need, Needs } from '../causes/needs';
import type { Reach } from '../reachability/reach';
import { valueNeededBy } from '../reachability/schemas';
import { additionOf, anyOf, factsFitting } from './init-repairs';
import { type Fact, textOf } from './regularities';
import type { Repair } from './repair';

/** A table with many gaps, such as the distances, must not crowd out the other functions. */
const MAX_REPAIRS_FOR_A_FUNCTION = 2;

/** A value for a term that some comparison reads, or for one that has none while its peers do. */
export function valueRepairs(needs: Needs, lacking: readonly Need[], goals: ReadonlySet<Need>): Repair[] {
  const byFunction = new Map<string, Map<string, Repair>>();
  const offer = (term: Fact, value: number, odds: number): void => {
    const repairs = byFunction.get(term.predicate) ?? new Map<string, Repair>();
    if (!repairs.has(textOf(term))) repairs.set(textOf(term), repairOf(needs, term, value, odds));
    byFunction.set(term.predicate, repairs);
  };
  const { reach, evidence } = needs;
  const { domain, problem } = reach.task;
  for (const need of lacking) {
    const { condition, binding, wanted } = need.part;
    if (condition.kind !== 'compare') continue;
    for (const { term } of leversOf(reach, condition, need.part)) {
      const fact = { predicate: term.name, terms: valuesOf(term.terms, binding) };
      // A goal should not be made to hold from the start.
      if (fact.terms.some(isVariable) || (goals.has(need) && problem.values.has(textOf(fact)))) continue;
      const value = valueFor(reach, condition, wanted, term, binding);
      if (value !== undefined) offer(fact, value, needs.oddsOf(need));
    }
  }
  for (const { name, parameters } of domain.functions.values()) {
    for (const term of factsFitting(needs, anyOf(reach, name, parameters))) {
      const odds = problem.values.has(textOf(term)) ? 0 : evidence.forAdding(term);
      const value = odds > 0 ? usualValues(reach, name, term.terms).at(0) : undefined;
      if (value !== undefined) offer(term, value, odds);
    }
  }
  return [...byFunction.values()].flatMap((repairs) =>
    [...repairs.values()].sort((a, b) => b.odds - a.odds).slice(0, MAX_REPAIRS_FOR_A_FUNCTION),
  );
}

function repairOf(needs: Needs, term: Fact, value: number, odds: number): Repair {
  const { reach } = needs;
  const written = `(= ${textOf(term)} ${numberText(value)})`;
  return {
    odds,
    supplies: ({ part: { condition, binding } }) =>
      condition.kind === 'compare' &&
      functionTermsOf(condition).some((one) => spellExpression(one, binding) === textOf(term)),
    fix: () => changeOf(reach, term.predicate, term.terms, written) ?? additionOf(needs, [written]),
  };
}

/** What `:init` should say of the first undefined term that the need reads, if it reads one. */
export function lackedValue(
  { reach }: Needs,
  { part: { condition, binding, wanted } }: Need,
): [term: string, text: string] | undefined {
  if (condition.kind !== 'compare') return undefined;
  const term = unsetTermsOf(reach, condition, binding).at(0);
  const value = term && valueFor(reach, condition, wanted, term, binding);
  const name = term && spellExpression(term, binding);
  return name && value !== undefined ? [name, `(= ${name} ${numberText(value)})`] : undefined;
}

/** For an undefined term, what its peers have if that will do. Else the nearest value that meets the comparison. */
function valueFor(
  reach: Reach,
  comparison: Comparison,
  wanted: boolean,
  term: FunctionTerm,
  binding: Binding,
): number | undefined {
  const text = spellExpression(term, binding);
  const evaluate = (expression: Expression, value: number): number => {
    if (expression.kind === 'number') return expression.value;
    if (expression.kind === 'arithmetic')
      return calculateAll(
        expression.operator,
        expression.operands.map((operand) => evaluate(operand, value)),
      );
    if (expression.kind !== 'function') return NaN;
    return spellExpression(expression, binding) === text
      ? value
      : reach.ranges.initialValueOf(expression, binding);
  };
  const gapAt = (value: number): number =>
    evaluate(comparison.left, value) - evaluate(comparison.right, value);
  const willDo = (value: number): boolean =>
    !Number.isNaN(gapAt(value)) && compare(comparison.comparator, gapAt(value), 0) === wanted;
  const usual = reach.task.problem.values.has(text)
    ? []
    : usualValues(reach, term.name, valuesOf(term.terms, binding));
  // Where the gap between the two sides is linear in the term, this is its zero.
  const boundary = Number(numberText(1 - gapAt(1) / (gapAt(2) - gapAt(1))));
  const near = valueNeededBy(comparison)
    ? [1]
    : [boundary, Math.floor(boundary) + 1, Math.ceil(boundary) - 1];
  return [...usual, ...near].find((value) => Number.isFinite(value) && willDo(value));
}

/** The value with the arguments the other way round, as for a distance, and the function's middle value. */
function usualValues({ task }: Reach, name: string, terms: readonly string[]): number[] {
  const given = task.problem.initialValues.filter((one) => one.name === name);
  const mirror = given.find((one) => one.terms.toReversed().every((term, i) => term === terms[i]));
  const middle = given.toSorted((a, b) => a.value - b.value).at(given.length >> 1);
  return [mirror, middle].flatMap((one) => (one ? [one.value] : []));
}

function changeOf({ task }: Reach, name: string, terms: readonly string[], text: string): Fix | undefined {
  const { source, initialValues } = task.problem;
  const old = initialValues.find(
    (one) => one.name === name && one.terms.every((term, i) => term === terms[i]),
  );
  return (
    old && {
      title: `Change to ${quote(text)} in \`:init\``,
      file: source.file,
      edits: [{ start: old.start, end: old.end, text }],
    }
  );
}

/** A later deadline, or a condition that is asked for only at the start, before the action destroys it. */
export function fixForDefect(reach: Reach, defect: Defect): Fix | undefined {
  const { domain, problem } = reach.task;
  if (defect.kind === 'destroyed') {
    const { file, start } = defect.place;
    const before = domain.source.text.slice(Math.max(0, start - 80), start);
    const written = /\(\s*((?:over\s+all|at\s+end)\s*)$/i.exec(before)?.[1];
    const title = `Ask for ${quote(reach.ground.factName(defect.fact))} only \`at start\``;
    return written
      ? { title, file, edits: [{ start: start - written.length, end: start, text: 'at start ' }] }
      : undefined;
  }
  const literal = closingLiteralOf(reach, defect);
  const written =
    literal && /^(\(\s*at\s+)[^\s()]+/i.exec(problem.source.text.slice(literal.start, literal.end));
  if (defect.kind !== 'deadline' || !written) return undefined;
  // A real plan keeps its events a little apart, so it needs more than the earliest time.
  const text = numberText(Math.floor(defect.until) + 1);
  const edits = [{ start: literal.start + written[1].length, end: literal.start + written[0].length, text }];
  return { title: `Move the deadline to ${text}`, file: literal.file, edits };
}
