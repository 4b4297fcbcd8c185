import type { BoundCondition } from '../../model/binding';
import type { Expression, Task } from '../../model/task';
import type { Plan } from '../plan';
import { type ActionInstance, type DurativeParts, type SnapAction, withoutFailed } from '../states/actions';
import type { EarlierTest } from '../states/effects';
import { fireStep, fireTogether, type JointFiring } from '../states/firing';
import type { PlanFormula } from '../states/formula';
import type { Clock, Instances } from '../states/instances';
import { KnownActions } from '../states/known-actions';
import { State } from '../states/state';
import { MAX_FAULTS_SHOWN, type PlanFault } from './fault';
import { type Happening, happeningsOf, type PlanEvent } from './happenings';

/** A durative action that has started and not ended. */
export interface RunningAction {
  readonly start: PlanEvent;
  readonly parts: DurativeParts;
  readonly failedTests: Set<EarlierTest>;
}

/** What gives the variables of a formula their values. */
export type Scope = Pick<BoundCondition, 'binding'> & { readonly clock?: Clock };

/** A plan on its way through the states of its task. */
export class Execution {
  readonly instances: Instances;
  readonly state: State;
  readonly isTemporal: boolean;
  /** In plan order. `undefined` stands for an action that the task does not have. */
  readonly actions: readonly (ActionInstance | undefined)[];
  /** Why it does not have them. */
  readonly nameFaults: (PlanFault & { readonly action: number })[] = [];
  readonly happenings: readonly Happening[];
  /** By their places in the plan. */
  readonly running = new Map<number, RunningAction>();
  /** For a basic atom, and for a fluent, the event that gave it its present value, if one did. */
  readonly changedBy = new Map<number, PlanEvent>();
  readonly updatedBy = new Map<number, PlanEvent>();

  constructor(
    readonly task: Task,
    readonly plan: Plan,
    known = new KnownActions(task),
  ) {
    this.instances = known.instances;
    this.isTemporal = this.instances.index.isTemporal;
    this.actions = plan.map(({ action: text, duration }, action) => {
      const found = known.find(text, duration);
      if ('schema' in found) return found;
      const fault = this.nameFaults.length < MAX_FAULTS_SHOWN ? found.withSuggestion : found.fault;
      this.nameFaults.push({ ...fault, action });
      return undefined;
    });
    this.happenings = happeningsOf(this.instances, plan, this.actions);
    this.state = new State(this.instances);
    this.state.admitNewTerms();
  }

  /** What the events of the next happening amount to. An end depends on what held while its action ran. */
  actionsAt({ events }: Happening): SnapAction[] {
    return events.map((event) =>
      event.kind === 'end'
        ? withoutFailed(
            event.action,
            (this.running.get(event.index) ?? this.started(event))?.failedTests ?? new Set(),
          )
        : event.action,
    );
  }

  /** What the next happening does. */
  fire(happening: Happening): JointFiring {
    return (this.isTemporal ? fireTogether : fireStep)(this.state, this.actionsAt(happening));
  }

  /** Moves on past the next happening. Returns the atoms whose value changed. */
  apply({ events }: Happening, fired: JointFiring): number[] {
    const { state, running } = this;
    this.instances.options.budget?.spend(events.length + running.size);
    events.forEach((event, place) => {
      const started = event.kind === 'start' && this.started(event);
      if (started) running.set(event.index, started);
      if (event.kind === 'end') running.delete(event.index);
      for (const { update } of fired.firings[place].updates) this.updatedBy.set(update.fluent, event);
    });
    const changed = fired.apply();
    for (const atom of changed) {
      const place = fired.firstWriterOf(atom);
      if (place !== undefined) this.changedBy.set(atom, events[place]);
    }
    for (const { parts, failedTests } of running.values()) {
      for (const test of parts.earlierTests) {
        if (test.at === 'over all' && !state.holds(test.fires)) failedTests.add(test);
      }
    }
    return changed;
  }

  /** A formula that the state can evaluate. */
  formulaOf(condition: BoundCondition['condition'], scope?: Scope, wanted = true): PlanFormula {
    const formula = this.instances.formula(condition, scope?.binding, wanted, scope?.clock);
    this.state.admitNewTerms();
    return formula;
  }

  /** In the present state; NaN if it is undefined. */
  amountOf(expression: Expression, scope?: Scope): number {
    const quantity = this.instances.quantity(expression, scope?.binding, scope?.clock);
    this.state.admitNewTerms();
    return this.state.amountOf(quantity);
  }

  textOf(atom: number): string {
    return this.instances.atoms[atom].text;
  }

  private started(start: PlanEvent): RunningAction | undefined {
    const parts = this.actions[start.index]?.durative;
    const failed = parts?.earlierTests.filter(({ at, fires }) => at === 'start' && !this.state.holds(fires));
    return parts && { start, parts, failedTests: new Set(failed) };
  }
}
