import type { Stage } from '../../../../planner-core/src/solve/result';
import { measureText, type PlanUpdate, type WhichPlan } from '../../../../server/src/protocol';
import { choice } from '../page/controls';
import type { Content } from '../page/dom';
import { plannerName } from '../page/marks';
import type { PlanState } from './state';
import { solvedResult } from './summary';

/** The switch between the plans of one task: the best, the one before it was improved, and those from elsewhere. */
export function drawPlanChoice({ update, which }: PlanState, choose: (which: WhichPlan) => void): Content {
  const plans = update ? planLabels(update) : {};
  return Object.keys(plans).length > 1 && choice('Plan to show', plans, which, choose);
}

function planLabels(update: PlanUpdate): Partial<Record<WhichPlan, Content>> {
  const solved = solvedResult(update);
  const labels: Partial<Record<WhichPlan, Content>> = {};
  const kind = solved?.objective.kind;
  const extras = update.extras ?? [];
  if (solved) {
    const sign = solved.objective.direction === 'minimize' ? 1 : -1;
    const isBeaten = extras.some(
      ({ valuation }) =>
        sign * (valuation?.measures[solved.objective.kind] ?? NaN) < sign * solved.objective.value,
    );
    labels.best = `${isBeaten ? 'Solve' : 'Best'}: ${measureText(solved, solved.objective.kind)}`;
  } else if (update.result ?? update.progress)
    labels.best = update.progress ? 'Solve: running' : 'Solve: no plan';
  if (solved?.firstPlan && update.firstStory) {
    const { firstPlan, changedActions } = solved;
    const author = changedActions ? 'Your actions' : authorOf(firstPlan.foundBy[0]);
    labels.first = [author, `: ${measureText(firstPlan, firstPlan.objective.kind)}`];
  }
  for (const { label, valuation, unchecked } of extras) {
    const measure = valuation && (kind && kind in valuation.measures ? kind : valuation.objective.kind);
    const value = measure ? measureText(valuation, measure) : unchecked ? 'not checked' : 'not valid';
    labels[`extra:${label}`] = `${label}: ${value}`;
  }
  return labels;
}

/** The plan that an engine itself found need not be the first in time, so it goes by the engine's name. */
function authorOf(stage: Stage | undefined): Content {
  if (stage === 'altalt-p') return plannerName();
  if (stage === 'altalt') return 'AltAlt';
  return stage === 'forward' ? 'Forward search' : 'Original';
}
