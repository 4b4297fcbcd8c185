import type { Budget } from '../budget';
import { setBit } from '../collections/bitset';
import type { Axioms } from '../ground/ground-task';
import type { FactLayers } from './fact-layers';

/** A derived fact holds in the same layer as its body, and beside the same facts. Gives whether anything was new. */
export function applyAxioms({ heads, bodies }: Axioms, layers: FactLayers, budget: Budget): boolean {
  const { next, nextPresent, pending } = layers;
  const { positions } = pending;
  let fresh = 0;
  for (let axiom = 0; axiom < heads.length; axiom++) {
    const size = bodies.sizeOf(axiom);
    budget.spend(size + 1);
    if ((size > 0 && !pending.isIn(bodies, axiom)) || !next.hasAllPairs(bodies, axiom, budget)) continue;
    const head = heads[axiom];
    const heldBefore = layers.last.hasAllPairs(bodies, axiom, budget);
    const count = heldBefore ? pending.listIn(bodies, axiom) : pending.listAll();
    setBit(nextPresent, head);
    fresh |= layers.add(head, head >>> 5, 1 << head);
    for (let i = 0; i < count; i++) {
      const w = positions[i];
      const facts = next.common(bodies, axiom, w, nextPresent[w] & ~next.words[head * next.width + w]);
      if (facts !== 0) fresh |= layers.addBothWays(head, w, facts);
    }
    budget.spend(4 * count);
  }
  return fresh !== 0;
}
