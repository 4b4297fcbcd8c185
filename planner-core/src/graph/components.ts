import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import type { GroundTask, Operators } from '../ground/ground-task';

/**
 * The actions of the planning graph. As in Graphplan's factored expansion (Anderson, Smith and Weld, 1998), an operator
 * is split into components: one for its plain effects, which has the operator's number, and after all of those, one for
 * each conditional effect. With `(when (in) (moved))` in an operator that needs `(fuel)`, that component needs `(fuel)`
 * and `(in)`, and adds `(moved)`. It also deletes what its operator deletes.
 */
export function componentsOf(task: GroundTask): Operators {
  const { effects } = task;
  if (effects.owners.length === 0) return task;
  return {
    preconditions: listComponents(task, task.preconditions, (effect, owner) => [
      ...task.preconditions.of(owner),
      ...effects.preconditions.of(effect),
    ]),
    adds: listComponents(task, task.adds, (effect) => effects.adds.of(effect)),
    deletes: listComponents(task, task.deletes, (effect, owner) => [
      ...task.deletes.of(owner),
      ...effects.deletes.of(effect),
    ]),
  };
}

export function operatorOf({ operatorCount, effects }: GroundTask, component: number): number {
  return component < operatorCount ? component : effects.owners[component - operatorCount];
}

/** Whether any effect has a condition, compiled away or not. */
export function hasEffectConditions({ effects, ownPreconditions }: GroundTask): boolean {
  return effects.owners.length > 0 || ownPreconditions !== undefined;
}

/** Each component's preconditions without the conditions of effects. */
export function ownPreconditionsOf(task: GroundTask): IdLists {
  if (task.effects.owners.length === 0) return task.ownPreconditions ?? task.preconditions;
  return listComponents(task, task.preconditions, (_, owner) => task.preconditions.of(owner));
}

function listComponents(
  task: GroundTask,
  ofOperators: IdLists,
  ofEffect: (effect: number, owner: number) => number[],
): IdLists {
  const builder = new IdListsBuilder();
  for (let operator = 0; operator < task.operatorCount; operator++) builder.addList(ofOperators.of(operator));
  task.effects.owners.forEach((owner, effect) => builder.addList(new Set(ofEffect(effect, owner))));
  return builder.build();
}
