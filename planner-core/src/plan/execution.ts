import type { Condition, Steps, Task } from '../model/task';
import type { Binding } from './binding';
import type { PlanFault, PlanPosition } from './fault';
import type { Formula, Truth } from './formula';
import { Instances, type ActionInstance } from './instances';
import { resolveAction } from './resolve';
import { State } from './state';
import type { Step } from './step';
import { indexOf } from './task-index';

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
  ) {
    this.instances = new Instances(indexOf(task));
    const known = new Map<string, ActionInstance>();
    this.plan = steps.map((texts, step) =>
      texts.map((text, index) => {
        let action = known.get(text);
        if (action) return action;
        const resolved = resolveAction(this.instances.index, text);
        if ('schema' in resolved)
          known.set(text, (action = this.instances.action(resolved.schema, resolved.args)));
        else this.nameFaults.push({ ...resolved, step, index });
        return action;
      }),
    );
    this.state = new State(this.instances);
    this.state.admitNewAtoms();
  }

  /** The actions of a step that the task has. */
  actionsOf(step: number): ActionInstance[] {
    return this.plan[step].filter((action) => action !== undefined);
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
      const writers = fired.adders.get(atom) ?? fired.deleters.get(atom);
      if (writers) this.changedBy.set(atom, { step, index: writers[0] });
    }
  }

  textOf(atom: number): string {
    return this.instances.atoms[atom].text;
  }
}
