import { compare } from '../../../planner-core/src/model/arithmetic';
import type { PlanStory } from '../../../planner-core/src/plan/causes/story';
import { isBetterPlan, type Objective, type ObjectiveKind } from '../../../planner-core/src/plan/objective';
import type { Measures } from '../../../planner-core/src/plan/plan';
import type { Solved, SolveResult } from '../../../planner-core/src/solve/result';

export interface FoundEarlier {
  readonly result: Solved;
  readonly story?: PlanStory;
}

/**
 * For each objective, the best plan that any solve has found for one version of a task. A later solve may
 * do worse: it has another engine, less time, or less luck.
 */
export class BestPlans {
  private readonly byObjective = new Map<ObjectiveKind, FoundEarlier>();

  note(result: SolveResult | undefined, story: PlanStory | undefined): void {
    if (result?.status !== 'solved') return;
    const known = this.byObjective.get(result.objective.kind);
    if (known && isBetterPlan(known.result, result)) return;
    this.byObjective.set(result.objective.kind, { result, story });
  }

  /** One with a better value than `result`, by that result's objective unless another is given. */
  betterThan(result: SolveResult | undefined, kind?: ObjectiveKind): FoundEarlier | undefined {
    const all = [...this.byObjective.values()];
    if (result?.status !== 'solved') return result?.status === 'limit' ? all.at(-1) : undefined;
    const { objective } = kind ? (this.byObjective.get(kind)?.result ?? result) : result;
    let best: FoundEarlier | undefined;
    for (const one of all)
      if (beats(one.result.measures, (best?.result ?? result).measures, objective)) best = one;
    return best;
  }
}

function beats(a: Measures, b: Measures, { kind, direction }: Objective): boolean {
  return compare(direction === 'minimize' ? '<' : '>', a[kind] ?? NaN, b[kind] ?? NaN);
}
