import type { GroundPlan } from '../ground/ground-task';
import type { Work } from '../work';

/** The best plan so far, as the searches that tighten it see it. It can change whenever they pause. */
export interface Incumbent {
  readonly plan: GroundPlan;
  /** No plan has fewer steps. */
  readonly lowerBound: number;
  /** Tidies a plan and keeps it if it is better. */
  offer(plan: GroundPlan): Work<void>;
  raiseBound(steps: number): void;
}
