import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import { matcher as nameMatcher } from '../../page/filter';

/** The filter's test, where the whole names are those of the plan's actions and their objects. */
export function matcher(filter: string, { actions }: PlanStory): (text: string) => boolean {
  return nameMatcher(filter, (word) =>
    actions.some(({ name, args }) => name === word || args.includes(word)),
  );
}
