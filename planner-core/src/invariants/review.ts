import type { Task } from '../model/task';
import type { Diagnostic } from '../syntax/diagnostic';
import { finish } from '../work';
import { type Invariant, invariantsOf } from './invariants';
import { Schemas } from './schemas';
import { synthesise } from './synthesis';
import { forgottenDeletes } from './warnings/forgotten-delete';
import { keptResources } from './warnings/kept-resource';
import { unlessSilenced } from './warnings/silencing';
import { startsNowhere, startsTwice } from './warnings/start';

/** What a task keeps true, and where it is valid but probably not what its author meant. */
export interface Review {
  readonly invariants: readonly Invariant[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A program wrote a domain with more actions than this, so it has no author's slips to find. */
const MOST_ACTIONS = 2000;

/**
 * Works on the actions as they are written, so it needs no grounding, and bounds its own work. `known` are the
 * planning graph's diagnostics, to which it adds its own. `onPause` is called now and then in a long review.
 */
export function reviewModel(task: Task, known: readonly Diagnostic[] = [], onPause?: () => void): Review {
  const { actions, durativeActions } = task.domain;
  if (task.unsupported.length > 0 || actions.length + durativeActions.length > MOST_ACTIONS)
    return { invariants: [], diagnostics: known };
  const schemas = new Schemas(task);
  const findings = finish(synthesise(schemas), onPause);
  // Something that is lacking may be why a goal is out of reach, and one cause gets one warning.
  const isGoalInReach = !known.some(({ severity }) => severity === 'warning');
  const guesses = [
    ...forgottenDeletes(schemas, findings),
    ...startsTwice(schemas, findings),
    ...(isGoalInReach ? [...startsNowhere(schemas, findings), ...keptResources(schemas, findings)] : []),
  ];
  return {
    invariants: invariantsOf(schemas, findings),
    diagnostics: [...known, ...unlessSilenced(task, guesses)],
  };
}
