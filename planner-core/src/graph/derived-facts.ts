import type { Budget } from '../budget';
import { hasBit, isEmpty } from '../collections/bitset';
import type { Axioms } from '../ground/ground-task';
import type { Work } from '../work';
import type { NextFactLayer } from './fact-layer';

/**
 * Applies the axioms to a layer until nothing changes. An axiom is like an action that takes no time: its head
 * enters the same layer as its body, and can hold together with any fact that the whole body can.
 */
export function* deriveFacts({ heads, bodies }: Axioms, layer: NextFactLayer, budget: Budget): Work<void> {
  if (heads.length === 0) return;
  const { facts, mutexes } = layer;
  for (let changed = layer.takeChanged(); !isEmpty(changed); changed = layer.takeChanged()) {
    for (let axiom = 0; axiom < heads.length; axiom++) {
      const head = heads[axiom];
      budget.spend(1 + bodies.sizeOf(axiom));
      if (!hasBit(changed, head) && !bodies.touches(axiom, changed)) continue;
      if (!layer.satisfies(bodies, axiom)) continue;
      if (hasBit(facts, head)) {
        for (let w = 0; w < mutexes.width; w++)
          if (mutexes.word(head, w) !== 0) layer.endMutexes(head, w, ~mutexes.unionWord(bodies, axiom, w));
      } else {
        const mutexWithBody = facts.map((_, w) => mutexes.unionWord(bodies, axiom, w));
        layer.addFact(head, mutexWithBody);
      }
      budget.spend(mutexes.width);
    }
    yield;
  }
}
