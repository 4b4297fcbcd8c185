import { calculation, type GroundExpression } from './expression';

/** `constant` plus each variable times its weight. No weight is 0. */
export interface Linear {
  readonly constant: number;
  readonly weights: ReadonlyMap<number, number>;
}

const NO_WEIGHTS = new Map<number, number>();

/** `undefined` if the expression multiplies two variables, or divides by one. */
export function linearOf(expression: GroundExpression): Linear | undefined {
  if (typeof expression === 'number') return { constant: expression, weights: NO_WEIGHTS };
  if ('variable' in expression) return { constant: 0, weights: new Map([[expression.variable, 1]]) };
  const left = linearOf(expression.left);
  const right = left && linearOf(expression.right);
  if (!left || !right) return undefined;
  switch (expression.operator) {
    case '+':
      return plus(left, right, 1);
    case '-':
      return plus(left, right, -1);
    case '*':
      if (left.weights.size === 0) return times(right, left.constant);
      return right.weights.size === 0 ? times(left, right.constant) : undefined;
    case '/':
      return right.weights.size === 0 && right.constant !== 0 ? times(left, 1 / right.constant) : undefined;
  }
}

export function expressionOf({ constant, weights }: Linear): GroundExpression {
  const terms = Array.from(weights, ([variable, weight]) =>
    weight === 1 ? { variable } : calculation('*', weight, { variable }),
  );
  if (constant !== 0 || terms.length === 0) terms.push(constant);
  return terms.reduce((sum, term) => calculation('+', sum, term));
}

/** `a + factor * b`. */
export function plus(a: Linear, b: Linear, factor: number): Linear {
  const weights = new Map(a.weights);
  for (const [variable, weight] of b.weights) {
    const sum = (weights.get(variable) ?? 0) + factor * weight;
    if (sum === 0) weights.delete(variable);
    else weights.set(variable, sum);
  }
  return { constant: a.constant + factor * b.constant, weights };
}

export function times(linear: Linear, factor: number): Linear {
  return plus({ constant: 0, weights: NO_WEIGHTS }, linear, factor);
}
