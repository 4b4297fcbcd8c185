import type { Task } from '../../model/task';
import { copyOf } from '../../syntax/tokens/words';
import { type ActionInstance, instantiateAction } from './actions';
import { Instances, type RunOptions } from './instances';
import { resolveAction, type Unresolved } from './resolve';
import { indexOf } from './task-index';

/** What each action text means in one task. It holds no state, so it can serve one plan after another. */
export class KnownActions {
  readonly instances: Instances;
  private readonly byText = new Map<string, ActionInstance | Unresolved>();

  constructor(task: Task, options?: RunOptions) {
    this.instances = new Instances(indexOf(task), options);
  }

  get size(): number {
    return this.byText.size;
  }

  find(text: string, duration?: number): ActionInstance | Unresolved {
    const key = duration === undefined ? text : `${text}[${duration}]`;
    let found = this.byText.get(key);
    if (found) return found;
    const own = copyOf(key);
    const { instances } = this;
    const resolved = resolveAction(instances.index, own.slice(0, text.length));
    found =
      'schema' in resolved
        ? instantiateAction(instances, resolved.schema, resolved.args, duration)
        : resolved;
    this.byText.set(own, found);
    return found;
  }
}
