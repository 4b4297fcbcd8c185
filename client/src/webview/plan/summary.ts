import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { Valuation } from '../../../../planner-core/src/plan/objective';
import type { Solved } from '../../../../planner-core/src/solve/result';
import {
  isBestPossible,
  measureText,
  otherMeasures,
  type PlanUpdate,
  proofText,
} from '../../../../server/src/protocol';
import type { Tone } from '../page/notices';
import { count, duration, fileName, quantity } from '../page/wording';

interface Headline {
  /** "9 steps", "cost 140". */
  readonly value: string;
  /** What is known of that value: "the fewest", "at least 96", "valid". */
  readonly verdict?: string;
  readonly tone?: Tone;
}

export function headline(update: PlanUpdate, story: PlanStory): Headline {
  const valuation = valuationOf(update, story);
  const length = story.timing
    ? `makespan ${quantity(story.timing.makespan)}`
    : count(story.stepCount, 'step');
  const value = valuation ? measureText(valuation, valuation.objective.kind) : length;
  if (update.faults?.length) return { value: length, verdict: 'not a valid plan', tone: 'error' };
  if (update.origin === 'file' || !solvedResult(update)) return { value, verdict: 'valid', tone: 'good' };
  return {
    value,
    verdict: valuation && proofText(valuation),
    tone: valuation && isBestPossible(valuation) ? 'good' : undefined,
  };
}

export function headlineText(update: PlanUpdate, story: PlanStory): string {
  const { value, verdict } = headline(update, story);
  return verdict ? `${value}, ${verdict}` : value;
}

/** The measures that the headline does not give, and how long the solve took. */
export function figures(update: PlanUpdate, story: PlanStory): string[] {
  const valuation = valuationOf(update, story);
  const measures = valuation ? otherMeasures(valuation) : [count(story.actions.length, 'action')];
  const stats = solvedResult(update)?.stats;
  if (!stats) return measures;
  const [first, total] = [duration(stats.firstPlanMs ?? stats.totalMs), duration(stats.totalMs)];
  if (update.progress) return [...measures, `first plan in ${first}`];
  return [...measures, ...(first === total ? [] : [`first plan in ${first}`]), `solved in ${total}`];
}

/** What the page is about: "p03.pddl · deliver · logistics". Many problems share one name, so the file comes first. */
export function subject({ uri, problem, domain }: PlanUpdate): string {
  const files = new Set([uri, problem?.uri ?? uri].map(fileName));
  return [...files, problem?.name, domain?.name].filter(Boolean).join(' · ');
}

export function solvedResult({ result }: PlanUpdate): Solved | undefined {
  return result?.status === 'solved' ? result : undefined;
}

function valuationOf(update: PlanUpdate, story: PlanStory): Valuation | undefined {
  const solved = solvedResult(update);
  return (story === update.firstStory ? solved?.firstPlan : solved) ?? update.valuation;
}
