import type { Budget } from '../budget';
import { hasBit, setBit } from '../collections/bitset';
import type { Axioms } from '../ground/ground-task';
import type { Work } from '../work';
import { FIRST_ROUND, Positions } from './changed-words';
import type { FactLayers } from './fact-layers';

/** A derived fact holds in the same layer as its body, and beside the same facts. */
export function* applyAxioms(axioms: Axioms, layers: FactLayers, budget: Budget): Work<void> {
  if (axioms.heads.length === 0) return;
  const positions = new Positions(layers.next.width);
  // After the first sweep, only what the sweep before has changed needs another look.
  for (let since = FIRST_ROUND; ;) {
    const round = layers.pending.startRound();
    if (!sweep(axioms, layers, since, positions, budget)) return;
    since = round;
    yield;
  }
}

/** Gives whether anything was new. */
function sweep(
  { heads, bodies }: Axioms,
  layers: FactLayers,
  since: number,
  positions: Positions,
  budget: Budget,
): boolean {
  const { next, nextPresent, pending } = layers;
  let fresh = 0;
  for (let axiom = 0; axiom < heads.length; axiom++) {
    const head = heads[axiom];
    const size = bodies.sizeOf(axiom);
    budget.spend(size + 1);
    const isAffected = size === 0 || pending.has(head, since) || pending.isIn(bodies, axiom, since);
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
