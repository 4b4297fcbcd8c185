import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { PlanUpdate } from '../../../../server/src/protocol';
import type { Fonts } from '../page/fonts';
import type { Size } from '../page/geometry';
import { groupBy } from '../page/group';
import { assignHues, type Hues } from '../page/hues';
import type { Chart, Layout } from './layout/layout';
import { layOutAt, type Zoom, type ZoomRange, zoomRange } from './layout/zoom';
import { lanesOf, type PlanState, plottedNumbers, type Selection, shownUpdate } from './state';
import { type CausalLink, linksOf } from './story/causes';
import { compare, type Difference } from './story/difference';
import { matcher } from './story/filter';
import { type Lane, lanesByAction, lanesByObject, type ObjectKind, objectKinds } from './story/lanes';
import { type Series, seriesOf } from './story/numbers';
import { endOf, type Moment, progressAt, startOf } from './story/times';
import { solvedResult } from './summary';

/** A plan with all that is worked out to draw it. */
export interface Scene {
  readonly story: PlanStory;
  readonly hues: Hues;
  readonly fonts: Fonts;
  readonly room: Size;
  readonly kinds: readonly ObjectKind[];
  /** Every number of the story, plotted or not. */
  readonly numbers: readonly Series[];
  readonly layout: Layout;
  readonly zoom: Zoom;
  readonly zoomRange: ZoomRange;
  readonly selection?: Selection;
  /** Into the selected action and out of it. */
  readonly links: readonly CausalLink[];
  /** Empty while it is not to be shown. */
  readonly criticalPath: readonly number[];
  /** The actions that achieve a goal. Nothing counts as achieved from the point where a plan fails. */
  readonly achievers: ReadonlySet<number>;
  readonly faults: ReadonlyMap<number | undefined, readonly { readonly message: string }[]>;
  readonly difference?: Difference;
}

/** `room` is the size that the drawing should keep to, where it can. */
export function composeScene(state: PlanState, story: PlanStory, room: Size, fonts: Fonts): Scene {
  const { selection, zoom } = state;
  const update = shownUpdate(state);
  const grouping = lanesOf(state, story);
  const kinds = grouping === 'object' ? objectKinds(story) : [];
  const numbers = seriesOf(story);
  const plotted = plottedNumbers(state, story);
  const matches = matcher(state.filter, story);
  const actions = [...story.actions.keys()].filter((index) => matches(story.actions[index].text));
  const chosenKinds = kinds.filter(({ label }) => label === state.objectKind);
  const lanes: Record<typeof grouping, () => Lane[]> = {
    none: () => [],
    action: () => lanesByAction(story, actions),
    object: () => lanesByObject(story, actions, chosenKinds.length > 0 ? chosenKinds : kinds),
  };
  const chart: Chart = {
    story,
    actions,
    lanes: lanes[grouping](),
    showsNames: grouping !== 'action',
    plotted: numbers.filter(({ fluent }) => plotted.includes(fluent)),
    room,
    fonts,
  };
  return {
    story,
    hues: assignHues(update?.actionNames),
    fonts,
    room,
    kinds,
    numbers,
    layout: layOutAt(chart, zoom),
    zoom,
    zoomRange: zoomRange(chart),
    selection,
    links: selection?.action === undefined ? [] : linksOf(story, selection.action),
    criticalPath: (state.showsCriticalPath && !update?.faults?.length && story.timing?.criticalPath) || [],
    achievers: achieversOf(story, update?.faults),
    faults: groupBy(update?.faults ?? [], ({ action }) => action),
    difference: differenceOf(state, story),
  };
}

/** Whether an action that fails has begun. From there on a state is only what would hold had it worked. */
export function isPastFailure({ story, faults }: Scene, moment: Moment): boolean {
  return [...faults.keys()].some((index) => {
    const action = index === undefined ? undefined : story.actions.at(index);
    return action && progressAt(story, action, moment) !== 'waiting';
  });
}

/** What an edit did to the plan, or Parallelize to the user's actions. To move them is Parallelize's job. */
function differenceOf({ update, earlier }: PlanState, story: PlanStory): Difference | undefined {
  if (!update || story !== update.story) return undefined;
  if (update.firstStory && solvedResult(update)?.changedActions) {
    return { ...compare(update.firstStory, story), moved: new Map() };
  }
  return earlier && update.origin === 'as-you-type' && !update.stale ? compare(earlier, story) : undefined;
}

function achieversOf({ actions, goals }: PlanStory, faults: PlanUpdate['faults'] = []): Set<number> {
  const failing = faults.flatMap(({ action }) => (action === undefined ? [] : (actions.at(action) ?? [])));
  const isSound = (by: number): boolean =>
    failing.every((failed) => failed !== actions[by] && endOf(actions[by]) <= startOf(failed));
  return new Set(goals.flatMap(({ by }) => by ?? []).filter(isSound));
}
