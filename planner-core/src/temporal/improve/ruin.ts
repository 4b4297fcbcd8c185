import type { Random } from '../../collections/random';
import { spell } from '../../model/task';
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
export const RUINS: readonly Ruin[] = [dropTail, dropMove, dropStretch, dropObject, insertMove, swapObjects];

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
  const objects = objectsOf(moves[at], space);
  const object = objects[random.below(objects.length || 1)];
  const from = random.below(2) === 0 ? 0 : at;
  const others = moves.slice(from).filter((move) => !objectsOf(move, space).includes(object));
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

/**
 * Gives the move another object, such as another van, and lets the two change places: in all later moves, or only in
 * those that also have a second of its objects, such as the parcel.
 */
function swapObjects(space: SearchSpace, { moves, at }: Target, random: Random): void {
  const objects = objectsOf(moves[at], space);
  if (objects.length === 0) return dropMove(space, { moves, at });
  const place = random.below(objects.length);
  const rivals = space.task.moves.filter(({ action }) => action.schema === moves[at].action.schema);
  const [one, other] = [objects[place], objectsOf(rivals[random.below(rivals.length)], space)[place]];
  const second = random.below(2) === 0 ? objects[random.below(objects.length)] : undefined;
  const swapped = (move: Move): Move[] => {
    const { schema } = move.action;
    const own = objectsOf(move, space);
    if (!('name' in schema) || (second !== undefined && !own.includes(second))) return [move];
    const changed = own.map((object) => (object === one ? other : object === other ? one : object));
    return space
      .movesNamed(spell(schema.name, changed))
      .filter(({ part }) => part === move.part)
      .slice(0, 1);
  };
  const from = random.below(2) === 0 ? 0 : at;
  keep(space, moves.slice(0, from), moves.slice(from).flatMap(swapped));
}

function objectsOf({ action }: Move, { setting }: SearchSpace): readonly string[] {
  return setting.temporal.ground.argumentsOf(action.starts[0]);
}

function keep({ plan, setting }: SearchSpace, head: readonly Move[], tail: readonly Move[]): void {
  plan.replay(head);
  plan.pushWhatWorks(tail);
  dropUnused(plan, setting.objective);
}
