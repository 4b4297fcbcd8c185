import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import type { PlanUpdate } from '../../../../server/src/protocol';
import type { ScrollPosition } from '../page/viewport';

/** All that the plan page shows, as plain data that outlives the page. */
export interface PlanState {
  readonly update?: PlanUpdate;
  /** The last plan of the solve before this one. */
  readonly earlier?: PlanStory;
  readonly which: 'best' | 'first';
  readonly lanes: 'none' | 'action' | 'object';
  /** With lanes by object: the kind of object, or '' for the busiest of each action. */
  readonly objectKind: string;
  readonly filter: string;
  readonly selection?: Selection;
  readonly scroll?: ScrollPosition;
}

/** An action of the story, or the state after a number of steps. */
export type Selection =
  | { readonly action: number; readonly stepsDone?: undefined }
  | { readonly action?: undefined; readonly stepsDone: number };

export const INITIAL_STATE: PlanState = { which: 'best', lanes: 'none', objectKind: '', filter: '' };

export function receive(state: PlanState, update: PlanUpdate): PlanState {
  const last = state.update;
  if (last?.uri !== update.uri) return { ...INITIAL_STATE, lanes: state.lanes, update };
  const isNewSolve = startsNewSolve(last, update);
  return keepSelection(state, {
    ...state,
    update,
    earlier: (isNewSolve && last.story) || state.earlier,
    which: update.firstStory && !isNewSolve ? state.which : 'best',
  });
}

export function shownStory({ update, which }: PlanState): PlanStory | undefined {
  return (which === 'first' && update?.firstStory) || update?.story;
}

/** Carries the selection over to another plan: an action goes to its nearest namesake. */
export function keepSelection(before: PlanState, after: PlanState): PlanState {
  const [from, to, selection] = [shownStory(before), shownStory(after), before.selection];
  if (!from || !to || !selection) return { ...after, selection: undefined };
  if (selection.action === undefined) {
    return { ...after, selection: { stepsDone: Math.min(selection.stepsDone, to.stepCount) } };
  }
  const { text, step } = from.actions[selection.action];
  const distance = (index: number): number => Math.abs(to.actions[index].step - step);
  const [action] = [...to.actions.keys()]
    .filter((index) => to.actions[index].text === text)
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
