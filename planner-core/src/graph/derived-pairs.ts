import type { Budget } from '../budget';
import { hasBit } from '../collections/bitset';
import type { Axioms } from '../ground/ground-task';
import type { Work } from '../work';
import type { FactLayers } from './fact-layers';
import { FIRST_ROUND, Positions } from './marked-words';

/** A derived fact holds in the same layer as its body, and beside the same facts. */
export class DerivedPairs {
  private readonly hasFired: Uint8Array;
  private readonly positions: Positions;

  constructor(
    private readonly axioms: Axioms,
    private readonly layers: FactLayers,
    private readonly budget: Budget,
  ) {
    this.hasFired = new Uint8Array(axioms.heads.length);
    this.positions = new Positions(layers.next.width);
  }

  *apply(): Work<void> {
    if (this.axioms.heads.length === 0) return;
    // After the first sweep, only what the sweep before has changed needs another look.
    for (let since = FIRST_ROUND; ;) {
      const round = this.layers.pending.startRound();
      if (!this.sweep(since)) return;
      since = round;
      yield;
    }
  }

  /** Gives whether anything was new. */
  private sweep(since: number): boolean {
    const { layers, hasFired, budget } = this;
    const { heads, bodies } = this.axioms;
    const { next, nextPresent, pending } = layers;
    let isChanged = false;
    for (let axiom = 0; axiom < heads.length; axiom++) {
      const size = bodies.sizeOf(axiom);
      budget.spend(size + 1);
      if (size > 0 && !pending.has(heads[axiom], since) && !pending.isIn(bodies, axiom, since)) continue;
      if (hasFired[axiom] === 0 && !next.hasAllPairs(bodies, axiom, nextPresent, budget)) continue;
      isChanged = (hasBit(nextPresent, heads[axiom]) ? this.extend(axiom) : this.bringIn(axiom)) || isChanged;
      hasFired[axiom] = 1;
    }
    return isChanged;
  }

  private bringIn(axiom: number): true {
    const { layers, positions } = this;
    const { heads, bodies } = this.axioms;
    layers.mutexes.gatherIn(bodies, axiom, positions);
    layers.pending.gatherIn(bodies, axiom, positions);
    const count = layers.listDoubtful(positions);
    layers.arrive(heads[axiom], positions, count);
    for (let i = 0; i < count; i++) {
      const w = positions.items[i];
      layers.add(heads[axiom], w, layers.next.common(bodies, axiom, w, layers.nextPresent[w]));
    }
    layers.settle(heads[axiom]);
    this.budget.spend(4 * count);
    return true;
  }

  /** Gives whether the head lost a mutex. */
  private extend(axiom: number): boolean {
    const { layers, positions } = this;
    const { next, nextPresent, pending } = layers;
    const { heads, bodies } = this.axioms;
    const head = heads[axiom];
    pending.gatherOf(head, positions);
    if (this.hasFired[axiom] === 1) pending.gatherIn(bodies, axiom, positions);
    else layers.mutexes.gatherOf(head, positions);
    const count = positions.list();
    let fresh = 0;
    for (let i = 0; i < count; i++) {
      const w = positions.items[i];
      const facts = next.common(bodies, axiom, w, nextPresent[w] & ~next.words[head * next.width + w]);
      if (facts !== 0) fresh |= layers.addBothWays(head, w, facts);
    }
    this.budget.spend(4 * count);
    return fresh !== 0;
  }
}
