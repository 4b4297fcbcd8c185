import type { Task } from '../../model/task';
import { Execution } from '../validation/execution';
import { atomOf, isPositive, literalOf, opposite, TRUE, type Literal, type Truth } from '../states/formula';
import { groundsOf } from '../states/justification';
import { effectConditionsOf, fireTogether, type Firing, type Step } from '../validation/step';
import { type Plan, planOf, stepsOf } from '../plan';

/**
 * Bäckström's minimal de-ordering of a valid plan: two actions stay in their order only where one supplies
 * the other or they interfere, and each then goes to the earliest step that this allows.
 *
 * An ADL action is taken as the STRIPS action that it is at its place in the plan. It needs literals that
 * are enough to keep its precondition true and its effects the same. They are chosen among those that its
 * own step leaves alone, so no action ends up later than it was.
 */
export function deorderPlan(task: Task, plan: Plan): Plan {
  const steps = stepsOf(plan);
  const execution = new Execution(task, steps);
  if (execution.nameFaults.length > 0) return plan;
  const { state } = execution;
  const schedule = new Schedule([...state.values]);
  const choice = { unfold: true, price: (atom: number) => schedule.settledFrom(atom) };
  const place = (fired: Step): void => {
    fired.inEachView((firing) => {
      const conditions = [firing.action.precondition, ...effectConditionsOf(firing.action)];
      schedule.place(firing, groundsOf(state, conditions, choice));
      return undefined;
    });
    fired.apply();
  };
  for (let step = 0; step < steps.length; step++) {
    const actions = execution.actionsOf(step);
    const together = fireTogether(state, actions);
    if (!together.hasOpenEffects()) place(together);
    else for (const action of actions) place(fireTogether(state, [action]));
  }
  // Only a step whose effects depend on its order, taken apart above, can have made the plan longer.
  return planOf(schedule.steps.length <= steps.length ? schedule.steps : steps);
}

class Schedule {
  readonly steps: string[][] = [];
  /** For an atom that was written: its value, and the first step that can count on it. */
  private readonly settled = new Map<number, { readonly value: boolean; readonly from: number }>();
  /** For a literal, the first step after all actions that need it or make it true. */
  private readonly freeFrom = new Map<Literal, number>();
  private readonly repeatableFrom = new Map<string, number>();

  constructor(private readonly initialValues: readonly Truth[]) {}

  settledFrom(atom: number): number {
    return this.settled.get(atom)?.from ?? 0;
  }

  place({ action, adds, deletes }: Firing, needs: readonly Literal[]): void {
    const gives = [
      ...deletes.map((atom) => literalOf(atom, false)),
      ...adds.map((atom) => literalOf(atom, true)),
    ];
    let step = this.repeatableFrom.get(action.text) ?? 0;
    for (const need of needs) step = Math.max(step, this.settledFrom(atomOf(need)));
    for (const given of gives) step = Math.max(step, this.freeFrom.get(opposite(given)) ?? 0);

    (this.steps[step] ??= []).push(action.text);
    const next = step + 1;
    this.repeatableFrom.set(action.text, next);
    for (const literal of [...needs, ...gives]) {
      this.freeFrom.set(literal, Math.max(next, this.freeFrom.get(literal) ?? 0));
    }
    for (const given of gives) {
      const [atom, value] = [atomOf(given), isPositive(given)];
      const before = this.settled.get(atom) ?? { value: this.initialValues[atom] === TRUE, from: 0 };
      // Of several actions in a row that give the same value, the earliest is enough.
      this.settled.set(atom, { value, from: before.value === value ? Math.min(before.from, next) : next });
    }
  }
}
