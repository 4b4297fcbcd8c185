import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { Solved } from '../../../../planner-core/src/solve/result';
import type { PlanUpdate } from '../../../../server/src/protocol';
import { count, duration, fileName, number } from '../page/wording';

/** "9 steps" and what is known of that number: "optimal", "at least 7 needed". */
export function headline(update: PlanUpdate, story: PlanStory): { steps: string; verdict?: string } {
  const steps = count(story.stepCount, 'step');
  const solved = solvedResult(update);
  if (update.faults?.length) return { steps, verdict: 'not a valid plan' };
  if (update.origin === 'file') return { steps, verdict: 'valid' };
  if (!solved) return { steps };
  if (solved.optimal && story.stepCount === solved.steps.length) return { steps, verdict: 'optimal' };
  return solved.lowerBound > 0
    ? { steps, verdict: `at least ${number(solved.lowerBound)} needed` }
    : { steps };
}

export function headlineText(update: PlanUpdate, story: PlanStory): string {
  const { steps, verdict } = headline(update, story);
  return verdict ? `${steps}, ${verdict}` : steps;
}

/** A value between the words that say what it is. */
type Figure = readonly [before: string, value: string, after?: string];

export function figures(update: PlanUpdate, story: PlanStory): Figure[] {
  const actions: Figure = [
    '',
    number(story.actions.length),
    story.actions.length === 1 ? 'action' : 'actions',
  ];
  const solved = solvedResult(update);
  if (!solved) return [actions];
  const { cost, lowerBound, stats } = solved;
  const hasCost = cost !== undefined && story === update.story;
  const costs: Figure[] = hasCost ? [['cost', number(cost), '(steps are what is minimised)']] : [];
  const [first, total] = [duration(stats.firstPlanMs ?? stats.totalMs), duration(stats.totalMs)];
  const times: Figure[] =
    first === total
      ? [['time', total]]
      : [
          ['first plan', first],
          ['time', total],
        ];
  return [actions, ['lower bound', number(lowerBound)], ...times, ...costs];
}

/** What the page is about: "deliver-3 · logistics". */
export function subject({ uri, origin, problem, domain }: PlanUpdate): string {
  const isFile = origin === 'file' || origin === 'parallelize';
  return [(isFile || !problem) && fileName(uri), problem?.name, domain?.name].filter(Boolean).join(' · ');
}

export function solvedResult({ result }: PlanUpdate): Solved | undefined {
  return result?.status === 'solved' ? result : undefined;
}
