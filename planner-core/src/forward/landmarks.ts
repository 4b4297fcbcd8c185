import type { Budget } from '../budget';
import { type Bitset, hasBit, listBits, newBitset, setBit, wordsFor } from '../collections/bitset';
import { IdLists } from '../collections/id-lists';
import { Marks } from '../collections/marks';
import type { Relaxation } from './relaxation';

/** Past this much work (rules times words) or this many facts, only the goal's own facts are landmarks. */
const MAX_LABEL_WORK = 30_000_000;
const MAX_LABEL_FACTS = 16_000;
/** Each estimate goes through them all. The landmarks that come after so many get none. */
const MAX_PREREQUISITES = 200_000;

/** Facts that every plan makes true at some point, and the estimate that counts those still to come. */
export class Landmarks {
  readonly facts: readonly number[];
  /** For each landmark, the facts that must hold just before it first does. */
  private readonly prerequisites: IdLists;
  /** For each fact, its number as a landmark, or -1. */
  private readonly numbers: Int32Array;
  private readonly isGoal: readonly boolean[];
  private readonly wanted: Bitset;

  constructor(relaxation: Relaxation, init: readonly number[], budget: Budget) {
    const { factCount, needs, gives, goal } = relaxation;
    const isSmall = factCount <= MAX_LABEL_FACTS && needs.count * wordsFor(factCount) <= MAX_LABEL_WORK;
    const labels = isSmall ? propagateLabels(relaxation, init, budget) : undefined;
    const achievers = gives.invert(factCount);
    const sharedNeeds = (fact: number): number[] => {
      const canBeFirst = (rule: number): boolean => {
        budget.spend(needs.sizeOf(rule));
        return !labels || needs.of(rule).every((need) => labels[need] && !hasBit(labels[need], fact));
      };
      const [first, ...others] = achievers.of(fact).filter(canBeFirst);
      let shared = first === undefined ? [] : needs.of(first);
      for (let i = 0; i < others.length && shared.length > 0; i++) {
        const theirs = new Set(needs.of(others[i]));
        shared = shared.filter((need) => theirs.has(need));
      }
      return shared;
    };
    const goals = new Set(sharedNeeds(goal));
    const members = new Int32Array(factCount);
    const found = labels?.[goal] ? members.subarray(0, listBits(labels[goal], members)) : goals;
    this.facts = [...found].filter((fact) => fact !== goal);
    this.numbers = new Int32Array(factCount).fill(-1);
    this.facts.forEach((fact, landmark) => (this.numbers[fact] = landmark));
    let room = labels ? MAX_PREREQUISITES : 0;
    this.prerequisites = IdLists.from(
      this.facts.map((fact) => {
        const shared = room > 0 ? sharedNeeds(fact) : [];
        room -= shared.length;
        return shared;
      }),
    );
    this.isGoal = this.facts.map((fact) => goals.has(fact));
    this.wanted = newBitset(factCount);
  }

  /** Adds to `reached`, a set of landmark numbers, those that hold in the state. */
  note(state: Bitset, reached: Bitset): void {
    const { facts } = this;
    for (let landmark = 0; landmark < facts.length; landmark++)
      if (hasBit(state, facts[landmark])) setBit(reached, landmark);
  }

  /** The same for one fact that has come to hold. */
  noteFact(fact: number, reached: Bitset): void {
    if (this.numbers[fact] >= 0) setBit(reached, this.numbers[fact]);
  }

  /** The landmarks not yet reached, and those that were but are needed again. */
  countLeft(state: Bitset, reached: Bitset): number {
    const { facts, wanted } = this;
    const { starts, ids } = this.prerequisites;
    wanted.fill(0);
    for (let landmark = 0; landmark < facts.length; landmark++) {
      if (hasBit(reached, landmark)) continue;
      setBit(wanted, facts[landmark]);
      for (let i = starts[landmark]; i < starts[landmark + 1]; i++) setBit(wanted, ids[i]);
    }
    let count = 0;
    for (let landmark = 0; landmark < facts.length; landmark++) {
      const fact = facts[landmark];
      if (!hasBit(state, fact) && (this.isGoal[landmark] || hasBit(wanted, fact))) count++;
    }
    return count;
  }
}

/** For each fact, the facts that every relaxed plan for it passes through; `undefined` if it is out of reach. */
function propagateLabels(
  relaxation: Relaxation,
  init: readonly number[],
  budget: Budget,
): (Bitset | undefined)[] {
  const { factCount, needs, gives, users } = relaxation;
  const width = wordsFor(factCount);
  const store = new Int32Array(factCount * width);
  const labels = new Array<Bitset | undefined>(factCount).fill(undefined);
  /** For each fact, the indices of the words of its label that may not be 0. Labels only shrink, and most are small. */
  const occupied = new Array<readonly number[]>(factCount).fill(Array.from({ length: width }, (_, w) => w));
  /** The union of the labels of the needs of the rule at hand, in the words that have been asked for. */
  const through = newBitset(factCount);
  const isGathered = new Marks(width);
  const isQueued = new Uint8Array(needs.count);
  let queue = [...relaxation.free];
  const gather = (rule: number, w: number): void => {
    through[w] = 0;
    for (let i = needs.starts[rule]; i < needs.starts[rule + 1]; i++)
      through[w] |= store[needs.ids[i] * width + w];
    budget.spend(needs.sizeOf(rule));
  };
  /** With no rule, the fact holds at the start. */
  const narrow = (fact: number, rule?: number): void => {
    let changed = labels[fact] === undefined;
    const label = (labels[fact] ??= store.subarray(fact * width, (fact + 1) * width).fill(-1));
    const words = occupied[fact];
    for (let n = 0; n < words.length; n++) {
      const w = words[n];
      if (rule !== undefined && isGathered.addIfNew(w)) gather(rule, w);
      const word = label[w] & (w === fact >>> 5 ? through[w] | (1 << fact) : through[w]);
      changed ||= word !== label[w];
      label[w] = word;
    }
    budget.spend(words.length);
    if (!changed) return;
    occupied[fact] = words.filter((w) => label[w] !== 0);
    for (let i = users.starts[fact]; i < users.starts[fact + 1]; i++) {
      if (isQueued[users.ids[i]] === 0) queue.push(users.ids[i]);
      isQueued[users.ids[i]] = 1;
    }
  };
  const canFire = (rule: number): boolean => {
    for (let i = needs.starts[rule]; i < needs.starts[rule + 1]; i++) if (!labels[needs.ids[i]]) return false;
    return true;
  };
  for (const fact of [...init, ...relaxation.assumed]) narrow(fact);
  while (queue.length > 0) {
    const round = queue;
    queue = [];
    for (const rule of round) {
      isQueued[rule] = 0;
      budget.spend(4 + needs.sizeOf(rule));
      if (!canFire(rule)) continue;
      isGathered.clear();
      for (let i = gives.starts[rule]; i < gives.starts[rule + 1]; i++) narrow(gives.ids[i], rule);
    }
  }
  return labels;
}
