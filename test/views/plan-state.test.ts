import assert from 'node:assert/strict';
import { stateAfter } from '../../client/src/webview/plan/story/causes';
import { compare } from '../../client/src/webview/plan/story/difference';
import { INITIAL_STATE, receive } from '../../client/src/webview/plan/state';
import { headlineText } from '../../client/src/webview/plan/summary';
import type { PlanUpdate } from '../../server/src/protocol';
import { found, LONG_PLAN, planned, SHORT_PLAN, solved, storyOf, update } from './samples';

const progress = { phase: 'searching', message: 'Searching' } as const;
const after = (...updates: PlanUpdate[]) => updates.reduce(receive, INITIAL_STATE);

describe('the state of the plan view', () => {
  it('keeps the selected action when the plan improves, and drops one that has gone', () => {
    const state = { ...after(planned([['(wait)'], ...LONG_PLAN], { progress })), selection: { action: 4 } };
    assert.deepEqual(receive(state, planned(SHORT_PLAN)).selection, { action: 3 });
    assert.equal(receive({ ...state, selection: { action: 0 } }, planned(SHORT_PLAN)).selection, undefined);
  });

  it('keeps the step being looked at inside a shorter plan', () => {
    const state = { ...after(planned(LONG_PLAN, { progress })), selection: { changesDone: 7 } };
    assert.deepEqual(receive(state, planned(SHORT_PLAN)).selection, { changesDone: 3 });
  });

  it('forgets the filter, the selection and the last plan for another problem', () => {
    const state = { ...after(planned(SHORT_PLAN)), filter: 'van', selection: { action: 1 } };
    const other = update({ uri: 'file:///other.pddl', origin: 'as-you-type', progress });
    assert.deepEqual(receive(state, other), { ...INITIAL_STATE, update: other });
  });

  it('compares with the plan before the edit, however often the new one improves or is sent', () => {
    const typed = [
      planned([['(wait)'], ...LONG_PLAN], { progress }),
      planned(SHORT_PLAN),
      planned(SHORT_PLAN),
    ];
    assert.equal(
      after(planned(LONG_PLAN), planned(LONG_PLAN, { stale: true }), ...typed).earlier?.stepCount,
      8,
    );
  });

  it('tells new, moved and removed actions apart, where an action is repeated too', () => {
    const difference = compare(
      storyOf([['(a)'], ['(b)'], ['(a)'], ['(c)']]),
      storyOf([['(b)'], ['(a)'], ['(a)', '(d)']]),
    );
    const moved = new Map([...difference.moved].map(([action, { step }]) => [action, step]));
    assert.deepEqual(
      { ...difference, moved },
      {
        added: new Set([3]),
        moved: new Map([
          [0, 1],
          [1, 0],
        ]),
        removed: ['(c)'],
      },
    );
  });

  it('replays the state', () => {
    const state = [...stateAfter(storyOf(SHORT_PLAN), 2)].sort();
    assert.deepEqual(state, ['(at bike farm)', '(at van town)', '(in a van)', '(in b van)', '(in c bike)']);
  });

  it('says "the fewest" only of a plan that is as short as the proof', () => {
    const [story, firstStory] = [storyOf(SHORT_PLAN), storyOf(LONG_PLAN)];
    const shown = update({ result: solved(SHORT_PLAN, { firstPlan: found(LONG_PLAN) }), story, firstStory });
    assert.equal(headlineText(shown, story), '3 steps, the fewest');
    assert.equal(headlineText(shown, firstStory), '8 steps, at least 3 needed');
  });
});
