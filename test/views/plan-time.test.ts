import assert from 'node:assert/strict';
import fc from 'fast-check';
import { type Box, overlaps } from '../../client/src/webview/page/geometry';
import { cardAfterKey } from '../../client/src/webview/plan/chart/keys';
import { type Card, LABEL_GAP } from '../../client/src/webview/plan/layout/cards';
import { composeScene } from '../../client/src/webview/plan/scene';
import { INITIAL_STATE, type PlanState } from '../../client/src/webview/plan/state';
import { isGivenAtEnd } from '../../client/src/webview/plan/story/causes';
import { momentAt, progressAt } from '../../client/src/webview/plan/story/times';
import type { PlanStory } from '../../planner-core/src/plan/causes/story';
import { bigPlan, FONTS, SHORT_PLAN, storyOf, update } from './samples';
import { scheduled, type Timed, TIMED_PLAN, timedStoryOf, withFuel } from './timed-samples';

const ROOM = { width: 700, height: 400 };
const TIMED = withFuel(timedStoryOf(TIMED_PLAN));

function sceneOf(story: PlanStory, changes: Partial<PlanState> = {}, room = ROOM) {
  return composeScene({ ...INITIAL_STATE, ...changes }, story, room, FONTS);
}

function withLabel(card: Card): Box {
  const beside = card.label.side === 'inside' ? 0 : card.label.width + LABEL_GAP;
  return { ...card, x: card.label.side === 'left' ? card.x - beside : card.x, width: card.width + beside };
}

describe('the time axis of a plan', () => {
  const name = fc.constantFrom('a', 'van', 'depot', 'x'.repeat(60));
  const action = fc.array(name, { minLength: 1, maxLength: 5 }).map((words) => `(${words.join(' ')})`);
  const duration = fc.option(fc.constantFrom(0.01, 1, 2.5, 40, 9000), { nil: undefined });
  const plan = fc
    .array(fc.tuple(fc.nat(60), action, duration), { minLength: 1, maxLength: 25 })
    .map((entries): Timed[] => entries.sort(([a], [b]) => a - b));
  const view = fc.record({
    lanes: fc.constantFrom('none', 'action', 'object'),
    zoom: fc.constantFrom('auto', 'fit', 3, 1e9),
  });

  it('puts each bar at its times, and keeps apart actions that overlap and all that is written', () => {
    const property = fc.property(plan, view, fc.integer({ min: 0, max: 1500 }), (timed, changes, width) => {
      const { layout } = sceneOf(timedStoryOf(timed), changes, { width, height: 400 });
      const { cards, bands, scale, detail } = layout;
      assert.equal(new Set(cards.map((card) => card.action)).size, timed.length);
      for (const card of cards) {
        const [time, , length] = timed[card.action];
        const start = length === undefined ? card.x + card.width / 2 : card.x;
        assert.ok(Math.abs(start - bands[0].axis.left - time * scale) < 1e-6);
        if (length) assert.ok(Math.abs(card.width - Math.max(2, length * scale)) < 1e-6);
        const box = withLabel(card);
        assert.ok(box.x >= 0 && box.x + box.width <= layout.width && box.y + box.height <= layout.height);
        for (const other of cards.filter((other) => other !== card && other.y === card.y)) {
          const [otherTime] = timed[other.action];
          assert.ok(otherTime < time || (otherTime > time && otherTime >= time + (length ?? 0)));
          const shrunk = { ...box, x: box.x + 1e-3, width: box.width - 2e-3 };
          assert.ok(typeof detail === 'number' || !overlaps(shrunk, withLabel(other)));
        }
      }
    });
    fc.assert(property, { seed: 15 });
  });

  it('lets the keys reach every bar', () => {
    const property = fc.property(plan, view, (timed, changes) => {
      const { cards } = sceneOf(timedStoryOf(timed), changes).layout;
      const reached = new Set([cards[0]]);
      for (const card of reached)
        for (const key of ['Up', 'Down', 'Left', 'Right'])
          reached.add(cardAfterKey(cards, card, `Arrow${key}`, true)!);
      assert.equal(reached.size, cards.length);
    });
    fc.assert(property, { seed: 15, numRuns: 40 });
  });

  it('fits 500 actions into the window, in steps and in time', () => {
    for (const story of [storyOf(bigPlan(5, 100)), timedStoryOf(scheduled(bigPlan(10, 50)))]) {
      for (const lanes of ['none', 'object', 'action'] as const) {
        const { width, height, cards } = sceneOf(story, { lanes, zoom: 'fit' }).layout;
        assert.ok(Math.floor(width) <= ROOM.width && height <= ROOM.height, `${lanes}: ${width} × ${height}`);
        assert.equal(cards.length, 500);
      }
    }
  });

  it('marks the timed literals up to a little after the end, and not one that would squeeze the plan', () => {
    const { flags, bands } = sceneOf(TIMED).layout;
    assert.deepEqual(
      flags.map(({ time, label }) => `${time} ${label}`),
      ['8 (open town)', '13 (not (open town))'],
    );
    assert.equal(bands[0].axis.xOf(13), bands[0].axis.right);
  });

  it('plots the numbers that conditions read, each change over the action that makes it', () => {
    for (const story of [TIMED, withFuel(storyOf(SHORT_PLAN))]) {
      const { plots, cards } = sceneOf(story).layout;
      assert.deepEqual(
        plots.map(({ series }) => series.fluent),
        ['(fuel bike)', '(fuel van)'],
      );
      const drive = cards.find(({ action }) => story.actions[action].text === '(drive van depot town)')!;
      const [start, before, after, end] = plots[1].curve;
      assert.ok(start.y === before.y && before.y < after.y && after.y === end.y);
      const wanted = story.timing ? [drive.x, drive.x] : [drive.x - 8, drive.x + drive.width + 8];
      assert.deepEqual([before.x, after.x], wanted);
    }
  });

  it('begins the plot of a number where it first has a value', () => {
    const story = { ...withFuel(storyOf(SHORT_PLAN)), initialValues: {} };
    const { plots, bands } = sceneOf(story, { plotted: ['(fuel van)'] }).layout;
    assert.equal(plots[0].curve[0].x, bands[0].axis.xOf(2));
  });

  it('knows what runs at a time, where a sum of times is off by rounding', () => {
    const story = timedStoryOf([[0.1, '(a)', 0.2]], []);
    const progress = [0, 0.1, 0.2, 0.3].map((time) =>
      progressAt(story, story.actions[0], momentAt(story, time)),
    );
    assert.deepEqual(progress, ['waiting', 'running', 'running', 'done']);
  });

  it('tells what an action gives at its start from what it gives at its end', () => {
    const facts = ['(not (at van depot))', '(< (fuel van) 9)', '(at van town)'];
    assert.deepEqual(
      facts.map((fact) => isGivenAtEnd(TIMED, 3, fact)),
      [false, false, true],
    );
  });

  it('ticks no action from the point where a plan fails', () => {
    const story = storyOf([...SHORT_PLAN.slice(0, 2), ...SHORT_PLAN[2].map((unload) => [unload])]);
    const ticked = (action: number) => [
      ...sceneOf(story, { update: update({ faults: [{ message: 'No.', action }] }) }).achievers,
    ];
    assert.deepEqual([ticked(3), ticked(6)], [[], [5]]);
  });
});
