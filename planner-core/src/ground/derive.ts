import { type Bitset, clearBit, hasBit, setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { FactKind, type GroundTask } from './ground-task';

type Rules = Pick<GroundTask, 'factCount' | 'axioms' | 'kinds' | 'opposites'>;

/** Brings a state's derived facts, and their negations, in line with its basic facts. */
export class Deriver {
  private readonly derived: number[] = [];
  private readonly users: IdLists;
  private readonly missing: Int32Array;
  private readonly stack: Int32Array;

  constructor(private readonly task: Rules) {
    for (let fact = 0; fact < task.factCount; fact++)
      if (task.kinds[fact] === FactKind.derived) this.derived.push(fact);
    this.users = task.axioms.bodies.invert(task.factCount);
    this.missing = new Int32Array(task.axioms.heads.length);
    this.stack = new Int32Array(task.axioms.heads.length);
  }

  update(state: Bitset): void {
    const { opposites, axioms } = this.task;
    // A body negates only lower strata, so a negation may stand until its atom is derived.
    for (const fact of this.derived) {
      clearBit(state, fact);
      if (opposites[fact] >= 0) setBit(state, opposites[fact]);
    }
    const { strata } = axioms;
    for (let first = 0, end = 0; first < strata.length; first = end) {
      while (end < strata.length && strata[end] === strata[first]) end++;
      this.closeStratum(state, first, end);
    }
  }

  private closeStratum(state: Bitset, first: number, end: number): void {
    const { missing, stack, users } = this;
    const { opposites, axioms } = this.task;
    const { starts, ids } = axioms.bodies;
    let size = 0;
    for (let axiom = first; axiom < end; axiom++) {
      let count = 0;
      for (let i = starts[axiom]; i < starts[axiom + 1]; i++) if (!hasBit(state, ids[i])) count++;
      missing[axiom] = count;
      if (count === 0) stack[size++] = axiom;
    }
    while (size > 0) {
      const head = axioms.heads[stack[--size]];
      if (hasBit(state, head)) continue;
      setBit(state, head);
      if (opposites[head] >= 0) clearBit(state, opposites[head]);
      for (let i = users.starts[head]; i < users.starts[head + 1]; i++) {
        const axiom = users.ids[i];
        if (axiom < end && --missing[axiom] === 0) stack[size++] = axiom;
      }
    }
  }
}
