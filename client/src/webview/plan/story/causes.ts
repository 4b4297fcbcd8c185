import type { Need, PlanStory } from '../../../../../planner-core/src/plan/causes/story';

/** One action makes true what another needs. */
export interface CausalLink {
  readonly from: number;
  readonly to: number;
  readonly need: Need;
}

/** The links into an action and out of it. What its start gives to its own end is no link. */
export function linksOf(story: PlanStory, action: number): CausalLink[] {
  return story.actions.flatMap(({ needs }, to) =>
    needs.flatMap((need) => {
      const { from } = need;
      return from !== null && from !== to && (from === action || to === action) ? [{ from, to, need }] : [];
    }),
  );
}

/**
 * Whether an action makes a fact true only as it ends. The fact may also be a comparison or a derived atom,
 * which no effect names: that is put at the start only where the start alone changes what it mentions.
 */
export function isGivenAtEnd(story: PlanStory, action: number, fact: string): boolean {
  const { time, adds, deletes, atEnd = { adds: [], deletes: [] }, updates = [] } = story.actions[action];
  const literals = (made: readonly string[], unmade: readonly string[]): string[] => [
    ...made,
    ...unmade.map((atom) => `(not ${atom})`),
  ];
  if (time === undefined || literals(atEnd.adds, atEnd.deletes).includes(fact)) return true;
  if (literals(adds, deletes).includes(fact)) return false;
  const changed = updates.filter(({ fluent }) => fact.includes(fluent));
  return changed.length === 0 || changed.some(({ when }) => when !== 'at start');
}

export function stateAfter(story: PlanStory, changesDone: number): Set<string> {
  const state = new Set(story.initialState);
  for (const { added, removed } of story.changes.slice(0, changesDone)) {
    for (const atom of removed) state.delete(atom);
    for (const atom of added) state.add(atom);
  }
  return state;
}
