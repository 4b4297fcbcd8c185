import type { Task } from '../model/task';
import { copyOf } from '../syntax/words';
import type { PlanFault } from './fault';
import { type ActionInstance, Instances } from './instances';
import { resolveAction } from './resolve';
import { indexOf } from './task-index';

/** What each action text means in one task. It holds no state, so it can serve one plan after another. */
export class KnownActions {
  readonly instances: Instances;
  private readonly byText = new Map<string, ActionInstance | PlanFault>();
  private readonly withSuggestions = new Map<PlanFault, PlanFault>();

  constructor(task: Task) {
    this.instances = new Instances(indexOf(task));
  }

  get size(): number {
    return this.byText.size;
  }

  find(text: string): ActionInstance | PlanFault {
    let found = this.byText.get(text);
    if (found) return found;
    const own = copyOf(text);
    const resolved = resolveAction(this.instances.index, own, () => undefined);
    found = 'schema' in resolved ? this.instances.action(resolved.schema, resolved.args) : resolved;
    this.byText.set(own, found);
    return found;
  }

  /** The fault that `find` gave for the text, with what was probably meant. That takes a look at every name. */
  withSuggestion(text: string, fault: PlanFault): PlanFault {
    const resolved = this.withSuggestions.get(fault) ?? resolveAction(this.instances.index, copyOf(text));
    if ('schema' in resolved) return fault;
    this.withSuggestions.set(fault, resolved);
    return resolved;
  }
}
