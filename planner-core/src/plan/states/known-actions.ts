import type { Task } from '../../model/task';
import { copyOf } from '../../syntax/tokens/words';
import { type ActionInstance, Instances } from './instances';
import { resolveAction, type Unresolved } from './resolve';
import { indexOf } from './task-index';

/** What each action text means in one task. It holds no state, so it can serve one plan after another. */
export class KnownActions {
  readonly instances: Instances;
  private readonly byText = new Map<string, ActionInstance | Unresolved>();

  constructor(task: Task) {
    this.instances = new Instances(indexOf(task));
  }

  get size(): number {
    return this.byText.size;
  }

  find(text: string): ActionInstance | Unresolved {
    let found = this.byText.get(text);
    if (found) return found;
    const own = copyOf(text);
    const resolved = resolveAction(this.instances.index, own);
    found = 'schema' in resolved ? this.instances.action(resolved.schema, resolved.args) : resolved;
    this.byText.set(own, found);
    return found;
  }
}
