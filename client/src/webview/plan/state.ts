import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { ExtraPlan, PlanUpdate, WhichPlan } from '../../../../server/src/protocol';
import type { ScrollPosition } from '../page/viewport';
import type { Zoom } from './layout/zoom';
import { tellingNumbers } from './story/numbers';
import { type Moment, momentAt, startOf, timeOf } from './story/times';

/** All that the plan page shows, as plain data that outlives the page. */
export interface PlanState {
  readonly update?: PlanUpdate;
  /** The last plan of the solve before this one. */
  readonly earlier?: PlanStory;
  readonly which: WhichPlan;
  /** The plan that stands beside it, in the chart's place. */
  readonly comparedWith?: WhichPlan;
  readonly onlyDifferences?: boolean;
  /** The picture of the state at the slider takes the chart's place. */
  readonly showsState?: boolean;
  /** Absent until the user chooses. */
  readonly lanes?: Lanes;
  /** With lanes by object: the kind of object, or '' for the busiest of each action. */
  readonly objectKind: string;
  readonly filter: string;
  readonly zoom: Zoom;
  /** The numbers that have a plot. Absent until the user chooses. */
  readonly plotted?: readonly string[];
  readonly showsCriticalPath: boolean;
  readonly selection?: Selection;
  /** The last `WantedAction` that was followed. */
  readonly wantedId?: number;
  readonly scroll?: ScrollPosition;
}

export type Lanes = 'none' | 'action' | 'object';

/** An action of the story, or a state that the plan passes through. */
export type Selection =
  { readonly action: number; readonly changesDone?: undefined } | ({ readonly action?: undefined } & Moment);

export const INITIAL_STATE: PlanState = {
  which: 'best',
  objectKind: '',
  filter: '',
  zoom: 'auto',
  showsCriticalPath: true,
};

export function receive(state: PlanState, update: PlanUpdate): PlanState {
  const last = state.update;
  const { lanes, showsCriticalPath } = state;
  // A page that comes back into view gets the last update again, and must keep what the user chose since.
  const wish = update.wanted?.id === last?.wanted?.id ? undefined : update.wanted;
  const wished =
    wish &&
    (wish.isCompared
      ? { which: 'best' as const, comparedWith: wish.which }
      : { which: wish.which, comparedWith: undefined });
  if (last?.uri !== update.uri)
    return { ...INITIAL_STATE, ...(lanes && { lanes }), showsCriticalPath, update, ...wished };
  const isNewSolve = startsNewSolve(last, update);
  const isKept =
    !isNewSolve && (state.which === 'first' ? update.firstStory : shownExtra({ ...state, update }));
  return keepSelection(state, {
    ...state,
    update,
    earlier: (isNewSolve && last.story) || state.earlier,
    which: isKept ? state.which : 'best',
    ...(isNewSolve && state.comparedWith && { comparedWith: undefined }),
    ...wished,
  });
}

export function shownExtra({ update, which }: PlanState): ExtraPlan | undefined {
  return update?.extras?.find(({ label }) => which === `extra:${label}`);
}

/** The update, as if the extra plan that is on show were its only one. */
export function shownUpdate(state: PlanState): PlanUpdate | undefined {
  const [{ update }, extra] = [state, shownExtra(state)];
  if (!update || !extra) return update;
  const { uri, domain, problem, actionNames, stale, progress } = update;
  const { story, valuation, faults } = extra;
  const about = { uri, domain, problem, actionNames, stale, progress };
  return {
    ...about,
    origin: update.origin === 'as-you-type' ? 'solve' : update.origin,
    reveal: false,
    story,
    valuation,
    faults,
  };
}

export function shownStory(state: PlanState): PlanStory | undefined {
  return (state.which === 'first' && state.update?.firstStory) || shownUpdate(state)?.story;
}

/** Bars of many lengths are hard to follow without lanes; steps are not. */
export function lanesOf({ lanes }: PlanState, { timing }: PlanStory): Lanes {
  return lanes ?? (timing ? 'object' : 'none');
}

export function plottedNumbers({ plotted }: PlanState, story: PlanStory): readonly string[] {
  return plotted ?? tellingNumbers(story);
}

/** Carries the selection over to another plan: an action goes to its nearest namesake. */
export function keepSelection(before: PlanState, after: PlanState): PlanState {
  const [from, to, selection] = [shownStory(before), shownStory(after), before.selection];
  if (!from || !to || !selection) return { ...after, selection: undefined };
  if (selection.action === undefined) {
    const moment = selection.changesDone === 0 ? selection : momentAt(to, timeOf(from, selection));
    return { ...after, selection: moment };
  }
  const old = from.actions[selection.action];
  const distance = (index: number): number => Math.abs(startOf(to.actions[index]) - startOf(old));
  const [action] = [...to.actions.keys()]
    .filter((index) => to.actions[index].text === old.text)
    .sort((a, b) => distance(a) - distance(b));
  return { ...after, selection: action === undefined ? undefined : { action } };
}

/** The same solve is also sent again: when it goes stale, and when the page comes back into view. */
function startsNewSolve(last: PlanUpdate, update: PlanUpdate): boolean {
  if (last.story && !update.story) return true;
  if (update.stale) return false;
  if (last.stale) return true;
  if (last.progress) return false;
  return update.progress !== undefined || update.result?.stats.totalMs !== last.result?.stats.totalMs;
}
