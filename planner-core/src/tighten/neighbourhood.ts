import type { IdLists } from '../collections/id-lists';
import type { Random } from '../collections/random';
import type { GroundTask } from '../ground/ground-task';
import type { Selection } from '../ground/subtask';

/** Chooses the operators near a stretch of a plan: its own, other ways to the facts that it needs, ways to theirs, and so on. */
export class Neighbourhood {
  private readonly achievers: IdLists;

  constructor(
    private readonly task: GroundTask,
    private readonly random: Random,
  ) {
    this.achievers = task.adds.invert(task.factCount);
  }

  /** About `size` operators, or all relevant ones if they are fewer. */
  around(own: readonly number[], init: readonly number[], goal: readonly number[], size: number): Selection {
    const { task, achievers } = this;
    const { preconditions, adds } = task;
    const isNeeded = new Uint8Array(task.factCount);
    const isUseful = new Uint8Array(task.operatorCount);
    const isKnown = new Uint8Array(task.factCount);
    const needed: number[] = [];
    let count = 0;
    const need = (fact: number): void => {
      if (isNeeded[fact] === 0) needed.push(fact);
      isNeeded[fact] = isKnown[fact] = 1;
    };
    const use = (operator: number): void => {
      count += 1 - isUseful[operator];
      isUseful[operator] = 1;
      for (let i = preconditions.starts[operator]; i < preconditions.starts[operator + 1]; i++)
        need(preconditions.ids[i]);
      for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) isKnown[adds.ids[i]] = 1;
    };
    const unknownNeeds = (operator: number): number => {
      let unknown = 0;
      for (let i = preconditions.starts[operator]; i < preconditions.starts[operator + 1]; i++)
        unknown += 1 - isKnown[preconditions.ids[i]];
      return unknown;
    };
    for (const fact of init) isKnown[fact] = 1;
    goal.forEach(need);
    own.forEach(use);

    // Each round closes the set over the facts known so far, and then lets some facts have new ways to them.
    for (let round = 1; count < size; round++) {
      const others: number[][] = [];
      for (const fact of needed) {
        const ways: number[] = [];
        for (let i = achievers.starts[fact]; i < achievers.starts[fact + 1] && count < size; i++) {
          if (isUseful[achievers.ids[i]] === 1) continue;
          if (unknownNeeds(achievers.ids[i]) === 0) use(achievers.ids[i]);
          else ways.push(achievers.ids[i]);
        }
        if (ways.length > 0) others.push(ways);
      }
      if (others.length === 0) break;
      // Facts with few achievers go first: they have real alternatives, where the others have mere detours.
      const fewest = others.reduce((least, ways) => Math.min(least, ways.length), Infinity);
      for (const ways of others) {
        const quota = Math.min(ways.length, round * 2);
        if (ways.length > 4 * round * Math.max(fewest, 4)) continue;
        for (let n = 0; n < quota && count < size; n++) use(ways[this.random.below(ways.length)]);
      }
    }
    return { isNeeded, isUseful };
  }
}
