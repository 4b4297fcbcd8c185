import assert from 'node:assert/strict';
import type { PlanStory } from '../../planner-core/src/plan/causes/story';
import { bigPlan, PROBLEM, SHORT_PLAN, storyOf, update } from './samples';
import { useStages } from './stage';
import { scheduled, TIMED_PLAN, timedStoryOf, withFuel } from './timed-samples';

describe('the plan page, with time and numbers', () => {
  const open = useStages();
  const show = async (story: PlanStory) => {
    const stage = await open('plan', { width: 1100, height: 640 });
    await stage.post({ type: 'plan', update: update({ origin: 'file', faults: [], story }) });
    return stage;
  };

  it('speaks in times, and gives the causes of each part of an action', async () => {
    const stage = await show(withFuel(timedStoryOf(TIMED_PLAN)));
    assert.equal(await stage.text('h1'), 'makespan 11.501, valid');
    assert.deepEqual((await stage.labels('.card')).slice(4, 6), [
      'At 6.002: (honk van)',
      '8.001 to 11.501: (unload a van town), achieves a goal, on the critical path',
    ]);
    await stage.page.getByRole('checkbox', { name: 'Critical path' }).uncheck();
    assert.equal(await stage.page.locator('.critical').count(), 0);

    await stage.page.locator('#action-5').click();
    assert.equal(
      await stage.text('.details'),
      'unload a van town 8.001 to 11.501 Lasts 3.5. On the critical path: a delay here delays the plan. ' +
        'NEEDS AT START (in a van) load a van depot 0 to 2 DELETES AT START (in a van) ' +
        'NEEDS OVER ALL (at van town) drive van depot town 2.001 to 6.001 ' +
        'NEEDS AT END (open town) timed literal at 8 GIVES AT END (at a town) ✓ a goal',
    );
    assert.equal(await stage.page.locator('.cause').count(), 2);
    await stage.press('timed literal at 8');
    assert.deepEqual(await stage.lastSent(), {
      type: 'reveal',
      place: { file: PROBLEM.uri, start: 40, end: 50 },
    });

    await stage.page.locator('.ruler .tick text', { hasText: /^4$/ }).click();
    assert.match(
      await stage.text('.details'),
      /^The state at 4 RUNNING drive bike .* drive van .* CHANGED AT 2.001 − \(at van depot\) NUMBERS .*\(fuel van\) 10 → 7 /,
    );
    await stage.press('Next happening');
    assert.equal(await stage.text('.stepper-caption'), 'At 6.001 of 11.501');

    await stage.press('Export');
    assert.equal(await stage.text('#export-items'), 'Save timed plan… Copy timed plan Save picture as SVG…');
    await stage.press('Save picture as SVG…');
    const sent = await stage.lastSent();
    assert.ok(sent?.type === 'exportSvg');
    for (const text of ['makespan 11.501, valid', '(not (open town))', 'fuel', 'honk', '6.001'])
      assert.ok(sent.svg.includes(`>${text}</text>`), text);
  });

  it('plots the numbers that are chosen, by keyboard too, and shows their values in each state', async () => {
    const stage = await show(withFuel(storyOf(SHORT_PLAN)));
    const plotted = () => stage.page.locator('.plot-labels title').allTextContents();
    assert.deepEqual(await plotted(), ['(fuel bike): 7 to 10', '(fuel van): 7 to 10']);
    await stage.page.getByRole('button', { name: 'Plots' }).focus();
    for (const key of ['ArrowDown', 'Space', 'ArrowUp', 'Space', 'Escape'])
      await stage.page.keyboard.press(key);
    assert.deepEqual(await plotted(), ['(fuel van): 7 to 10', '(total-cost): 0 to 2']);
    await stage.page.locator('.step').nth(1).click();
    assert.equal(
      await stage.text('.numbers'),
      'Plot (fuel bike) 10 → 7 Plot (fuel van) 10 → 7 Plot (total-cost) 0 → 2',
    );
    assert.deepEqual(await stage.page.locator('.plot-labels .now').allTextContents(), ['7', '2']);
  });

  it('opens 500 bars as an overview, and zooms about the pointer', async () => {
    const stage = await show(timedStoryOf(scheduled(bigPlan(10, 50)), []));
    assert.equal(await stage.page.locator('.card').count(), 500);
    assert.equal(await stage.text('.legend'), 'load × 170 drive × 170 unload × 160');
    const bar = stage.page.locator('#action-250 .tinted');
    const before = (await bar.boundingBox())!;
    await stage.page.mouse.move(before.x, before.y);
    await stage.page.keyboard.down('Control');
    await stage.page.mouse.wheel(0, -600);
    await stage.page.keyboard.up('Control');
    await stage.page.locator('#action-0').waitFor({ state: 'detached' });
    const after = (await bar.boundingBox())!;
    assert.ok(after.width > 6 * before.width && Math.abs(after.x - before.x) < 10);
    await stage.page.getByRole('listbox').press('0');
    assert.equal(await stage.page.locator('.card').count(), 500);
  });
});
