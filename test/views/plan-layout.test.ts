import assert from 'node:assert/strict';
import fc from 'fast-check';
import { overlaps } from '../../client/src/webview/page/geometry';
import { shorten, wrap } from '../../client/src/webview/page/text-fit';
import { cardAfterKey } from '../../client/src/webview/plan/chart/keys';
import { lanesByObject, objectKinds } from '../../client/src/webview/plan/story/lanes';
import { composeScene } from '../../client/src/webview/plan/scene';
import { INITIAL_STATE, type PlanState } from '../../client/src/webview/plan/state';
import { bigPlan, FONTS, ODD_NAMES, SHORT_PLAN, storyOf } from './samples';

function layOut(steps: string[][], room: number, changes: Partial<PlanState> = {}) {
  return composeScene({ ...INITIAL_STATE, ...changes }, storyOf(steps), { width: room, height: 500 }, FONTS)
    .layout;
}

describe('the layout of a plan', () => {
  const name = fc.constantFrom('a', 'van', 'depot', 'x'.repeat(60), ...ODD_NAMES);
  const action = fc.array(name, { minLength: 1, maxLength: 9 }).map((words) => `(${words.join(' ')})`);
  const plan = fc.array(fc.array(action, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 12 });

  it('gives each action one card, inside its step and clear of the others, with text that fits', () => {
    const lanes = fc.constantFrom('none', 'action', 'object');
    const property = fc.property(plan, fc.integer({ min: 0, max: 2000 }), lanes, (steps, room, lanes) => {
      const { cards, columns, width, height } = layOut(steps, room, { lanes });
      assert.deepEqual(
        cards.map(({ action }) => action).sort((a, b) => a - b),
        [...steps.flat().keys()],
      );
      for (const card of cards) {
        assert.deepEqual(
          columns.filter((column) => overlaps(column, card)).map(({ time }) => time),
          [card.step],
        );
        assert.deepEqual(
          cards.filter((other) => overlaps(other, card)),
          [card],
        );
        assert.ok(card.x + card.width <= width && card.y + card.height <= height);
        assert.ok(
          Math.max(FONTS.name(card.label.name ?? ''), ...card.label.lines.map(FONTS.detail)) < card.width,
        );
      }
    });
    fc.assert(property, { seed: 6 });
  });

  it('wraps steps to the room that there is, but keeps lanes on one line', () => {
    const rows = (changes: Partial<PlanState>) =>
      new Set(layOut(bigPlan(2, 12), 600, changes).columns.map(({ y }) => y)).size;
    assert.ok(layOut(bigPlan(2, 12), 600).width <= 600);
    assert.deepEqual([rows({}), rows({ lanes: 'object' })], [3, 1]);
  });

  it('filters by every word, in any case, and keeps the numbers of the steps', () => {
    const { cards, columns } = layOut(SHORT_PLAN, 600, { filter: ' LOA (bike' });
    assert.deepEqual(
      cards.map(({ action }) => action),
      [2, 7],
    );
    assert.deepEqual(
      columns.map(({ time }) => time),
      [0, 2],
    );
  });

  it('filters by whole names where the word is one', () => {
    const found = (filter: string) => layOut(bigPlan(12, 3), 600, { filter }).cards.length;
    assert.deepEqual(['van', 'van1', 'load van1', 'nothing'].map(found), [36, 3, 1, 0]);
  });

  it('finds kinds of objects without types: vehicles first, places last', () => {
    const kinds = objectKinds(storyOf(SHORT_PLAN)).map(({ label }) => label);
    assert.deepEqual(kinds, ['bike, van', 'a, b, …', 'depot, farm, …']);
  });

  it('names a kind after its type', () => {
    const story = storyOf(SHORT_PLAN);
    const objects = story.objects.map(({ name }) => ({
      name,
      type: name.length === 1 ? 'parcel' : 'object',
    }));
    assert.equal(objectKinds({ ...story, objects })[1].label, 'parcel');
  });

  it('keeps the actions that name no object of the chosen kind', () => {
    const story = storyOf(SHORT_PLAN);
    const lanes = lanesByObject(story, [...story.actions.keys()], [objectKinds(story)[1]]);
    assert.deepEqual(
      lanes.map(({ label, actions }) => `${label}: ${actions}`),
      ['a: 0,5', 'b: 1,6', 'c: 2,7', 'Other actions: 3,4'],
    );
  });

  it('moves between cards with the keys, and stops at the ends', () => {
    const { cards } = layOut(SHORT_PLAN, 600);
    const after = (from: number, key: string) => cardAfterKey(cards, cards[from], key)?.action;
    assert.deepEqual(
      [after(-1, 'ArrowUp'), after(2, 'ArrowRight'), after(4, 'ArrowLeft'), after(2, 'ArrowDown')],
      [0, 4, 1, 3],
    );
    assert.deepEqual(
      [after(0, 'ArrowUp'), after(6, 'ArrowRight'), after(0, 'End'), after(0, 'x')],
      [0, 6, 7, undefined],
    );
  });

  it('wraps words, and cuts text between whole characters', () => {
    const letters = (text: string) => text.length;
    assert.deepEqual(wrap(['ab', 'cd', 'ef', 'gh', 'ij'], 5, 2, letters), ['ab cd', 'ef g…']);
    assert.equal(shorten('😀😀😀', 4, letters), '😀…');
  });
});
