import { spell, type Task } from '../../model/task';
import type { PlanCheck } from '../files/check';
import type { PlanAction } from '../files/plan-line';
import { type Plan, planOf, stepsOf } from '../plan';
import { TRUE } from '../states/formula';
import { withoutNoise } from '../states/quantity';
import type { TermInstance } from '../states/instances';
import { indexOf } from '../states/task-index';
import { Execution } from '../validation/execution';
import type { PlanFault } from '../validation/fault';
import { type Happening, TOLERANCE } from '../validation/happenings';
import { type PlanMemory, validatePlan } from '../validation/validate';

/** The actions of a plan file that stand above some line. */
export interface Prefix {
  readonly plan: Plan;
  /** The same actions in the same order. */
  readonly written: readonly PlanAction[];
}

/** Lines count from 1. */
export function prefixOf(task: Task, check: PlanCheck, line: number): Prefix {
  const isAbove = (_: unknown, i: number): boolean => check.written[i].line < line;
  const plan = check.schedule.filter(isAbove);
  return {
    plan: indexOf(task).isTemporal ? plan : planOf(stepsOf(plan)),
    written: check.written.filter(isAbove),
  };
}

/** Counts from 1, and is 0 where there is no action. */
export function lastLineOf(actions: readonly PlanAction[]): number {
  return actions.reduce((last, { line }) => Math.max(last, line), 0);
}

/** Why the actions cannot be the start of a plan. Later ones may still meet the goals, and the `at end` conditions ahead. */
export function faultIn(task: Task, plan: Plan, memory: PlanMemory = {}): PlanFault | undefined {
  const lastStart = plan.at(-1)?.time ?? 0;
  return validatePlan(task, plan, { memory }).faults.find(
    ({ code, endTime = -Infinity }) => code !== 'plan-goal-open' && endTime <= lastStart,
  );
}

/** A plan that is run bit by bit, to look at the states on its way. */
export class Progress {
  readonly execution: Execution;
  private passed = 0;

  constructor(task: Task, plan: Plan) {
    this.execution = new Execution(task, plan);
  }

  get pending(): readonly Happening[] {
    return this.execution.happenings.slice(this.passed);
  }

  /** Passes the happenings before this time. */
  runUntil(time: number): void {
    while ((this.execution.happenings.at(this.passed)?.time ?? Infinity) < time - TOLERANCE / 10)
      this.passNext();
  }

  /** Gives the atoms and the fluents that its effects write to. */
  passNext(): { atoms: number[]; fluents: number[] } {
    const happening = this.execution.happenings[this.passed++];
    const fired = this.execution.fire(happening);
    const fluents = [...(fired.newNumbers()?.keys() ?? [])];
    const atoms = [...new Set(fired.firings.flatMap(({ adds, deletes }) => [...adds, ...deletes]))];
    this.execution.apply(happening, fired);
    return { atoms, fluents };
  }

  /** The true atoms, without the derived ones. */
  facts(): TermInstance[] {
    const { task, instances, state } = this.execution;
    const facts = new Map<string, TermInstance>();
    for (const { predicate: name, terms: args } of task.problem.init) {
      const text = spell(name, args);
      facts.set(text, { text, name, args });
    }
    state.values.forEach((value, atom) => {
      const instance = instances.atoms[atom];
      if (value === TRUE && state.definitions[atom] === undefined) facts.set(instance.text, instance);
      else facts.delete(instance.text);
    });
    return [...facts.values()];
  }

  /** The numbers that have a value, keyed like `(fuel van)`. */
  values(): Map<string, number> {
    const { task, instances, state } = this.execution;
    const values = new Map(task.problem.values);
    state.numbers.forEach((value, fluent) => {
      if (Number.isFinite(value)) values.set(instances.fluents[fluent].text, value);
    });
    return values;
  }
}

/** The earliest time at which an action may rely on what happens at `time`. */
export function justAfter(time: number, separation = TOLERANCE): number {
  return withoutNoise(time + separation);
}
