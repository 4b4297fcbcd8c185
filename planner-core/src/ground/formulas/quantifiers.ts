import { conjuncts, type Formula, type NormalTask, type Quantified } from '../normal-form';

/** Nested quantifiers of one kind as one, whose join need not try every value of the outer variables. */
export function merged({ kind, slots, body }: Quantified): Quantified {
  for (; body.kind === kind; body = body.body) slots = slots.concat(body.slots);
  return { kind, slots, body };
}

/**
 * Formulas whose joins find, between them, every binding that matters to a quantifier. That is its body, or the
 * cases of a disjunction in it if only there static atoms narrow down the one variable of an `exists`.
 */
export function casesOf({ kind, slots, body }: Quantified, { predicates }: NormalTask): readonly Formula[] {
  if (kind !== 'exists' || slots.length !== 1) return [body];
  const narrows = (part: Formula): boolean =>
    part.kind === 'literal' &&
    !part.negated &&
    predicates[part.predicate].role === 'static' &&
    part.args.includes(~slots[0]);
  const parts = conjuncts(body);
  const choice = parts.find(
    (part) => part.kind === 'or' && part.parts.every((option) => conjuncts(option).some(narrows)),
  );
  if (choice?.kind !== 'or' || parts.some(narrows)) return [body];
  return choice.parts.map((option) => ({ kind: 'and', parts: [...parts, ...conjuncts(option)] }));
}

/** Whether the formula has no variable but its own and those in `bound`. */
export function isClosed(formula: Formula, bound: readonly number[] = []): boolean {
  if ('args' in formula) return formula.args.every((arg) => arg >= 0 || bound.includes(~arg));
  if ('parts' in formula) return formula.parts.every((part) => isClosed(part, bound));
  return isClosed(formula.body, bound.concat(formula.slots));
}
