// An _envelope_ is an action whose start gives a fact and whose end takes it away, as a match gives light. Where
// nothing else gives that fact, whatever needs it must fit inside an envelope.
import { append } from '../../collections/multimap';
import { sharedBy, type TemporalAction, type TemporalTask } from '../temporal-task';
import type { Window, WindowNeed } from '../windows';

export interface Envelope {
  /** One of the actions that give the fact: the one that can last longest. */
  readonly action: TemporalAction;
  /** The fact never holds for longer at a stretch, since the first of them to end deletes it. */
  readonly longest: number;
  /** If timed literals limit when each of them can run: when some can, and the condition that closes last. */
  readonly limits?: { readonly windows: readonly Window[]; readonly fact: number };
}

/** By the fact that they give. */
export function envelopesOf({ ground, actions }: TemporalTask): Map<number, Envelope> {
  const { adds, deletes, effects } = ground;
  const givers = new Map<number, TemporalAction[]>();
  const others = new Set([...ground.init, ...effects.adds.ids]);
  for (const action of actions) {
    const taken = sharedBy(action.ends, deletes);
    for (const start of action.starts) {
      for (const fact of adds.of(start)) {
        if (fact !== action.running && taken.includes(fact)) append(givers, fact, action);
        else others.add(fact);
      }
    }
    for (const operator of [...action.holds, ...action.ends])
      for (const fact of adds.of(operator)) others.add(fact);
  }
  const envelopes = new Map<number, Envelope>();
  for (const [fact, all] of givers) {
    if (others.has(fact)) continue;
    const action = all.reduce((longest, one) => (one.duration.most > longest.duration.most ? one : longest));
    envelopes.set(fact, { action, longest: action.duration.most, limits: limitsOf(all) });
  }
  return envelopes;
}

function limitsOf(actions: readonly TemporalAction[]): Envelope['limits'] {
  const needs: WindowNeed[] = [];
  for (const { windows } of actions) {
    const need = windows.find(({ when }) => when === 'overAll');
    if (!need) return undefined;
    needs.push(need);
  }
  // Windows may open at -Infinity, which cannot be subtracted from itself.
  const all = needs
    .flatMap(({ windows }) => windows)
    .sort((a, b) => Number(a.opens > b.opens) - Number(a.opens < b.opens));
  const windows: Window[] = [];
  for (const window of all) {
    const last = windows.at(-1);
    if (!last || last.closes < window.opens) windows.push(window);
    else windows[windows.length - 1] = { opens: last.opens, closes: Math.max(last.closes, window.closes) };
  }
  const { fact } = needs.find((need) => need.windows.at(-1)?.closes === windows.at(-1)?.closes) ?? needs[0];
  return { windows, fact };
}
