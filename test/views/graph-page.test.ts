import assert from 'node:assert/strict';
import type { GoalSupport } from '../../planner-core/src/explain/figures/support';
import { BROKEN_GOAL, DELAYED_GOAL, DOMAIN, PROBLEM } from './samples';
import { useStages } from './stage';

const answer = (support: GoalSupport) =>
  ({
    type: 'graph',
    answer: { problem: PROBLEM, goals: [DELAYED_GOAL.goal, BROKEN_GOAL.goal], support },
  }) as const;

describe('the planning graph page', () => {
  const open = useStages();

  it('shows the support, and the mutexes that delay it with their reasons', async () => {
    const stage = await open('graph');
    await stage.post(answer(DELAYED_GOAL));
    assert.equal(await stage.text('h1'), '(at a town) lev = 3');
    assert.match(
      await stage.text('.reason'),
      /\(in a van\) and \(at van town\) first hold together at level 2.* deletes \(at van depot\)/,
    );
    await stage.press('Show mutex 1');
    assert.deepEqual((await stage.labels('.node:not(.faded)')).sort(), [
      'Action (unload a van town), level 3, mutex 1',
      'Fact (at van town), level 1',
      'Fact (in a van), level 1',
    ]);
  });

  it('leaves out initial facts that are in no mutex, until they are asked for', async () => {
    const stage = await open('graph');
    await stage.post(answer(DELAYED_GOAL));
    assert.equal(await stage.page.locator('.node').count(), 6);
    await stage.page.getByRole('option', { name: '(load a van depot)' }).click();
    await stage.press('(at a depot)');
    assert.deepEqual(await stage.labels('.selected'), ['Fact (at a depot), level 0']);
    await stage.page.getByRole('checkbox').uncheck();
    assert.equal(await stage.page.locator('.node').count(), 6);
  });

  it('works by keyboard, and keeps its selection when it is hidden', async () => {
    const stage = await open('graph');
    await stage.post(answer(DELAYED_GOAL));
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await stage.page.getByRole('listbox').press(key);
    assert.deepEqual(await stage.lastSent(), {
      type: 'reveal',
      place: { file: DOMAIN.uri, start: 6, end: 12 },
    });
    await stage.page.reload();
    await stage.post(answer(DELAYED_GOAL));
    assert.deepEqual(await stage.labels('[aria-selected=true]'), [
      'Action (unload a van town), level 3, mutex 1',
    ]);
  });

  it('goes to another goal, and shows where its chain breaks', async () => {
    const stage = await open('graph');
    await stage.post(answer(DELAYED_GOAL));
    await stage.page.getByRole('combobox').selectOption('(open gate)');
    assert.deepEqual(await stage.lastSent(), { type: 'showGraph', goal: '(open gate)' });
    await stage.post(answer(BROKEN_GOAL));
    assert.equal(await stage.text('h1'), '(open gate) lev = ∞');
    assert.deepEqual(await stage.labels('.broken'), [
      'Fact (fits ?k gate), out of reach, the chain breaks here',
    ]);
    assert.match(await stage.text('.reason'), /No action adds fits/);
    await stage.post({ type: 'stale' });
    assert.match(await stage.text('.banner'), /Out of date/);
    await stage.post({ type: 'graph', answer: { message: 'The domain has errors.' } });
    assert.match(await stage.text(), /No planning graph to show The domain has errors/);
  });
});
