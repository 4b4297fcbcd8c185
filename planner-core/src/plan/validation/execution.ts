import type { Condition, Steps, Task } from '../../model/task';
import type { Binding } from '../../model/binding';
import { MAX_FAULTS_SHOWN, type PlanFault, type PlanPosition } from './fault';
import type { Formula, Truth } from '../states/formula';
import type { ActionInstance, Instances } from '../states/instances';
import { KnownActions } from '../states/known-actions';
import { State } from '../states/state';
import type { Step } from './step';

/** A plan on its way through the states of its task. */
export class Execution {
  readonly instances: Instances;
  readonly state: State;
  /** `undefined` stands for an action that the task does not have. */
  readonly plan: readonly (readonly (ActionInstance | undefined)[])[];
  /** Why it does not have them. */
  readonly nameFaults: (PlanFault & PlanPosition)[] = [];
  /** For a basic atom, the action that gave it its present value, if one did. */
  readonly changedBy = new Map<number, PlanPosition>();

  constructor(
    readonly task: Task,
    steps: Steps,
    known = new KnownActions(task),
  ) {
    this.instances = known.instances;
    this.plan = steps.map((texts, step) =>
      texts.map((text, index) => {
        const found = known.find(text);
        if ('schema' in found) return found;
        const fault = this.nameFaults.length < MAX_FAULTS_SHOWN ? found.withSuggestion : found.fault;
        this.nameFaults.push({ ...fault, step, index });
        return undefined;
      }),
    );
    this.state = new State(this.instances);
    this.state.admitNewAtoms();
  }

  /** The actions of a step that the task has. */
  actionsOf(step: number): readonly ActionInstance[] {
    const actions = this.plan[step];
    return actions.every(isKnown) ? actions : actions.filter(isKnown);
  }

  /** A formula that the state can evaluate. */
  formulaOf(condition: Condition, binding: Binding, wanted = true): Formula {
    const formula = this.instances.formula(condition, binding, wanted);
    this.state.admitNewAtoms();
    return formula;
  }

  valueOf(condition: Condition, binding: Binding, wanted = true): Truth {
    return this.state.valueOf(this.formulaOf(condition, binding, wanted));
  }

  apply(fired: Step, step: number): void {
    for (const atom of fired.apply()) {
      const index = fired.firstWriterOf(atom);
      if (index !== undefined) this.changedBy.set(atom, { step, index });
    }
  }

  textOf(atom: number): string {
    return this.instances.atoms[atom].text;
  }
}

function isKnown(action: ActionInstance | undefined): action is ActionInstance {
  return action !== undefined;
}
