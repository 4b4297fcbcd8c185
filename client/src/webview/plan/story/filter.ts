import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';

/**
 * Whether a text holds every word of the filter. A word that is the whole name of an action or an object
 * finds just that: `truck1` does not find `truck12`.
 */
export function matcher(filter: string, story: PlanStory): (text: string) => boolean {
  const tests = namesIn(filter.toLowerCase()).map((word) => {
    const isWhole = story.actions.some(({ name, args }) => name === word || args.includes(word));
    return (text: string) => (isWhole ? namesIn(text) : text).includes(word);
  });
  return (text) => tests.every((test) => test(text));
}

function namesIn(text: string): string[] {
  return text.match(/[^\s()]+/g) ?? [];
}
