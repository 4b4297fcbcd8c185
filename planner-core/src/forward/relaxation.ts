import { IdLists } from '../collections/id-lists';
import { operatorOf, componentsOf } from '../graph/components';
import { FactKind, type GroundTask } from '../ground/ground-task';

/**
 * The task without deletes, as rules: the operators, their conditional effects, the axioms, and one rule
 * for each alternative of the goal, which gives the extra fact `goal`.
 */
export interface Relaxation {
  readonly factCount: number;
  readonly goal: number;
  readonly needs: IdLists;
  readonly gives: IdLists;
  readonly users: IdLists;
  /** Rules from here up are axioms, and cost nothing. */
  readonly firstAxiom: number;
  /** The rules that need nothing. */
  readonly free: readonly number[];
  /** No rule gives the negation of a derived fact, so it is taken to be always within reach. */
  readonly assumed: readonly number[];
  /** The operator behind a rule that is not an axiom. */
  operatorOf(rule: number): number;
}

export function relax(task: GroundTask): Relaxation {
  const { factCount, axioms, goals } = task;
  const components = componentsOf(task);
  const heads = [...axioms.heads, ...goals.map(() => factCount)];
  const needs = IdLists.concat([components.preconditions, axioms.bodies, IdLists.from(goals)]);
  const free: number[] = [];
  for (let rule = 0; rule < needs.count; rule++) if (needs.sizeOf(rule) === 0) free.push(rule);
  const assumed: number[] = [];
  for (let fact = 0; fact < factCount; fact++)
    if (task.kinds[fact] === FactKind.negatedDerived) assumed.push(fact);
  return {
    factCount: factCount + 1,
    goal: factCount,
    needs,
    gives: IdLists.concat([components.adds, IdLists.from(heads.map((head) => [head]))]),
    users: needs.invert(factCount + 1),
    firstAxiom: components.adds.count,
    free,
    assumed,
    operatorOf: (rule) => operatorOf(task, rule),
  };
}
