import { temporalObjectiveOf } from '../../temporal/objective';
import { Footprints } from '../../temporal/schedule/footprints';
import { Spaces } from '../../temporal/search/spaces';
import { groundTemporalTask } from '../../temporal/temporal-task';
import type { Work } from '../../work';
import type { SolveContext } from '../context';
import { proveOutOfReach, unlessOutOfReach } from '../out-of-reach';
import type { Refused } from '../result';
import { proveBounds } from './bounds';
import { findFirstPlan } from './first-plan';
import { improveDurative } from './improve';
import { DurativePlans } from './plans';

/** Solves a task that has durative actions or timed literals. */
export function* solveDurative(context: SolveContext): Work<Refused | void> {
  const { task, options, budget, findings } = context;
  findings.announce('grounding', 'Grounding the actions');
  const objective = temporalObjectiveOf(task, findings.objective);
  const temporal = groundTemporalTask(task, budget, objective.metric);
  const counts = { expanded: 0, evaluated: 0 };
  const setting = {
    temporal,
    footprints: new Footprints(temporal),
    objective,
    separation: options.separation,
    counts,
    budget,
  };
  findings.searches.push(counts);
  findings.groundActions = new Set(
    temporal.actions
      .filter(({ kind }) => kind !== 'timed')
      .map(({ id, running }) => (running < 0 ? ~id : running)),
  ).size;
  yield;
  if (proveBounds(setting, context) === 'no-plan') {
    // That proof stands whatever limit comes. The analysis finds the cause.
    yield* proveOutOfReach(context);
    return;
  }
  yield;
  const spaces = new Spaces(setting);
  const plans = new DurativePlans(setting, context);
  const refusal = findings.solved
    ? undefined
    : yield* unlessOutOfReach(findFirstPlan(spaces, plans, context), context);
  if (refusal === 'no-plan') return;
  if (refusal) return refusal;
  if (options.improve > 0) yield* improveDurative(spaces, plans, context);
}
