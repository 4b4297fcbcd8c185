// Graphplan's expansion as the textbook has it, with no-ops and every mutex listed.
import { groundActions, initialState, interfere, literalsOf } from './interpreter';

export const pairKey = (p, q) => [p, q].sort().join();

/** The levels of the pairs and of the actions of a STRIPS task, and where the graph levels off. */
export function graphplan(task, isSerial) {
  const actions = groundActions(task)
    .map((action) => ({ text: action.text, ...literalsOf(action) }))
    .filter(
      ({ needs, adds, deletes }) =>
        adds.some((atom) => !needs.includes(atom)) || deletes.some((atom) => !adds.includes(atom)),
    );
  const pairs = new Map();
  const actionLevels = new Map();
  let facts = [...initialState(task)];
  for (const p of facts) for (const q of facts) pairs.set(pairKey(p, q), 0);
  for (let level = 1; ; level++) {
    const together = (some, others) =>
      some.every((p) => others.every((q) => pairs.get(pairKey(p, q)) < level));
    const real = actions.filter(({ needs }) => together(needs, needs));
    for (const { text } of real) if (!actionLevels.has(text)) actionLevels.set(text, level);
    const layer = [
      ...real,
      ...facts.map((fact) => ({ needs: [fact], needsFalse: [], adds: [fact], deletes: [] })),
    ];
    const size = pairs.size;
    for (const a of layer) {
      for (const b of layer) {
        const areMutex =
          a !== b && ((isSerial && a.text && b.text) || interfere(a, b) || !together(a.needs, b.needs));
        if (areMutex) continue;
        for (const p of a.adds)
          for (const q of b.adds) if (!pairs.has(pairKey(p, q))) pairs.set(pairKey(p, q), level);
      }
    }
    if (pairs.size === size) return { pairs, actionLevels, levelOff: level - 1 };
    facts = [...new Set(layer.flatMap(({ adds }) => adds))];
  }
}
