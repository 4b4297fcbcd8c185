/** `NaN` for no values. */
function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The geometric mean of a ÷ b over the pairs that have both, and how many those are. */
export function meanRatio(pairs: readonly (readonly (number | undefined)[])[]): {
  ratio: number;
  count: number;
} {
  const ratios = pairs.flatMap(([a, b]) => (a && b ? [a / b] : []));
  return { ratio: geometricMean(ratios), count: ratios.length };
}
