import type { Budget } from '../budget';
import { IdLists } from '../collections/id-lists';
import { operatorOf, componentsOf } from '../graph/components';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { Achievers } from '../numeric/achievers';

/**
 * The task without deletes, as rules: the operators, their conditional effects, the axioms, and one rule
 * for each alternative of the goal, which gives the extra fact `goal`. A rule gives a comparison if it is an
 * achiever of it. Each enabling is a rule too, after the effects, and its enabler a fact after `goal`.
 */
export interface Relaxation {
  readonly factCount: number;
  readonly goal: number;
  readonly needs: IdLists;
  readonly gives: IdLists;
  /** `gives` without the comparisons, which may take several applications. */
  readonly adds: IdLists;
  readonly users: IdLists;
  /** On a task with numbers. */
  readonly achievers: Achievers | undefined;
  readonly firstEnabling: number;
  /** Rules from here up are axioms, and cost nothing. */
  readonly firstAxiom: number;
  /** The rules that need nothing. */
  readonly free: readonly number[];
  /** No rule gives the negation of a derived fact, so it is taken to be always within reach. */
  readonly assumed: readonly number[];
  /** The operator behind a rule that is not an axiom. */
  operatorOf(rule: number): number;
}

/** Several searches work on one task, and on a large one each copy would take many megabytes. */
const relaxations = new WeakMap<GroundTask, Relaxation>();

export function relax(task: GroundTask, budget?: Budget): Relaxation {
  const relaxation = relaxations.get(task) ?? rulesOf(task, budget);
  relaxations.set(task, relaxation);
  return relaxation;
}

function rulesOf(task: GroundTask, budget?: Budget): Relaxation {
  const { axioms, goals, numbers, factCount: goal } = task;
  const components = componentsOf(task);
  const achievers = numbers && new Achievers(numbers, goal + 1, budget);
  const { subgoals = [], enablings = [] } = achievers ?? {};
  const factCount = goal + 1 + subgoals.length - (numbers?.comparisons.length ?? 0);
  const enabled = enablings.map(({ achiever, enabler }) => [
    ...components.preconditions.of(achiever.component),
    subgoals[enabler].fact,
  ]);
  const needs = IdLists.concat([
    components.preconditions,
    IdLists.from(enabled),
    axioms.bodies,
    IdLists.from(goals),
  ]);
  const heads = [...axioms.heads, ...goals.map(() => goal)].map((head) => [head]);
  const adds = IdLists.concat([components.adds, IdLists.from([...enablings.map(() => []), ...heads])]);
  const free: number[] = [];
  for (let rule = 0; rule < needs.count; rule++) if (needs.sizeOf(rule) === 0) free.push(rule);
  const assumed: number[] = [];
  for (let fact = 0; fact < goal; fact++)
    if (task.kinds[fact] === FactKind.negatedDerived) assumed.push(fact);
  const firstEnabling = components.adds.count;
  return {
    factCount,
    goal,
    needs,
    gives: achievers ? withComparisons(adds, achievers) : adds,
    adds,
    users: needs.invert(factCount),
    achievers,
    firstEnabling,
    firstAxiom: firstEnabling + enablings.length,
    free,
    assumed,
    operatorOf: (rule) =>
      operatorOf(task, rule < firstEnabling ? rule : enablings[rule - firstEnabling].achiever.component),
  };
}

function withComparisons(adds: IdLists, { of, subgoals }: Achievers): IdLists {
  const comparisonsOf = (rule: number): number[] =>
    of.at(rule)?.map(({ subgoal }) => subgoals[subgoal].fact) ?? [];
  return IdLists.from(
    Array.from({ length: adds.count }, (_, rule) => [...adds.of(rule), ...comparisonsOf(rule)]),
  );
}
