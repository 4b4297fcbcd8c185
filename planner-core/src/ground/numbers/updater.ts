import { type Bitset, clearBit, setBit } from '../../collections/bitset';
import { IdLists } from '../../collections/id-lists';
import { assign } from '../../model/arithmetic';
import { evaluate, variablesOf } from './expression';
import { holds, type Numbers, type Update } from './numbers';

/** Carries out numeric effects, and keeps the facts that stand for comparisons in line with the values. */
export class Updater {
  /** For each variable, the comparisons that read it. */
  private readonly readers: IdLists;
  private readonly pending: Update[] = [];
  private readonly amounts: number[] = [];

  constructor(private readonly numbers: Numbers) {
    const reads = IdLists.from(numbers.comparisons.map(({ left, right }) => variablesOf(left, right)));
    this.readers = reads.invert(numbers.initial.length);
  }

  /** Applies the updates of an operator and of its effects that fire. Gives whether all results are finite. */
  apply(operator: number, fired: readonly number[], values: Float64Array, facts: Bitset): boolean {
    const { numbers, pending, amounts } = this;
    let count = 0;
    for (const update of numbers.ofOperators[operator]) pending[count++] = update;
    for (const effect of fired) for (const update of numbers.ofEffects[effect]) pending[count++] = update;
    for (let i = 0; i < count; i++) amounts[i] = evaluate(pending[i].amount, values);
    let isFinite = true;
    for (let i = 0; i < count; i++) {
      const { variable, operation } = pending[i];
      // Adding 0 turns -0 into 0, so that equal states have equal bits.
      values[variable] = assign(operation, values[variable], amounts[i]) + 0;
      isFinite &&= Number.isFinite(values[variable]);
    }
    for (let i = 0; i < count; i++) this.refresh(pending[i].variable, values, facts);
    return isFinite;
  }

  /** Tests again the comparisons that read a variable. */
  refresh(variable: number, values: Float64Array, facts: Bitset): void {
    const { starts, ids } = this.readers;
    for (let i = starts[variable]; i < starts[variable + 1]; i++) {
      const comparison = this.numbers.comparisons[ids[i]];
      if (holds(comparison, values)) setBit(facts, comparison.fact);
      else clearBit(facts, comparison.fact);
    }
  }
}
