import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { Fonts } from '../page/fonts';
import { groupBy } from '../page/group';
import { assignHues, type Hues } from '../page/hues';
import { suppliersOf, usesOf } from './story/causes';
import { compare, type Difference } from './story/difference';
import { matcher } from './story/filter';
import { lanesByAction, lanesByObject, type ObjectKind, objectKinds } from './story/lanes';
import { type Layout, layOutLanes, layOutSteps } from './layout/layout';
import { type PlanState, type Selection } from './state';

/** A plan with all that is worked out to draw it. */
export interface Scene {
  readonly story: PlanStory;
  readonly hues: Hues;
  readonly kinds: readonly ObjectKind[];
  readonly layout: Layout;
  readonly selection?: Selection;
  /** The actions that the selected one needs, and those that need it. */
  readonly suppliers: ReadonlySet<number>;
  readonly users: ReadonlySet<number>;
  readonly achievers: ReadonlySet<number | null>;
  readonly faults: ReadonlyMap<number | undefined, readonly { readonly message: string }[]>;
  readonly difference?: Difference;
}

/** `room` is the width that the drawing should keep to, where it can. */
export function composeScene(state: PlanState, story: PlanStory, room: number, fonts: Fonts): Scene {
  const { update, earlier, selection } = state;
  const kinds = state.lanes === 'object' ? objectKinds(story) : [];
  const selected = selection?.action;
  const isRetyped = update?.origin === 'as-you-type' && !update.stale && story === update.story;
  return {
    story,
    hues: assignHues(update?.actionNames),
    kinds,
    layout: layOut(state, story, kinds, room, fonts),
    selection,
    suppliers: new Set(selected === undefined ? [] : suppliersOf(story, selected)),
    users: new Set(selected === undefined ? [] : usesOf(story, selected).map(({ by }) => by)),
    achievers: new Set(story.goals.map(({ by }) => by)),
    faults: groupBy(update?.faults ?? [], ({ action }) => action),
    difference: earlier && isRetyped ? compare(earlier, story) : undefined,
  };
}

function layOut(
  state: PlanState,
  story: PlanStory,
  kinds: readonly ObjectKind[],
  room: number,
  fonts: Fonts,
): Layout {
  const matches = matcher(state.filter, story);
  const actions = [...story.actions.keys()].filter((index) => matches(story.actions[index].text));
  if (state.lanes === 'none' || actions.length === 0) return layOutSteps(story, actions, room, fonts);
  if (state.lanes === 'action') return layOutLanes(story, lanesByAction(story, actions), false, room, fonts);
  const chosen = kinds.filter(({ label }) => label === state.objectKind);
  return layOutLanes(
    story,
    lanesByObject(story, actions, chosen.length > 0 ? chosen : kinds),
    true,
    room,
    fonts,
  );
}
