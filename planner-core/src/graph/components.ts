import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import type { GroundTask, Operators } from '../ground/ground-task';

/**
 * What the graph treats as actions: the operators, and after them each conditional effect with its
 * operator's preconditions and deletes joined to its own.
 */
export function componentsOf(task: GroundTask): Operators {
  const { effects } = task;
  if (effects.owners.length === 0) return task;
  return {
    preconditions: listUnits(task, task.preconditions, (effect, owner) => [
      ...task.preconditions.of(owner),
      ...effects.preconditions.of(effect),
    ]),
    adds: listUnits(task, task.adds, (effect) => effects.adds.of(effect)),
    deletes: listUnits(task, task.deletes, (effect, owner) => [
      ...task.deletes.of(owner),
      ...effects.deletes.of(effect),
    ]),
  };
}

export function operatorOf({ operatorCount, effects }: GroundTask, unit: number): number {
  return unit < operatorCount ? unit : effects.owners[unit - operatorCount];
}

/** Whether any effect has a condition, compiled away or not. */
export function hasEffectConditions({ effects, ownPreconditions }: GroundTask): boolean {
  return effects.owners.length > 0 || ownPreconditions !== undefined;
}

/** Each unit's preconditions without the conditions of effects. */
export function ownPreconditionsOf(task: GroundTask): IdLists {
  if (task.effects.owners.length === 0) return task.ownPreconditions ?? task.preconditions;
  return listUnits(task, task.preconditions, (_, owner) => task.preconditions.of(owner));
}

function listUnits(
  task: GroundTask,
  ofOperators: IdLists,
  ofEffect: (effect: number, owner: number) => number[],
): IdLists {
  const builder = new IdListsBuilder();
  for (let operator = 0; operator < task.operatorCount; operator++) builder.addList(ofOperators.of(operator));
  task.effects.owners.forEach((owner, effect) => builder.addList(new Set(ofEffect(effect, owner))));
  return builder.build();
}
