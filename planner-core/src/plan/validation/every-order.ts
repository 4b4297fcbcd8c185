import { append } from '../../collections/multimap';
import type { SnapAction } from '../states/actions';
import { effectConditionsOf, type UpdateInstance } from '../states/effects';
import { fire, type FiredUpdate, type Firing, JointFiring, tryOut } from '../states/firing';
import { atomsIn } from '../states/formula';
import { withoutNoise } from '../states/quantity';
import type { State } from '../states/state';
import { undefinedPartOf } from './undefined-values';

/** Effects tried for one step. Twelve small actions that all bear on each other still fit. */
const MAX_WORK = 200_000;
const MAX_GROUP_SIZE = 30;

/**
 * Runs a step in every order. If all end in one state, gives a firing in which each action does
 * everything that it does in some order. Preconditions are not looked at.
 */
export function fireInEveryOrder(state: State, actions: readonly SnapAction[]): JointFiring | undefined {
  const firings = actions.map((action) => fire(state, action));
  const allowance = { work: MAX_WORK };
  const groups = groupsOf(state, actions);
  if (!groups) return undefined;
  for (const group of groups) {
    const found = explore(
      state,
      group.map((place) => actions[place]),
      allowance,
    );
    if (!found) return undefined;
    group.forEach((place, i) => (firings[place] = found[i]));
  }
  return new JointFiring(state, firings);
}

/**
 * The actions with an effect whose condition another action may change, joined with all such others.
 * It is `undefined` as soon as a group is seen to be too large.
 */
function groupsOf(state: State, actions: readonly SnapAction[]): number[][] | undefined {
  const writers = new Map<number, number[]>();
  const readers = new Map<number, number[]>();
  const writes = actions.map(({ effects }) => new Set(effects.map(({ atom }) => atom)));
  writes.forEach((atoms, place) => atoms.forEach((atom) => append(writers, atom, place)));
  const writtenBehind = new Map<number, number[]>();
  const tested = actions.map((action) => atomsIn({ needsAll: true, parts: effectConditionsOf(action) }));
  const reads = actions.map(() => new Set<number>());
  for (const place of actions.keys()) {
    for (const top of tested[place]) {
      const behind =
        writtenBehind.get(top) ?? [...state.atomsBehind(top)].filter((atom) => writers.has(atom));
      writtenBehind.set(top, behind);
      for (const atom of behind) reads[place].add(atom);
    }
    for (const atom of reads[place]) {
      append(readers, atom, place);
      if (readers.get(atom)?.length === MAX_GROUP_SIZE + 1) return undefined;
    }
  }
  // If the order decides whether an action adds an atom, the end state still agrees where another action adds it
  // in the other orders. So all that write that atom must be tried together.
  const isTie = (atom: number): boolean =>
    writers.has(atom) &&
    (readers.has(atom) || (writers.get(atom) ?? []).some((place) => tested[place].size > 0));
  const ties = new Set([...writers.keys()].filter(isTie));
  const grouped = new Set<number>();
  const groups: number[][] = [];
  for (const first of actions.keys()) {
    if (grouped.has(first)) continue;
    const group = new Set([first]);
    for (const place of group) {
      grouped.add(place);
      for (const atom of [...reads[place], ...writes[place]].filter((one) => ties.delete(one))) {
        for (const other of [...(writers.get(atom) ?? []), ...(readers.get(atom) ?? [])]) group.add(other);
      }
    }
    if (group.size > 1) groups.push([...group]);
  }
  return groups;
}

/** Depth first, visiting each set of actions done once for each state that it can lead to. */
function explore(
  state: State,
  actions: readonly SnapAction[],
  allowance: { work: number },
): Firing[] | undefined {
  if (actions.length > MAX_GROUP_SIZE) return undefined;
  const written = [...new Set(actions.flatMap(({ effects }) => effects.map(({ atom }) => atom)))];
  const updated = [...new Set(actions.flatMap(({ updates }) => updates.map(({ fluent }) => fluent)))];
  const done = actions.map(() => ({
    adds: new Set<number>(),
    deletes: new Set<number>(),
    updates: new Map<UpdateInstance, FiredUpdate>(),
  }));
  const seen = new Set<string>();
  let endCount = 0;
  const visit = (left: number): boolean => {
    const numbers = updated.map((fluent) => withoutNoise(state.numbers[fluent]));
    const key = `${left} ${numbers.join()} ${written.map((atom) => state.values[atom]).join('')}`;
    if (seen.has(key)) return true;
    seen.add(key);
    if (left === 0) return ++endCount === 1;
    return actions.every((action, i) => {
      if ((left & (1 << i)) === 0) return true;
      if ((allowance.work -= 1 + action.effects.length + action.updates.length) < 0) return false;
      const firing = fire(state, action);
      if (undefinedPartOf(state, firing)) return false;
      for (const fired of firing.updates) done[i].updates.set(fired.update, fired);
      for (const atom of firing.adds) done[i].adds.add(atom);
      for (const atom of firing.deletes) done[i].deletes.add(atom);
      const undo = tryOut(state, firing);
      const agrees = visit(left & ~(1 << i));
      undo();
      return agrees;
    });
  };
  if (!visit(2 ** actions.length - 1)) return undefined;
  return actions.map((action, i) => ({
    action,
    adds: [...done[i].adds],
    deletes: [...done[i].deletes],
    updates: [...done[i].updates.values()],
  }));
}
