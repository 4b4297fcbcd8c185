import type { Random } from '../collections/random';
import { highestLanding } from './branch';
import type { Children } from './children';
import type { Regression } from './regression';

export const X: Record<string, number> = ((globalThis as any).X ??= {});

/** Picks among children with the same estimate. `tied` and the result are indices into `children`. */
export function breakTie(
  children: Children,
  tied: readonly number[],
  regression: Regression,
  random?: Random,
): number {
  const { task, graph } = regression;
  const { parent, actions } = children;
  const hardness = (action: number): number =>
    Math.max(
      ...task.adds.of(action).map((fact) => (parent.subgoals.includes(fact) ? graph.factLevels[fact] : 0)),
    );
  const landing = (action: number): number => highestLanding(task, action, parent)?.depth ?? parent.depth + 1;
  const overlap = (action: number): number =>
    task.preconditions.of(action).filter((fact) => parent.subgoals.includes(fact)).length;
  const fresh = (action: number): number =>
    task.preconditions
      .of(action)
      .filter((fact) => !parent.subgoals.includes(fact))
      .reduce((s, f) => s + graph.factLevels[f], 0);
  const all = [
    () => 0,
    (a: number) => -landing(a),
    overlap,
    (a: number) => -graph.operatorLevels[a],
    (a: number) => -fresh(a),
    (a: number) => -landing(a) - graph.operatorLevels[a],
    hardness,
  ];
  let best = tied;
  for (const score of String(X.ties ?? 61)
    .split('')
    .map((d) => all[+d])) {
    if (best.length === 1) break;
    const scores = best.map((child) => score(actions[child]));
    const highest = scores.reduce((a, b) => Math.max(a, b));
    best = best.filter((_, i) => scores[i] === highest);
  }
  return best[random?.below(best.length) ?? 0];
}
