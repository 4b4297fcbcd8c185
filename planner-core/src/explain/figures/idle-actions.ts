import { valuesOf } from '../../model/binding';
import type { Diagnostic } from '../../syntax/diagnostic';
import { quote } from '../../syntax/wording';
import { tellTrace } from '../causes/chain';
import type { Needs, Way } from '../causes/needs';
import { openVariables, partsOf, type Part } from '../causes/part';
import { scopeOf } from '../causes/producers';
import type { Schema } from '../reachability/schemas';
import { traceBack } from '../causes/trace';

/** Domains that come already ground have thousands of actions, so hints and their tracing are capped. */
const MAX_HINTS = 100;
/** Of the preconditions that each stop an action, so many compete for the hint. */
const MAX_BLOCKERS = 100;
const WORK_FOR_ALL_ACTIONS = 300_000;
const WORK_FOR_AN_ACTION = 45_000;

/**
 * Hints on those of the actions that can never run. The graph also leaves out a plain action that can run but
 * changes nothing, so each hint needs a proof of its own.
 */
export function idleActionHints(needs: Needs, absentFromGraph: readonly Schema[]): Diagnostic[] {
  const { reach } = needs;
  const { domain, problem } = reach.task;
  const until = reach.work + WORK_FOR_ALL_ACTIONS;
  return absentFromGraph.slice(0, MAX_HINTS).flatMap((action): Diagnostic[] => {
    const trace = traceBack(
      needs,
      blockedWays(needs, action),
      Math.min(WORK_FOR_AN_ACTION, until - reach.work),
    );
    if (!trace && !action.durative) return [];
    const { text, related } = trace
      ? tellTrace(needs, trace, action.name)
      : { text: 'its conditions can never all be met.', related: [] };
    const message = `${quote(action.name)} can never run in the problem ${quote(problem.name)}: ${text}`;
    const { start, end } = action;
    return [
      { file: domain.source.file, start, end, severity: 'hint', code: 'action-never-runs', message, related },
    ];
  });
}

/** None unless it is proved that no instance can run. */
function blockedWays(needs: Needs, action: Schema): readonly Way[] {
  const { reach } = needs;
  const scope = scopeOf(reach.index, action.parameters);
  const parts = partsOf(action.precondition, undefined, reach.task.domain.source.file);
  const rangeOf = (variable: string): ReadonlySet<string> => scope.ranges.get(variable) ?? new Set();
  const stopsAll = (part: Part): boolean =>
    part.wanted && part.condition.kind === 'atom'
      ? reach.matches(part.condition.predicate, valuesOf(part.condition.terms, undefined), rangeOf).length ===
        0
      : openVariables(part.condition, undefined).length === 0 && !reach.mayHold(part);
  const hasObjects = [...scope.ranges.values()].every(({ size }) => size > 0);
  const blockers = hasObjects ? parts.filter(stopsAll).slice(0, MAX_BLOCKERS) : [];
  if (blockers.length > 0) {
    return blockers.map((part) => needs.wayOf(action, parts, scope, { binding: undefined, misses: [part] }));
  }
  const { ways, isBlocked } = needs.waysThrough(
    { source: action, variables: action.parameters },
    parts,
    scope,
  );
  return isBlocked ? ways : [];
}
