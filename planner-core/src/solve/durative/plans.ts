import type { SearchTrace } from '../../altalt/trace';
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

  /** Gives whether the moves made a plan. */
  add(moves: readonly Move[], foundBy: readonly Stage[], isOriginal: boolean, trace?: SearchTrace): boolean {
    const { task, findings } = this.context;
    const plan = this.validSchedule(moves);
    if (plan) findings.addPlan(deorderPlan(task, plan, this.setting), foundBy, isOriginal, trace);
    return plan !== undefined;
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
    const { temporal, separation, budget } = this.setting;
    const plan = new PartialPlan(temporal, separation, budget, footprints);
    return moves.every((move) => plan.push(move)) && plan.isComplete() ? plan : undefined;
  }

  private isValid(plan: Plan): boolean {
    const { task, budget } = this.context;
    return (
      verdictOn(task, plan).valid &&
      (!this.setting.temporal.ground.numbers || isValidWithSlack(task, plan, budget))
    );
  }
}
