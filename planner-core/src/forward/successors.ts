import type { Budget } from '../budget';
import { type Bitset, listBits } from '../collections/bitset';
import { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import type { GroundTask } from '../ground/ground-task';

/** Lists the operators that a state allows. Each is filed under its rarest precondition, and tested only if that holds. */
export class Successors {
  /** One list for each fact, and a last one for the operators that need nothing. */
  private readonly filed: IdLists;
  private readonly facts: Int32Array;
  private readonly applicable = new IntList();

  constructor(
    private readonly task: GroundTask,
    private readonly budget: Budget,
  ) {
    const { preconditions, factCount, operatorCount } = task;
    const users = preconditions.invert(factCount);
    const rarest = new Int32Array(operatorCount).fill(factCount);
    for (let operator = 0; operator < operatorCount; operator++) {
      for (const fact of preconditions.of(operator)) {
        if (rarest[operator] === factCount || users.sizeOf(fact) < users.sizeOf(rarest[operator]))
          rarest[operator] = fact;
      }
    }
    const starts = new Int32Array(operatorCount + 1).map((_, i) => i);
    this.filed = new IdLists(starts, rarest).invert(factCount + 1);
    this.facts = new Int32Array(factCount + 1);
  }

  /** The next call overwrites the list. */
  of(state: Bitset): Int32Array {
    const { facts, applicable } = this;
    const { preconditions, factCount } = this.task;
    const { starts, ids } = this.filed;
    const count = listBits(state, facts);
    facts[count] = factCount;
    applicable.length = 0;
    for (let n = 0; n <= count; n++) {
      const [first, end] = [starts[facts[n]], starts[facts[n] + 1]];
      for (let i = first; i < end; i++) if (preconditions.isWithin(ids[i], state)) applicable.push(ids[i]);
      this.budget.spend(1 + 2 * (end - first));
    }
    return applicable.view();
  }
}
