import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { Valuation } from '../../../../planner-core/src/plan/objective';
import type { FoundPlan, Solved } from '../../../../planner-core/src/solve/result';
import { measureText, type PlanUpdate, type WhichPlan } from '../../../../server/src/protocol';
import { choice } from '../page/controls';
import type { Content } from '../page/dom';
import { fileName } from '../page/wording';
import { solvedResult } from './summary';

/** One of the plans of an update. */
export interface NamedPlan {
  readonly which: WhichPlan;
  readonly name: string;
  readonly story?: PlanStory;
  /** Only a valid plan has one. */
  readonly valuation?: Valuation;
  /** What is said in place of its value, where it has none. */
  readonly lack: string;
}

/** Two values that differ by less are the same but for rounding. */
const ROUNDING = 1e-9;

/** The update's own plan, the one before it was improved, and those from elsewhere. */
export function plansOf(update: PlanUpdate): NamedPlan[] {
  const { uri, origin, story, firstStory, progress, result, extras = [] } = update;
  const solved = solvedResult(update);
  const others = extras.map(({ label, story, valuation, unchecked }): NamedPlan => {
    return {
      which: `extra:${label}`,
      name: label,
      story,
      valuation,
      lack: unchecked ? 'not checked' : 'not valid',
    };
  });
  if (solved?.firstPlan && firstStory) {
    const name = nameOfFirst(solved.firstPlan, solved);
    others.unshift({ which: 'first', name, story: firstStory, valuation: solved.firstPlan, lack: '' });
  }
  if (!story && !result && !progress) return others;
  if (origin === 'file')
    return [
      { which: 'best', name: fileName(uri), story, valuation: update.valuation, lack: 'not valid' },
      ...others,
    ];
  const isBest = solved && !others.some(({ valuation }) => valuation && beats(valuation, solved));
  const name = isBest ? 'Best' : origin === 'parallelize' ? 'Parallelized' : 'This solve';
  return [
    { which: 'best', name, story, valuation: solved, lack: progress ? 'running' : 'no plan' },
    ...others,
  ];
}

/** The switch between the plans, each with its value by the same measure. */
export function drawPlanChoice(
  update: PlanUpdate | undefined,
  which: WhichPlan,
  choose: (which: WhichPlan) => void,
): Content {
  const plans = update ? plansOf(update) : [];
  const kind = plans.find(({ valuation }) => valuation)?.valuation?.objective.kind;
  const labels = plans.map(({ which, name, valuation, lack }) => {
    const measure = valuation && (kind && kind in valuation.measures ? kind : valuation.objective.kind);
    return [which, `${name}: ${measure ? measureText(valuation, measure) : lack}`] as const;
  });
  // A lone plan from elsewhere has it too, so that it never passes for ours.
  return (
    plans.some((plan) => plan.which !== 'best') &&
    choice<WhichPlan>('Plan to show', Object.fromEntries(labels), which, choose)
  );
}

/** Whether a plan has a better value than another, by the other's objective. */
function beats({ measures }: Valuation, { objective: { kind, direction, value } }: Valuation): boolean {
  const gain = value - (measures[kind] ?? value);
  return (direction === 'minimize' ? gain : -gain) > ROUNDING;
}

/** The plan that an engine itself found need not be the first in time, so it goes by the engine's name. */
function nameOfFirst({ foundBy }: FoundPlan, best: Solved): string {
  const [stage] = foundBy;
  if (best.changedActions) return 'Your actions';
  if (stage === 'sat' || (stage === 'forward' && best.foundBy[0] === stage)) return 'First plan';
  if (stage === 'altalt-p') return 'AltAltᵖ';
  if (stage === 'altalt') return 'AltAlt';
  return stage === 'forward' ? 'Forward search' : 'Original';
}
