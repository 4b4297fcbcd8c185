import { type Ability, takes } from '../../ground/features';
import type { GroundPlan } from '../../ground/ground-task';
import { Progression } from '../../ground/progression';
import type { Plan } from '../../plan/plan';
import type { Incumbent } from '../../tighten/incumbent';
import { prune } from '../../tighten/prune';
import { schedule } from '../../tighten/schedule';
import type { Work } from '../../work';
import type { GroundContext } from '../context';
import { GROUND_DEORDERING, operatorsOf, parallelPlan } from '../naming';
import type { Solved, Stage } from '../result';

/** About what it takes to de-order and validate a plan, for each action. */
const VALIDATION_WORK = 2000;

type Steps = readonly (readonly unknown[])[];

/** The solve's best plan as operators, whichever lane found it, and the door for better ones. */
export class BestPlan implements Incumbent {
  private readonly progression: Progression;
  private readonly hasGroundSteps: boolean;
  private known: { readonly schedule: Plan; readonly plan: GroundPlan } | undefined;

  /** `proves` are the bounds that its holder may raise. */
  constructor(
    private readonly context: GroundContext,
    private readonly proves: Ability['proves'] = [],
  ) {
    this.progression = new Progression(context.relevant);
    this.hasGroundSteps = takes(GROUND_DEORDERING, context.relevant);
  }

  get solved(): Solved {
    const { solved } = this.context.findings;
    if (!solved) throw new Error('There is no plan to improve.');
    return solved;
  }

  /** Outside STRIPS it is a sequence, one operator to a step. */
  get plan(): GroundPlan {
    const { schedule } = this.solved;
    if (this.known?.schedule !== schedule)
      this.known = { schedule, plan: this.arrange(operatorsOf(schedule, this.context)) };
    return this.known.plan;
  }

  get lowerBound(): number {
    return this.context.findings.lowerBound;
  }

  raiseBound(value: number, kind: 'steps' | 'actions' | 'metric' = 'steps'): void {
    if (!this.proves.includes(kind)) throw new Error(`This stage can prove no bound on ${kind}.`);
    this.context.findings.raiseBound(kind, value);
  }

  *offer(plan: GroundPlan): Work<void> {
    const foundBy = [...this.solved.foundBy.filter((stage) => stage !== 'tighten'), 'tighten' as const];
    this.keep(yield* prune(plan.flat(), this.progression, this.context.budget), foundBy);
  }

  /**
   * Removes a plan's needless actions and de-orders it. Each of the two is credited only if it gained
   * something on `original`, the plan as `foundBy` left it.
   */
  *tidy(plan: GroundPlan, foundBy: readonly Stage[], original: Steps = plan): Work<void> {
    const pruned = yield* prune(plan.flat(), this.progression, this.context.budget);
    const stages = new Set(foundBy);
    if (pruned.length < original.flat().length) stages.add('prune');
    if (!this.hasGroundSteps || this.arrange(pruned).length < original.length) stages.add('deorder');
    this.keep(pruned, [...stages]);
  }

  /** De-orders a sequence, and makes it the best plan if it is better. */
  keep(sequence: readonly number[], foundBy: readonly Stage[]): void {
    const { findings } = this.context;
    // Naming and validating take longer than counting steps.
    const isByStepsAlone = this.hasGroundSteps && findings.objective.kind === 'steps';
    if (isByStepsAlone && !isShorter(this.arrange(sequence), this.solved.steps)) return;
    findings.addPlan(parallelPlan(sequence, this.context), foundBy, false);
    this.context.budget.spend(VALIDATION_WORK * (sequence.length + 10));
  }

  private arrange(sequence: readonly number[]): GroundPlan {
    return this.hasGroundSteps
      ? schedule(sequence, this.context.relevant)
      : sequence.map((operator) => [operator]);
  }
}

function isShorter(a: Steps, b: Steps): boolean {
  return (a.length - b.length || a.flat().length - b.flat().length) < 0;
}
