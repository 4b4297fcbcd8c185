import type { Comparison, Condition, Effect, Expression, Task } from '../../model/task';

/** Twice the slack with which VAL reads every comparison, strict ones too. */
const MARGIN = 0.0002;

/**
 * A narrower task, whose plans are valid also where comparisons are read with some slack. A comparison that must be
 * false has to be false by a margin, and the condition of an effect must come out the same either way. A derived
 * predicate that must be false gets no margin. That this task has no plan proves nothing of the other.
 */
export function withMargins(task: Task): Task {
  const { domain, problem } = task;
  const actions = domain.actions.map((action) => {
    const operands = [surely(action.precondition), ...clearCases(action.effect)];
    return {
      ...action,
      precondition: { start: action.start, end: action.end, kind: 'and' as const, operands },
    };
  });
  const derivations = domain.derivations.map((rule) => ({ ...rule, body: surely(rule.body) }));
  return {
    ...task,
    domain: { ...domain, actions, derivations },
    problem: { ...problem, goal: surely(problem.goal) },
  };
}

/** The condition with each comparison under a negation widened, so that the negation is narrower. */
function surely(condition: Condition, isNegated = false): Condition {
  if (condition.kind === 'compare') return isNegated ? widened(condition) : condition;
  if (condition.kind === 'not') return { ...condition, operand: surely(condition.operand, !isNegated) };
  if ('operands' in condition)
    return { ...condition, operands: condition.operands.map((each) => surely(each, isNegated)) };
  return 'body' in condition ? { ...condition, body: surely(condition.body, isNegated) } : condition;
}

function widened(comparison: Comparison): Condition {
  const { start, end, comparator, left, right } = comparison;
  const raised = (side: Expression): Expression => ({
    start,
    end,
    kind: 'arithmetic',
    operator: '+',
    operands: [side, { start, end, kind: 'number', value: MARGIN }],
  });
  const atLeast: Comparison = { ...comparison, comparator: '>=', left: raised(left) };
  const atMost: Comparison = { ...comparison, comparator: '<=', right: raised(right) };
  if (comparator === '=') return { start, end, kind: 'and', operands: [atLeast, atMost] };
  return comparator.startsWith('>') ? atLeast : atMost;
}

/** For each `when` with a comparison: that its condition is surely true, or surely false. */
function clearCases(effect: Effect): Condition[] {
  if (effect.kind === 'and') return effect.effects.flatMap(clearCases);
  if (effect.kind === 'forall')
    return clearCases(effect.effect).map((body) => ({
      start: body.start,
      end: body.end,
      kind: 'forall',
      variables: effect.variables,
      body,
    }));
  if (effect.kind !== 'when') return [];
  const { condition } = effect;
  const { start, end } = condition;
  const inner = clearCases(effect.effect);
  if (inner.length === 0 && !hasComparison(condition)) return [];
  const fires: Condition = { start, end, kind: 'and', operands: [surely(condition), ...inner] };
  return [
    { start, end, kind: 'or', operands: [fires, surely({ start, end, kind: 'not', operand: condition })] },
  ];
}

function hasComparison(condition: Condition): boolean {
  if (condition.kind === 'not') return hasComparison(condition.operand);
  if ('operands' in condition) return condition.operands.some(hasComparison);
  return 'body' in condition ? hasComparison(condition.body) : condition.kind === 'compare';
}
