import type { Budget } from '../../budget';
import type { Rule } from './datalog';
import { Join } from './join';
import type { Argument } from '../normal-form';

const MAX_COUNTED_PER_GROUP = 50_000;

/**
 * At least how many tuples a rule that has begun to fire will give its first head. Groups of variables that no
 * condition connects multiply, so counting each group on its own shows an explosion long before it happens.
 */
export function leastSolutionCount({ query, heads }: Rule, budget: Budget): number {
  const { slots, ranges, patterns, filters } = query;
  let groups = slots.map((slot) => [slot]);
  for (const { args } of [...patterns, ...filters]) {
    const joined = groups.filter((group) => mentions(args, group));
    groups = [...groups.filter((group) => !joined.includes(group)), joined.flat()];
  }
  const inHead = groups.filter(
    (group) => group.length > 0 && group.every((slot) => heads[0].args.includes(~slot)),
  );
  if (inHead.length < 2) return 0;
  return inHead.reduce((product, group) => {
    const own = patterns.filter(({ args }) => mentions(args, group));
    const join = new Join(
      {
        slots: group,
        ranges,
        patterns: own.map(({ relation, args }) => ({ relation, args, from: 0, to: relation.tuples.size })),
        filters: filters.filter(({ args }) => mentions(args, group)),
      },
      budget,
    );
    let count = 0;
    join.run(new Int32Array(ranges.length), () => ++count < MAX_COUNTED_PER_GROUP);
    return product * count;
  }, 1);
}

function mentions(args: readonly Argument[], slots: readonly number[]): boolean {
  return args.some((arg) => slots.includes(~arg));
}
