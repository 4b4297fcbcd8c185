import type { Budget } from '../budget';
import { hasBit, setBit } from '../collections/bitset';
import type { Axioms } from '../ground/ground-task';
import { Positions } from './changed-words';
import type { FactLayers } from './fact-layers';

/** A derived fact holds in the same layer as its body, and beside the same facts. Gives whether anything was new. */
export function applyAxioms({ heads, bodies }: Axioms, layers: FactLayers, budget: Budget): boolean {
  if (heads.length === 0) return false;
  const { next, nextPresent, pending } = layers;
  const positions = new Positions(next.width);
  let fresh = 0;
  for (let axiom = 0; axiom < heads.length; axiom++) {
    const head = heads[axiom];
    const size = bodies.sizeOf(axiom);
    budget.spend(size + 1);
    const isAffected = size === 0 || pending.has(head) || pending.isIn(bodies, axiom);
    if (!isAffected || !next.hasAllPairs(bodies, axiom, budget)) continue;
    const arrives = !hasBit(nextPresent, head);
    const heldBefore = !arrives && size > 0 && layers.last.hasAllPairs(bodies, axiom, budget);
    if (heldBefore) {
      pending.gatherIn(bodies, axiom, positions);
      pending.gatherOf(head, positions);
    }
    const count = heldBefore ? positions.list() : positions.listAll();
    setBit(nextPresent, head);
    for (let i = 0; i < count; i++) {
      const w = positions.items[i];
      const facts = next.common(bodies, axiom, w, nextPresent[w] & ~next.words[head * next.width + w]);
      if (facts !== 0) fresh |= arrives ? layers.add(head, w, facts) : layers.addBothWays(head, w, facts);
    }
    if (arrives) layers.settle(head);
    budget.spend(4 * count);
  }
  return fresh !== 0;
}
