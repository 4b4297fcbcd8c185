import type { Budget } from '../budget';
import type { IdLists } from '../collections/id-lists';
import type { Progression, State } from '../ground/progression';
import { Agenda, type Intention } from './agenda';
import type { Exploration } from './exploration';

/** Carries out as much of a relaxed plan as works for real, which often skips many states at once. An operator
 * that the plan has several times is repeated on the spot. */
export class Lookahead {
  private readonly achievers: IdLists;
  /** For each fact, how many of the actions that are ready need it. */
  private readonly users: Int32Array;

  constructor(
    private readonly progression: Progression,
    private readonly budget: Budget,
  ) {
    const { adds, factCount } = progression.task;
    this.achievers = adds.invert(factCount);
    this.users = new Int32Array(factCount);
  }

  /** Changes `state` in place and gives the operators applied, or none if a number overflows. `onGain` hears of the facts that each round brings. */
  follow(exploration: Exploration, state: State, onGain: (fact: number) => void): number[] {
    const { progression, budget } = this;
    const agenda = new Agenda(
      exploration,
      progression.task.preconditions,
      state.subarray(0, progression.factWords),
    );
    const path: number[] = [];
    let hasOverflowed = false;
    const perform = (intention: Intention, operator: number): void => {
      intention.isDone = true;
      let times = operator === intention.operator ? exploration.repetitions[operator] : 1;
      for (; times > 0 && !hasOverflowed && progression.isApplicable(operator, state); times--) {
        budget.spend(progression.effort);
        hasOverflowed = !progression.apply(operator, state);
        path.push(operator);
      }
    };
    while (!hasOverflowed) {
      const { ready } = agenda;
      budget.spend(8 * ready.length + state.length);
      if (ready.length > 0) {
        const harmless = this.harmlessAmong(ready);
        for (const intention of harmless.length > 0 ? harmless : [ready[0]])
          perform(intention, intention.operator);
      } else {
        const left = agenda.left();
        budget.spend(left.length);
        const stranded = left.find(({ purpose }) => this.standIn(purpose, state) >= 0);
        if (!stranded) return path;
        perform(stranded, this.standIn(stranded.purpose, state));
      }
      agenda.update(onGain);
    }
    return [];
  }

  /** Those that delete nothing which another of them needs. */
  private harmlessAmong(ready: readonly Intention[]): Intention[] {
    for (const { operator } of ready) this.countNeeds(operator, 1);
    const harmless = ready.filter(({ operator }) => !this.harmsOthers(operator));
    for (const { operator } of ready) this.countNeeds(operator, -1);
    return harmless;
  }

  private harmsOthers(operator: number): boolean {
    const { starts, ids } = this.progression.task.deletes;
    let harms = false;
    this.countNeeds(operator, -1);
    for (let i = starts[operator]; i < starts[operator + 1] && !harms; i++) harms = this.users[ids[i]] > 0;
    this.countNeeds(operator, 1);
    return harms;
  }

  private countNeeds(operator: number, sign: number): void {
    const { starts, ids } = this.progression.task.preconditions;
    for (let i = starts[operator]; i < starts[operator + 1]; i++) this.users[ids[i]] += sign;
  }

  /** An operator that gives the fact from this state, or -1. */
  private standIn(fact: number, state: State): number {
    const { starts, ids, count } = this.achievers;
    // An enabler is no fact of the task.
    if (fact >= count) return -1;
    this.budget.spend(starts[fact + 1] - starts[fact]);
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (this.progression.isApplicable(ids[i], state)) return ids[i];
    return -1;
  }
}
