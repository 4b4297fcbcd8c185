import type { Budget } from '../budget';
import type { Bitset } from '../collections/bitset';
import type { GroundTask } from '../ground/ground-task';
import type { Progression } from '../ground/progression';
import type { Work } from '../work';

const NO_SOURCE = -1;
/** Several operators, a conditional effect or the initial state. */
const OTHER_SOURCES = -2;

/**
 * Removes needless actions from a sequential plan. Each in turn is left out, together with the later ones
 * that then cannot run, and stays out if the goal still holds. It stops early once it has spent `allowance`.
 */
export function* prune(
  plan: readonly number[],
  progression: Progression,
  budget: Budget,
  allowance = Infinity,
): Work<readonly number[]> {
  const before = progression.initialState();
  const state = before.slice();
  const essential = essentialOperators(plan, progression.task);
  let kept = plan;
  for (let i = 0, tries = 0, spent = 0; i < kept.length && spent < allowance;) {
    // Leaving out any one of a run of repetitions comes to the same.
    if (essential.has(kept[i]) || kept[i] === kept[i - 1]) {
      budget.spend(8 + progression.task.axioms.heads.length);
      progression.apply(kept[i++], before);
      continue;
    }
    state.set(before);
    const rest = runWhatCan(kept, i + 1, state, progression);
    if (progression.isGoal(state)) kept = [...kept.slice(0, i), ...rest];
    else progression.apply(kept[i++], before);
    const work = (8 + progression.effort) * (kept.length - i);
    budget.spend(work);
    spent += work;
    if (++tries % 16 === 0) yield;
  }
  return kept;
}

/**
 * Operators that are not worth a try, which costs a run of the rest of the plan: each is the plan's only
 * source of a fact that the goal needs, or that another such operator does.
 */
function essentialOperators(plan: readonly number[], task: GroundTask): Set<number> {
  const { adds, effects, preconditions, goals, init } = task;
  const essential = new Set<number>();
  if (goals.length !== 1) return essential;
  const sources = new Int32Array(task.factCount).fill(NO_SOURCE);
  for (const operator of plan) {
    for (const fact of adds.of(operator))
      sources[fact] = sources[fact] === NO_SOURCE ? operator : OTHER_SOURCES;
    for (let effect = effects.firstOf[operator]; effect < effects.firstOf[operator + 1]; effect++)
      for (const fact of effects.adds.of(effect)) sources[fact] = OTHER_SOURCES;
  }
  for (const fact of init) sources[fact] = OTHER_SOURCES;
  const need = (fact: number): void => {
    if (sources[fact] >= 0) essential.add(sources[fact]);
  };
  goals[0].forEach(need);
  for (const operator of essential) preconditions.of(operator).forEach(need);
  return essential;
}

function runWhatCan(
  plan: readonly number[],
  from: number,
  state: Bitset,
  progression: Progression,
): number[] {
  const done: number[] = [];
  for (let i = from; i < plan.length; i++) {
    if (!progression.isApplicable(plan[i], state)) continue;
    progression.apply(plan[i], state);
    done.push(plan[i]);
  }
  return done;
}
