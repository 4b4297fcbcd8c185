import { STRIPS_ONLY, takes } from '../ground/features';
import type { GroundPlan } from '../ground/ground-task';
import { Progression } from '../ground/progression';
import type { Steps } from '../model/task';
import { deorderPlan } from '../plan/ordering/deorder';
import { planOf, stepsOf } from '../plan/plan';
import type { Incumbent } from '../tighten/incumbent';
import { prune } from '../tighten/prune';
import { schedule } from '../tighten/schedule';
import type { Work } from '../work';
import { isShorter } from './merge';
import { namePlan, operatorsOf } from './naming';
import type { Solved, Stage } from './result';
import type { Session } from './session';

/** The solve's best plan as operators, whichever lane found it, and the door for better ones. */
export class BestPlan implements Incumbent {
  private readonly progression: Progression;
  private known: { readonly steps: Steps; readonly plan: GroundPlan } | undefined;

  constructor(private readonly session: Session) {
    this.progression = new Progression(session.relevant);
  }

  get solved(): Solved {
    const { solved } = this.session.findings;
    if (!solved) throw new Error('There is no plan to shorten.');
    return solved;
  }

  /** Outside STRIPS it is a sequence, one operator to a step. */
  get plan(): GroundPlan {
    const { steps } = this.solved;
    if (this.known?.steps !== steps)
      this.known = { steps, plan: this.arrange(operatorsOf(steps, this.session)) };
    return this.known.plan;
  }

  get lowerBound(): number {
    return this.session.findings.lowerBound;
  }

  raiseBound(steps: number): void {
    this.session.findings.raiseBound(steps);
  }

  *offer(plan: GroundPlan): Work<void> {
    const foundBy = [...this.solved.foundBy.filter((stage) => stage !== 'tighten'), 'tighten' as const];
    this.keep(this.arrange(yield* prune(plan.flat(), this.progression, this.session.budget)), foundBy);
  }

  /**
   * Removes a plan's needless actions and de-orders it. Each of the two is credited only if it gained
   * something on `original`, the plan as `foundBy` left it.
   */
  *tidy(plan: GroundPlan, foundBy: readonly Stage[], original: GroundPlan | Steps = plan): Work<void> {
    const pruned = yield* prune(plan.flat(), this.progression, this.session.budget);
    const stages = new Set(foundBy);
    if (pruned.length < original.flat().length) stages.add('prune');
    const arranged = this.arrange(pruned);
    if (arranged.length < original.length || !takes(STRIPS_ONLY, this.session.relevant))
      stages.add('deorder');
    this.keep(arranged, [...stages]);
  }

  private arrange(sequence: readonly number[]): GroundPlan {
    const { relevant } = this.session;
    return takes(STRIPS_ONLY, relevant)
      ? schedule(sequence, relevant)
      : sequence.map((operator) => [operator]);
  }

  private keep(plan: GroundPlan, foundBy: readonly Stage[]): void {
    const { task, relevant, findings } = this.session;
    if (takes(STRIPS_ONLY, relevant) && !isShorter(plan, this.solved.steps)) return;
    const named = namePlan(plan, relevant);
    const steps = takes(STRIPS_ONLY, relevant) ? named : stepsOf(deorderPlan(task, planOf(named)));
    if (!isShorter(steps, this.solved.steps)) return;
    findings.addPlan(steps, foundBy, false);
    if (this.solved.steps === steps) this.known = { steps, plan };
  }
}
