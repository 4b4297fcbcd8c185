import { listBits } from '../collections/bitset';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { holds } from '../ground/numbers/numbers';
import type { State } from '../ground/progression';
import { Costs } from './costs';
import type { Needs } from './regression';

/**
 * The task of getting from a state to one that meets some needs, or with none, to the goal. It has the same operators
 * and costs, so a plan for it can stand in for a stretch of a plan. Each needed comparison becomes a new fact.
 */
export function stretchFrom(
  start: State,
  needs: Needs | undefined,
  { task, progression, least }: Costs,
): Costs {
  const initial = progression.valuesOf(start).slice();
  const comparisons = (needs?.comparisons ?? []).map((each, i) => ({ ...each, fact: task.factCount + i }));
  const facts = new Int32Array(task.factCount);
  const factCount = task.factCount + comparisons.length;
  const kinds = new Uint8Array(factCount).fill(FactKind.comparison);
  const opposites = new Int32Array(factCount).fill(-1);
  kinds.set(task.kinds);
  opposites.set(task.opposites);
  const stretch: GroundTask = {
    ...task,
    factCount,
    kinds,
    opposites,
    init: [
      ...facts.subarray(0, listBits(start.subarray(0, progression.factWords), facts)),
      ...comparisons.filter((each) => holds(each, initial)).map(({ fact }) => fact),
    ],
    goals: needs ? [[...needs.facts, ...comparisons.map(({ fact }) => fact)]] : task.goals,
    numbers: task.numbers && {
      ...task.numbers,
      initial,
      comparisons: task.numbers.comparisons.concat(comparisons),
    },
  };
  return new Costs(stretch, least);
}
