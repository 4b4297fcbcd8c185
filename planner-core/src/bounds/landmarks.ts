import type { Budget } from '../budget';
import type { IdLists } from '../collections/id-lists';
import { append } from '../collections/multimap';
import { type GroundTask, hasNoAchiever } from '../ground/ground-task';
import type { Work } from '../work';
import type { StateVariable } from './state-variables';

/** Facts of which one must hold at some time, and none of `notYet` before that. */
interface Subgoal {
  readonly facts: readonly number[];
  readonly notYet: ReadonlySet<number>;
}

/**
 * Finds landmarks, which are sets of operators of which every plan for `goal` has one. It chains back from the goal,
 * as LAMA does: a subgoal that is false at the start needs an achiever, and what all those need is a subgoal too.
 */
export function* findLandmarks(
  task: GroundTask,
  goal: readonly number[],
  variables: readonly StateVariable[],
  budget: Budget,
): Work<number[][]> {
  const achievers = task.adds.invert(task.factCount);
  const deleters = task.deletes.invert(task.factCount);
  const init = new Set(task.init);
  const variablesOf = new Map<number, StateVariable[]>();
  for (const variable of variables) for (const fact of variable.values) append(variablesOf, fact, variable);
  const kinds = Array.from(
    { length: task.factCount },
    (_, fact) => variablesOf.get(fact)?.[0].kind ?? task.factName(fact).split(' ', 1)[0],
  );

  const landmarks: number[][] = [];
  const subgoals = new Map<string, Subgoal>();
  const need = (facts: readonly number[], later: ReadonlySet<number>): void => {
    const key = facts.toSorted((p, q) => p - q).join();
    if (subgoals.has(key) || facts.some((fact) => init.has(fact) || hasNoAchiever(task.kinds[fact]))) return;
    subgoals.set(key, { facts, notYet: new Set([...later, ...facts]) });
  };
  const addLandmark = (candidates: readonly number[], notYet: ReadonlySet<number>): void => {
    budget.spend(100 * candidates.length + 10 * notYet.size);
    const operators = [...new Set(candidates)].filter(
      (operator) => !task.preconditions.of(operator).some((fact) => notYet.has(fact)),
    );
    if (operators.length === 0) return;
    landmarks.push(operators);
    for (const facts of sharedNeeds(operators, task.preconditions, kinds)) need(facts, notYet);
  };

  for (const fact of goal) need([fact], new Set());
  const left = new Set<number>();
  for (const { facts, notYet } of subgoals.values()) {
    addLandmark(
      facts.flatMap((fact) => achievers.of(fact)),
      notYet,
    );
    // A variable that must take another value must first lose the one that it starts with.
    for (const { values, start } of variablesOf.get(facts[0]) ?? []) {
      if (start === undefined || left.has(start) || !facts.every((fact) => values.has(fact))) continue;
      left.add(start);
      addLandmark(deleters.of(start), notYet);
    }
    yield;
  }
  return landmarks;
}

/** Each fact that all the operators need, and for each kind of which they all need one more, those facts. */
function sharedNeeds(
  operators: readonly number[],
  preconditions: IdLists,
  kinds: readonly string[],
): number[][] {
  const first = preconditions.of(operators[0]);
  const shared = first.filter((fact) => operators.every((operator) => preconditions.has(operator, fact)));
  const isOwn = (fact: number): boolean => !shared.includes(fact);
  const needs = shared.map((fact) => [fact]);
  for (const kind of new Set(first.filter(isOwn).map((fact) => kinds[fact]))) {
    const facts = operators.map((operator) =>
      preconditions.of(operator).find((fact) => kinds[fact] === kind && isOwn(fact)),
    );
    if (facts.every((fact) => fact !== undefined)) needs.push([...new Set(facts)]);
  }
  return needs;
}
