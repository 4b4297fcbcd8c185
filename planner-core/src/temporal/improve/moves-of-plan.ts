import type { Plan } from '../../plan/plan';
import type { Move } from '../schedule/partial-plan';
import type { SearchSpace } from '../search/space';
import { TIME_ROUNDING } from '../windows';

/** An event of a plan, and the moves of which one stands for it: there is one for each choice of a duration. */
interface Happening {
  readonly time: number;
  readonly choices: readonly Move[];
}

/** A valid plan as moves of the space, if it can be put so. Actions that cannot help towards the goal are left out. */
export function movesOfPlan(given: Plan, space: SearchSpace): readonly Move[] | undefined {
  const { task, plan } = space;
  const timed = new Set(task.moves.filter(({ action }) => action.kind === 'timed'));
  const happenings = [...timed].map((move): Happening => ({ time: move.action.time ?? 0, choices: [move] }));
  for (const { time, action, duration = 0 } of given) {
    const moves = space.movesNamed(action);
    const misfit = ({ action: { startBounds } }: Move): number =>
      typeof startBounds.at(0)?.value === 'number' ? Math.abs(Number(startBounds[0].value) - duration) : 0;
    happenings.push(
      { time, choices: moves.filter(({ part }) => part !== 'end').sort((a, b) => misfit(a) - misfit(b)) },
      { time: time + duration, choices: moves.filter(({ part }) => part === 'end') },
    );
  }
  const left = happenings.filter(({ choices }) => choices.length > 0).sort((a, b) => a.time - b.time);
  plan.truncate(0);
  while (left.length > 0) {
    // Of the events of one instant, those go first that break no `over all` condition.
    const next = left.findIndex(
      ({ time, choices }) => time <= left[0].time + TIME_ROUNDING && choices.some((move) => plan.push(move)),
    );
    if (next < 0) return undefined;
    left.splice(next, 1);
  }
  return plan.isComplete() ? [...plan.moves] : undefined;
}
