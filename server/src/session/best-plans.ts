import { compare } from '../../../planner-core/src/model/arithmetic';
import type { PlanStory } from '../../../planner-core/src/plan/causes/story';
import { isBetterPlan, type Objective, type ObjectiveKind } from '../../../planner-core/src/plan/objective';
import type { Measures } from '../../../planner-core/src/plan/plan';
import type { Solved, SolveResult } from '../../../planner-core/src/solve/result';
import { isSameTask, type TaskTexts } from '../workspace/text-file';

export interface FoundEarlier {
  readonly result: Solved;
  readonly story?: PlanStory;
}

type ByObjective = Map<ObjectiveKind, FoundEarlier>;

const PROBLEMS_KEPT = 50;

/**
 * For each problem's latest text and each objective, the best plan that has been found. A later solve may
 * do worse: it has another engine, less time, or less luck.
 */
export class BestPlans {
  private readonly problems = new Map<string, { readonly task: TaskTexts; readonly plans: ByObjective }>();

  note(task: TaskTexts, result: SolveResult | undefined, story: PlanStory | undefined): void {
    if (result?.status !== 'solved') return;
    const plans = this.plansOf(task);
    const known = plans.get(result.objective.kind);
    if (!known || !isBetterPlan(known.result, result)) plans.set(result.objective.kind, { result, story });
    this.problems.delete(task.problem.key);
    this.problems.set(task.problem.key, { task, plans });
    for (const key of [...this.problems.keys()].slice(0, -PROBLEMS_KEPT)) this.problems.delete(key);
  }

  /** One with a better value than `result`, by that result's objective unless another is given. */
  betterThan(
    task: TaskTexts,
    result: SolveResult | undefined,
    kind?: ObjectiveKind,
  ): FoundEarlier | undefined {
    const plans = this.plansOf(task);
    if (result?.status !== 'solved')
      return result?.status === 'limit' ? [...plans.values()].at(-1) : undefined;
    const { objective } = (kind && plans.get(kind)?.result) ?? result;
    let best: FoundEarlier | undefined;
    for (const one of plans.values())
      if (beats(one.result.measures, (best?.result ?? result).measures, objective)) best = one;
    return best;
  }

  private plansOf(task: TaskTexts): ByObjective {
    const kept = this.problems.get(task.problem.key);
    return kept && isSameTask(task, kept.task) ? kept.plans : new Map<ObjectiveKind, FoundEarlier>();
  }
}

function beats(a: Measures, b: Measures, { kind, direction }: Objective): boolean {
  return compare(direction === 'minimize' ? '<' : '>', a[kind] ?? NaN, b[kind] ?? NaN);
}
