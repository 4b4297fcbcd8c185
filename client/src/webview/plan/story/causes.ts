import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';

/** A later action that relies on what an action did. */
interface Use {
  readonly fact: string;
  readonly by: number;
}

export function usesOf(story: PlanStory, action: number): Use[] {
  return story.actions.flatMap(({ needs }, by) =>
    needs.filter(({ from }) => from === action).map(({ fact }) => ({ fact, by })),
  );
}

export function suppliersOf(story: PlanStory, action: number): number[] {
  return [...new Set(story.actions[action].needs.flatMap(({ from }) => from ?? []))];
}

export function stateAfter(story: PlanStory, stepsDone: number): Set<string> {
  const state = new Set(story.initialState);
  for (const { added, removed } of story.changes.slice(0, stepsDone)) {
    for (const atom of removed) state.delete(atom);
    for (const atom of added) state.add(atom);
  }
  return state;
}
