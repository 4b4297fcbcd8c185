/**
 * A lower bound on the steps, by counting. The planning graph sees only pairs, so it misses that one arm cannot stack
 * twenty blocks at once. But landmarks that share no job each take a machine for a step: `n` of them on `m` machines
 * take `n / m` steps, besides the steps that must come before and after them.
 */
import type { Budget } from '../budget';
import { append } from '../collections/multimap';
import { NEVER } from '../graph/pair-levels';
import type { GroundTask } from '../ground/ground-task';
import type { Work } from '../work';
import { distancesToGoal } from './distances';
import { findLandmarks } from './landmarks';
import { type Demand, Machines } from './machines';
import { findStateVariables, type StateVariable } from './state-variables';

/** A landmark's demand, with the fewest steps before it and after it. */
interface Chore extends Demand {
  readonly head: number;
  readonly tail: number;
}

/** No plan has fewer steps than this. `operatorLevels` are those of a parallel graph of the task. */
export function* countSteps(task: GroundTask, operatorLevels: Int32Array, budget: Budget): Work<number> {
  // What a conditional effect does may depend on the other actions of its step, and then the jobs do not hold.
  if (task.features.has('adl') || task.ownPreconditions || task.goals.length === 0) return 0;
  const variables = yield* findStateVariables(task, budget);
  const goal = task.goals.reduce((common, facts) => common.filter((fact) => facts.includes(fact)));
  // With numbers, an operator may serve the goal through no fact at all.
  const tails = task.numbers ? new Int32Array(task.operatorCount) : distancesToGoal(task);
  const isOfUse = (operator: number): boolean =>
    operatorLevels[operator] !== NEVER && tails[operator] !== NEVER;
  const landmarks = (yield* findLandmarks(task, goal, variables, budget))
    .map((operators) => operators.filter(isOfUse))
    .filter((operators) => operators.length > 0);

  const kinds = new Map<string, StateVariable[]>();
  for (const variable of variables) append(kinds, variable.kind, variable);
  let bound = 0;
  for (const ofOneKind of kinds.values()) {
    const machines = new Machines(task, ofOneKind);
    const chores: Chore[] = [];
    for (const operators of landmarks) {
      budget.spend(20 * operators.length);
      const demand = machines.demandOf(operators);
      if (demand)
        chores.push({ ...demand, head: least(operators, operatorLevels) - 1, tail: least(operators, tails) });
      yield;
    }
    bound = Math.max(bound, boundFor(withoutSharedJobs(chores)));
  }
  return bound;
}

/** One step of a machine may do two chores that share a job, so only one is kept: the one with fewer jobs. */
function withoutSharedJobs(chores: readonly Chore[]): Chore[] {
  const taken = new Set<number>();
  const kept: Chore[] = [];
  for (const chore of chores.toSorted(
    (a, b) => a.jobs.size - b.jobs.size || b.head + b.tail - a.head - a.tail,
  )) {
    if ([...chore.jobs].some((job) => taken.has(job))) continue;
    for (const job of chore.jobs) taken.add(job);
    kept.push(chore);
  }
  return kept;
}

/** Tries all machines together, and each set of them that some chore is confined to. */
function boundFor(chores: readonly Chore[]): number {
  const all = [...new Set(chores.flatMap(({ machines }) => machines))];
  const sets = new Map(
    [all, ...chores.map(({ machines }) => machines)].map((set) => [set.join(), new Set(set)]),
  );
  let bound = 0;
  for (const set of sets.values()) {
    const confined = chores.filter(({ machines }) => machines.every((machine) => set.has(machine)));
    bound = Math.max(bound, stepsOn(set.size, confined));
  }
  return bound;
}

/** The chores whose head and tail are at least some two values must all fit between those. */
function stepsOn(machineCount: number, chores: readonly Chore[]): number {
  const byTail = chores.toSorted((a, b) => b.tail - a.tail);
  let bound = 0;
  for (const head of new Set(chores.map((chore) => chore.head))) {
    const late = byTail.filter((chore) => chore.head >= head);
    late.forEach(({ tail }, i) => (bound = Math.max(bound, head + Math.ceil((i + 1) / machineCount) + tail)));
  }
  return bound;
}

function least(operators: readonly number[], values: Int32Array): number {
  return operators.reduce((lowest, operator) => Math.min(lowest, values[operator]), NEVER);
}
