import { conjuncts, type Formula, type NormalTask, type Quantified } from './normal-form';

/**
 * A quantifier's variables, and bodies for which it can be expanded one after another, each with a join of its own.
 *
 * Nested quantifiers of one kind are one join, which need not try every value of the outer variables. An `exists`
 * over a disjunction is split into its cases if a static atom narrows down the variables in each.
 */
export function casesOf(
  { kind, slots, body }: Quantified,
  { predicates }: NormalTask,
): { slots: readonly number[]; bodies: readonly Formula[] } {
  for (; body.kind === kind; body = body.body) slots = slots.concat(body.slots);
  const parts = conjuncts(body);
  const formulas = parts.filter((part) => part.kind !== 'literal' && part.kind !== 'equal');
  const [choice] = formulas;
  const narrows = (part: Formula): boolean =>
    part.kind === 'literal' &&
    !part.negated &&
    predicates[part.predicate].role === 'static' &&
    part.args.some((arg) => slots.includes(~arg));
  const isSplit =
    kind === 'exists' &&
    formulas.length === 1 &&
    choice.kind === 'or' &&
    !parts.some(narrows) &&
    choice.parts.every((option) => conjuncts(option).some(narrows));
  if (!isSplit) return { slots, bodies: [body] };
  const bodyWith = (option: Formula): Formula => ({
    kind: 'and',
    parts: parts.flatMap((part) => (part === choice ? conjuncts(option) : [part])),
  });
  return { slots, bodies: choice.parts.map(bodyWith) };
}

/** Whether the formula has no variable but its own and those in `bound`. */
export function isClosed(formula: Formula, bound: readonly number[] = []): boolean {
  if ('args' in formula) return formula.args.every((arg) => arg >= 0 || bound.includes(~arg));
  if ('parts' in formula) return formula.parts.every((part) => isClosed(part, bound));
  return isClosed(formula.body, bound.concat(formula.slots));
}
