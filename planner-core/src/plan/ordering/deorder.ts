import type { Budget } from '../../budget';
import type { Task } from '../../model/task';
import { type Access, accessOf, Timeline, Use } from '../../ordering/timeline';
import { type Plan, planOf } from '../plan';
import { effectConditionsOf } from '../states/effects';
import { fireTogether, type Firing, fluentsReadIn, isAdditive, type JointFiring } from '../states/firing';
import { atomOf, isLiteral, isPositive, type PlanFormula, type PlanLiteral, TRUE } from '../states/formula';
import { KnownActions } from '../states/known-actions';
import type { State } from '../states/state';
import { supportOf } from '../states/support';
import { Execution } from '../validation/execution';
import { TOLERANCE } from '../validation/happenings';
import { reschedule } from './reschedule';

interface Deordering {
  /** The time between two events that depend on each other, where plans have times. */
  readonly separation?: number;
  readonly budget?: Budget;
}

/**
 * Bäckström's minimal de-ordering of a valid plan: two actions stay in their order only where one supplies
 * the other or they interfere, and each then goes to the earliest step or time that this allows.
 * The result is valid, ends in the same state, and is never longer.
 */
export function deorderPlan(
  task: Task,
  plan: Plan,
  { separation = TOLERANCE, budget }: Deordering = {},
): Plan {
  const execution = new Execution(task, plan, new KnownActions(task, { budget }));
  if (execution.nameFaults.length > 0) return plan;
  return execution.isTemporal ? reschedule(execution, separation) : earliestSteps(execution);
}

/**
 * An ADL action is taken as the STRIPS action that it is at its place in the plan. It needs literals that
 * are enough to keep its precondition true and its effects the same. They are chosen among those that its
 * own step leaves alone, so no action ends up later than it was.
 */
function earliestSteps(execution: Execution): Plan {
  const { state, plan, happenings } = execution;
  // The variables are the atoms, then the fluents, then one for each action, which may stand in a step only once.
  const firstFluent = state.values.length;
  const firstAction = firstFluent + state.numbers.length;
  const actionVariables = new Map(
    execution.actions.map((action, i) => [action?.start.text, firstAction + i]),
  );
  const initialValues = [...state.values];
  const timeline = new Timeline(firstAction + plan.length, 1, (atom) => initialValues[atom] === TRUE);
  const needsOf = basicNeeds(state, (atom) => timeline.suppliedAt(atom));

  const accessesOf = (firing: Firing): Access[] => {
    const { action, adds, deletes, updates } = firing;
    return needsOf([action.precondition, ...effectConditionsOf(action)]).concat(
      accessOf(actionVariables.get(action.text) ?? firstAction, Use.assigns),
      deletes.map((atom) => accessOf(atom, Use.deletes)),
      adds.map((atom) => accessOf(atom, Use.adds)),
      [...fluentsReadIn(state, firing)].map((fluent) => accessOf(firstFluent + fluent, Use.reads)),
      updates.map(({ update }) =>
        accessOf(firstFluent + update.fluent, isAdditive(update) ? Use.increases : Use.assigns),
      ),
    );
  };

  const steps: string[][] = [];
  const place = (fired: JointFiring): void => {
    fired.inEachView(
      (firing) => void (steps[timeline.place(accessesOf(firing))] ??= []).push(firing.action.text),
    );
    fired.apply();
  };
  for (const happening of happenings) {
    const actions = execution.actionsAt(happening);
    const together = fireTogether(state, actions);
    if (!together.hasOpenEffects()) place(together);
    else for (const action of actions) place(fireTogether(state, [action]));
  }
  // Only a step whose effects depend on its order, taken apart above, can have made the plan longer.
  return steps.length <= happenings.length ? planOf(steps) : plan;
}

/**
 * Gives the needs, of basic atoms, that keep formulas at their present values. Those behind a derived atom can be
 * thousands, and the same for thousands of actions, so they are kept until something behind it changes.
 */
function basicNeeds(state: State, price: (atom: number) => number): (formulas: PlanFormula[]) => Access[] {
  const kept = new Map<PlanLiteral, { readonly revision: number; readonly needs: Access[] }>();
  const needOf = (literal: PlanLiteral): Access =>
    accessOf(atomOf(literal), isPositive(literal) ? Use.needsTrue : Use.needsFalse);
  const needsBehind = (literal: PlanLiteral): Access[] => {
    const revision = state.revisions[atomOf(literal)];
    let known = kept.get(literal);
    if (known?.revision !== revision) {
      const needs = supportOf(state, [literal], { unfold: true, price }).filter(isLiteral).map(needOf);
      kept.set(literal, (known = { revision, needs }));
    }
    state.instances.options.budget?.spend(known.needs.length);
    return known.needs;
  };
  return (formulas) => {
    let needs: Access[] = [];
    for (const literal of supportOf(state, formulas, { unfold: false, price }).filter(isLiteral)) {
      if (state.definitions[atomOf(literal)] === undefined) needs.push(needOf(literal));
      else needs = needs.concat(needsBehind(literal));
    }
    return needs;
  };
}
