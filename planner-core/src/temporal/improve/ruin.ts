import type { Random } from '../../collections/random';
import type { Move } from '../schedule/partial-plan';
import type { SearchSpace } from '../search/space';
import { dropUnused } from './prune';

/** A plan to take apart, and the place of the move at which to begin. */
interface Target {
  readonly moves: readonly Move[];
  readonly at: number;
}

/** Leaves a part of the plan in the space, for a search to complete. */
type Ruin = (space: SearchSpace, target: Target, random: Random) => void;

/** The ways to take a plan apart. Moves that cannot run afterwards go too, and so do those that served only them. */
export const RUINS: readonly Ruin[] = [dropTail, dropMove, dropStretch, dropObject, insertMove];

function dropTail({ plan }: SearchSpace, { moves, at }: Target): void {
  plan.replay(moves.slice(0, at));
}

function dropMove(space: SearchSpace, { moves, at }: Target): void {
  keep(space, moves.slice(0, at), moves.slice(at + 1));
}

function dropStretch(space: SearchSpace, { moves, at }: Target, random: Random): void {
  keep(space, moves.slice(0, at), moves.slice(at + 1 + random.below(Math.ceil(moves.length / 3))));
}

/** Drops what is done with one of the move's objects, such as a parcel or a van: all of it, or from this move on. */
function dropObject(space: SearchSpace, { moves, at }: Target, random: Random): void {
  const objectsOf = ({ action }: Move): readonly string[] =>
    space.setting.temporal.ground.argumentsOf(action.starts[0]);
  const objects = objectsOf(moves[at]);
  const object = objects[random.below(objects.length || 1)];
  const from = random.below(2) === 0 ? 0 : at;
  const others = moves.slice(from).filter((move) => !objectsOf(move).includes(object));
  keep(space, moves.slice(0, from), others);
}

/** Makes another move first: one that the plan has later, or any. */
function insertMove(space: SearchSpace, { moves, at }: Target, random: Random): void {
  const { plan, relaxed } = space;
  plan.replay(moves.slice(0, at));
  const enabled = relaxed.estimate() ? relaxed.enabledMoves() : [];
  const later = moves.slice(at + 1).filter((move) => enabled.includes(move));
  const choices = later.length > 0 && random.below(2) === 0 ? later : enabled;
  if (choices.length > 0) plan.push(choices[random.below(choices.length)]);
  if (random.below(2) === 0) keep(space, [...plan.moves], moves.slice(at));
}

function keep({ plan, setting }: SearchSpace, head: readonly Move[], tail: readonly Move[]): void {
  plan.replay(head);
  plan.pushWhatWorks(tail);
  dropUnused(plan, setting.objective);
}
