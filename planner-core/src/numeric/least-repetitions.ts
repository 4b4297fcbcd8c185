import { evaluate } from '../ground/numbers/expression';
import type { Achievers } from './achievers';

/** A quotient that should be whole may come out a little above it. */
const WHOLE_MARGIN = 1e-6;
const MAX_REPETITIONS = 1_000_000;

/**
 * For bounds: a count for each achiever of a false comparison, such that every plan that meets the comparison has
 * applications of its achievers that, each divided by its count, add up to 1 or more. Where a gain is not one fixed
 * amount for each application, the counts are 1.
 */
export class LeastRepetitions {
  /** By fact: its subgoal, the size of each operator's gain, and whether those are all the same. */
  private readonly byFact = new Map<
    number,
    { subgoal: number; gains: Map<number, number>; isEven: boolean }
  >();

  constructor(
    private readonly achievers: Achievers,
    operatorCount: number,
  ) {
    const uncounted = new Set<number>();
    achievers.of.forEach((list, component) => {
      for (const { subgoal, gain } of list) {
        const { fact, comparator, holdsIfUndefined, isShiftedOnly } = achievers.subgoals[subgoal];
        const size = typeof gain === 'number' ? Math.abs(gain) : NaN;
        // The conditional effects of one operator could add up.
        const isFixed = size > 0 && component < operatorCount && isShiftedOnly;
        if (!isFixed || comparator === '!=' || holdsIfUndefined) uncounted.add(fact);
        const entry = this.byFact.get(fact) ?? { subgoal, gains: new Map<number, number>(), isEven: true };
        const [first = size] = entry.gains.values();
        entry.isEven &&= size === first;
        entry.gains.set(component, size);
        this.byFact.set(fact, entry);
      }
    });
    for (const fact of uncounted) this.byFact.delete(fact);
  }

  /** 1 for any fact but such a comparison. */
  of(operator: number, fact: number, values: Float64Array): number {
    const entry = this.byFact.get(fact);
    const gain = entry?.gains.get(operator);
    if (!entry || gain === undefined) return 1;
    const { difference, comparator } = this.achievers.subgoals[entry.subgoal];
    const quotient = Math.abs(evaluate(difference, values)) / gain;
    const isStrict = !comparator.endsWith('=');
    // Rounding up is sound only if no smaller gain can close what is left.
    const count = !entry.isEven
      ? Math.floor(quotient)
      : isStrict
        ? Math.floor(quotient) + 1
        : Math.ceil(quotient - WHOLE_MARGIN);
    return count > 1 ? Math.min(count, MAX_REPETITIONS) : 1;
  }
}
