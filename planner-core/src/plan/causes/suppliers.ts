import { effectConditionsOf } from '../states/effects';
import { atomOf, atomsIn, comparedIn, isLiteral, literalOf } from '../states/formula';
import type { Leaf, PlanFormula } from '../states/formula';
import { supportOf } from '../states/support';
import type { Execution } from '../validation/execution';
import type { Happening, PlanEvent } from '../validation/happenings';

/** Knows which event gave each atom, derived ones too, and each comparison its present value. */
export class Suppliers {
  private readonly ofDerived = new Map<number, PlanEvent>();
  /** Finding the cause of a derived atom is dear, so it is done only for those that an action reads. */
  private readonly read = new Set<number>();
  private readonly ranks = new Map<PlanEvent, number>();

  constructor(private readonly execution: Execution) {
    for (const event of execution.happenings.flatMap(({ events }) => events)) {
      const { action, kind, index } = event;
      this.ranks.set(event, this.ranks.size + 1);
      for (const formula of [action.precondition, ...effectConditionsOf(action)]) atomsIn(formula, this.read);
      if (kind === 'start') atomsIn(execution.actions[index]?.durative?.invariant ?? true, this.read);
    }
  }

  /** For a comparison, the last event that changed one of its numbers. */
  of(leaf: Leaf): PlanEvent | undefined {
    const { changedBy, updatedBy } = this.execution;
    if (isLiteral(leaf)) return changedBy.get(atomOf(leaf)) ?? this.ofDerived.get(atomOf(leaf));
    return this.latestOf([...comparedIn(leaf)].map((fluent) => updatedBy.get(fluent)));
  }

  /** Later events have higher ranks, and the initial state has 0. */
  rankOf(event: PlanEvent | undefined): number {
    return (event && this.ranks.get(event)) ?? 0;
  }

  /** The latest event that has a part in the formula's present value. */
  latestBehind(formula: PlanFormula): PlanEvent | undefined {
    return this.latestOf(
      supportOf(this.execution.state, [formula], { unfold: true }).map((leaf) => this.of(leaf)),
    );
  }

  /** `changed` are the atoms that the happening has just changed. */
  recordDerived({ events }: Happening, changed: readonly number[]): void {
    for (const atom of changed) {
      if (this.execution.state.definitions[atom] === undefined) continue;
      if (events.length === 1) this.ofDerived.set(atom, events[0]);
      else if (this.read.has(atom))
        this.ofDerived.set(atom, this.latestBehind(literalOf(atom, true)) ?? events[0]);
    }
  }

  private latestOf(events: readonly (PlanEvent | undefined)[]): PlanEvent | undefined {
    return events.reduce((a, b) => (this.rankOf(b) > this.rankOf(a) ? b : a), undefined);
  }
}
