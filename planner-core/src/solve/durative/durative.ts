import { MAKESPAN, temporalObjectiveOf } from '../../temporal/objective';
import { Footprints } from '../../temporal/schedule/footprints';
import { Spaces } from '../../temporal/search/spaces';
import { groundTemporalTask } from '../../temporal/temporal-task';
import type { Work } from '../../work';
import type { SolveContext } from '../context';
import { proveOutOfReach, unlessOutOfReach } from '../out-of-reach';
import type { Refused } from '../result';
import { tooMuchForEngine } from '../stages';
import { proveBounds } from './bounds';
import { CompressedTask } from './compressed';
import { findFirstPlan } from './first-plan';
import { improveDurative } from './improve';
import { DurativePlans } from './plans';
import { narrowConflict, searchForProof } from './proof';

/** Solves a task that has durative actions or timed literals. */
export function* solveDurative(context: SolveContext): Work<Refused | void> {
  const { task, options, budget, findings } = context;
  findings.announce('grounding', 'Grounding the actions');
  // Parallelize goes for an earlier end. The metric then only must not get worse.
  const objective = findings.given ? MAKESPAN : temporalObjectiveOf(task, findings.objective);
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
  const compressed = new CompressedTask(spaces.whole.task, plans, context);
  const tooMuch = findings.solved ? undefined : compressed.tooMuch;
  if (tooMuch) return findings.refusal(tooMuchForEngine({ ...context, ground: temporal.ground }, tooMuch));
  const proof = searchForProof(setting, plans, context);
  const durative = { ...context, setting, spaces, plans, compressed, proof };
  if (!findings.solved && (yield* unlessOutOfReach(findFirstPlan(durative), context)) === 'no-plan') return;
  // Where a search has proved that there is no plan, the analysis may still know a better reason.
  if (!findings.solved && !(yield* proveOutOfReach(context))) yield* narrowConflict(setting, context);
  if (findings.solved && options.improve > 0) yield* improveDurative(durative);
}
