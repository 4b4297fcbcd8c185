import { IdListsBuilder } from '../collections/id-lists';
import type { GroundTask, Operators } from '../ground/ground-task';

/**
 * What the graph treats as actions: the operators, and after them each conditional effect with its
 * operator's preconditions and deletes joined to its own.
 */
export function unitsOf(task: GroundTask): Operators {
  const { effects } = task;
  if (effects.owners.length === 0) return task;
  const build = (part: keyof Operators, inherits: boolean): Operators[typeof part] => {
    const builder = new IdListsBuilder();
    for (let operator = 0; operator < task.operatorCount; operator++)
      builder.addList(task[part].of(operator));
    effects.owners.forEach((owner, effect) => {
      builder.addList(new Set([...(inherits ? task[part].of(owner) : []), ...effects[part].of(effect)]));
    });
    return builder.build();
  };
  return {
    preconditions: build('preconditions', true),
    adds: build('adds', false),
    deletes: build('deletes', true),
  };
}
