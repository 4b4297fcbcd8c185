import type { GroundTask } from '../ground/ground-task';
import type { TemporalAction } from './temporal-task';

/**
 * The facts that are nothing but windows, and the timed literals behind them. A search takes these facts to hold and
 * never applies these literals: the temporal network puts each action into a window. Other timed literals are moves.
 */
export interface Scheduled {
  readonly facts: ReadonlySet<number>;
  readonly literals: ReadonlySet<TemporalAction>;
}

/** That takes an atom which no action changes, and which is read only by conditions that are sure to need it. */
export function leftToScheduler(ground: GroundTask, actions: readonly TemporalAction[]): Scheduled {
  const { preconditions, adds, deletes, effects, axioms, goals, opposites } = ground;
  const timed = actions.filter(({ kind }) => kind === 'timed');
  const windowed = new Set(actions.flatMap(({ windows }) => windows.map(({ fact }) => fact)));
  if (windowed.size === 0) return { facts: windowed, literals: new Set() };
  const exclude = (fact: number): void => {
    windowed.delete(fact);
    windowed.delete(opposites[fact]);
  };
  for (const { ids } of [effects.preconditions, effects.adds, effects.deletes, axioms.bodies])
    ids.forEach(exclude);
  goals.flat().forEach(exclude);
  for (const { starts, holds, ends, windows } of actions.slice(timed.length)) {
    for (const [when, operators] of [
      ['start', starts],
      ['overAll', holds],
      ['end', ends],
    ] as const) {
      const isSure = (fact: number): boolean =>
        windows.some((need) => need.fact === fact && need.when === when);
      for (const operator of operators) {
        for (const fact of preconditions.of(operator)) if (!isSure(fact)) exclude(fact);
        [...adds.of(operator), ...deletes.of(operator)].forEach(exclude);
      }
    }
  }
  const isWindow = (fact: number): boolean => windowed.has(fact) || windowed.has(opposites[fact]);
  const literals = timed.filter(({ starts: [operator] }) =>
    [...adds.of(operator), ...deletes.of(operator)].some(isWindow),
  );
  return { facts: windowed, literals: new Set(literals) };
}
