import type { PlanStory, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import { groupBy } from '../../page/group';
import { startOf } from './times';

/** How a plan differs from an earlier one. Keys are indices into the new story. */
export interface Difference {
  readonly added: ReadonlySet<number>;
  /** Each moved action as the earlier plan had it. */
  readonly moved: ReadonlyMap<number, StoryAction>;
  readonly removed: readonly string[];
}

export function compare(before: PlanStory, after: PlanStory): Difference {
  const unmatched = groupBy(before.actions, ({ text }) => text);
  const take = (text: string, fits: (action: StoryAction) => boolean): StoryAction | undefined => {
    const namesakes = unmatched.get(text) ?? [];
    const position = namesakes.findIndex(fits);
    return position < 0 ? undefined : namesakes.splice(position, 1)[0];
  };
  // Those that stayed are matched first, lest a repeated action be taken for one that moved.
  const changed = [...after.actions.entries()].filter(
    ([, action]) => !take(action.text, (old) => startOf(old) === startOf(action)),
  );
  const added = new Set<number>();
  const moved = new Map<number, StoryAction>();
  for (const [index, { text }] of changed) {
    const old = take(text, () => true);
    if (old) moved.set(index, old);
    else added.add(index);
  }
  return { added, moved, removed: [...unmatched.values()].flat().map(({ text }) => text) };
}
