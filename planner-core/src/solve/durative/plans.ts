import type { SearchTrace } from '../../altalt/trace';
import { isNoWorse } from '../../plan/objective';
import { deorderPlan } from '../../plan/ordering/deorder';
import type { Plan } from '../../plan/plan';
import { isValidWithSlack } from '../../plan/validation/val-slack';
import { Footprints } from '../../temporal/schedule/footprints';
import { type Move, PartialPlan } from '../../temporal/schedule/partial-plan';
import type { Setting } from '../../temporal/search/space';
import type { SolveContext } from '../context';
import type { Stage } from '../result';
import { verdictOn } from '../verdict';

/** The door by which the searches' moves become plans. One that cannot be scheduled, or is not valid, is dropped. */
export class DurativePlans {
  constructor(
    private readonly setting: Setting,
    private readonly context: SolveContext,
  ) {}

  /** Takes the plan of a search that began from nothing. Gives whether the moves made a plan. */
  add(moves: readonly Move[], foundBy: readonly Stage[], trace?: SearchTrace): boolean {
    const plan = this.planOf(moves);
    if (plan) this.context.findings.addPlan(plan, foundBy, true, trace);
    return plan !== undefined;
  }

  /** Takes a variation of the best plan. Under Parallelize it also gives false if the metric gets worse. */
  addImproved(moves: readonly Move[], foundBy: readonly Stage[]): boolean {
    const { task, findings } = this.context;
    const plan = this.planOf(moves);
    if (!plan) return false;
    findings.addPlan(plan, foundBy, false);
    if (!findings.given || !findings.solved) return true;
    const best = findings.solved.measures;
    return isNoWorse(task, { ...best, metric: verdictOn(task, plan).measures?.metric }, best);
  }

  private planOf(moves: readonly Move[]): Plan | undefined {
    const plan = this.validSchedule(moves);
    return plan && deorderPlan(this.context.task, plan, this.setting);
  }

  private validSchedule(moves: readonly Move[]): Plan | undefined {
    const earliest = this.carriedOut(moves, this.setting.footprints);
    if (!earliest) return undefined;
    if (this.isValid(earliest.schedule())) return earliest.schedule();
    // Grounding drops atoms that cannot matter, as in an `imply` that is always true, yet two events that touch one may
    // not share an instant. So each event gets an instant of its own, and de-ordering on the model closes them up again.
    const serial = new Footprints(this.setting.temporal, true);
    return [earliest.eventsByTime(), moves]
      .map((sequence) => this.carriedOut(sequence, serial)?.schedule())
      .find((plan) => plan && this.isValid(plan));
  }

  private carriedOut(moves: readonly Move[], footprints: Footprints): PartialPlan | undefined {
    const plan = new PartialPlan({ ...this.setting, footprints }, true);
    return plan.replay(moves) && plan.isComplete() ? plan : undefined;
  }

  private isValid(plan: Plan): boolean {
    const { task, budget } = this.context;
    return (
      verdictOn(task, plan).valid &&
      (!this.setting.temporal.ground.numbers || isValidWithSlack(task, plan, budget))
    );
  }
}
