import { isCheaper } from '../../optimize/costs';
import type { Work } from '../../work';
import type { TemporalObjective } from '../objective';
import { Use } from '../schedule/footprints';
import type { Move, PartialPlan } from '../schedule/partial-plan';
import type { TemporalAction } from '../temporal-task';

/**
 * Leaves out each action, with those that then cannot run, if the plan still reaches the goal and is no worse.
 * The plan must be complete, and is so afterwards.
 */
export function* pruneNeedless(plan: PartialPlan, objective: TemporalObjective): Work<void> {
  let moves = [...plan.moves];
  let value = plan.valueBy(objective);
  for (let i = 0; i < moves.length; i++) {
    if (moves[i].part === 'end' || moves[i].action.kind === 'timed') continue;
    if (!plan.replay(moves.slice(0, i))) break;
    plan.pushWhatWorks(moves.slice(i + 1));
    if (plan.isComplete() && !isCheaper(value, plan.valueBy(objective))) {
      [moves, value] = [[...plan.moves], plan.valueBy(objective)];
      i--;
    }
    yield;
  }
  plan.replay(moves);
}

/**
 * Drops the moves that give nothing to a later one or to the goal. It takes one pass, and finds less than
 * `pruneNeedless`. A complete plan stays complete, and gets no worse.
 */
export function dropUnused(plan: PartialPlan, objective: TemporalObjective): void {
  const moves = [...plan.moves];
  const used = usedAmong(moves, plan);
  if (used.length === moves.length) return;
  const [wasComplete, value] = [plan.isComplete(), plan.valueBy(objective)];
  plan.truncate(moves.findIndex((move, i) => move !== used[i]));
  plan.pushWhatWorks(used.slice(plan.moves.length));
  if (wasComplete && (!plan.isComplete() || isCheaper(value, plan.valueBy(objective)))) plan.replay(moves);
}

/** Walks back from the goal, with the atoms and numbers that it and the later moves read. */
function usedAmong(moves: readonly Move[], { footprints, temporal }: PartialPlan): Move[] {
  const { adds, preconditions, opposites, goals, factCount } = temporal.ground;
  const wanted = new Set(goals.flat().flatMap((fact) => footprints.variablesBehind(fact)));
  /** Deleting helps only an atom that something needs to be false. Taking an atom and giving it back does not help. */
  const helps = ({ starts: [start], ends }: TemporalAction, variable: number, use: number): boolean => {
    if (use === Use.read || !wanted.has(variable)) return false;
    if (variable >= factCount || opposites[variable] >= 0 || use === Use.add) return true;
    const isAdded = adds.has(start, variable) || ends.some((end) => adds.has(end, variable));
    return isAdded && !preconditions.has(start, variable);
  };
  const used: Move[] = [];
  for (const move of moves.toReversed()) {
    const { action, part } = move;
    const accesses = [
      ...footprints.of(action.starts),
      ...footprints.of(action.holds),
      ...footprints.of(action.ends),
    ];
    if (part === 'whole' && !accesses.some(({ variable, use }) => helps(action, variable, use))) continue;
    used.push(move);
    for (const { variable, use } of accesses) if (use === Use.add) wanted.delete(variable);
    for (const { variable, use } of accesses)
      if (use === Use.read || use === Use.exclusive) wanted.add(variable);
  }
  return used.reverse();
}
