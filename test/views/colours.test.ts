import assert from 'node:assert/strict';
import { ACTION_NAMES, DELAYED_GOAL, expansion, planned, PROBLEM, SHORT_PLAN, solved } from './samples';
import { useStages } from './stage';

describe('the colours of actions', () => {
  const open = useStages();

  it('are the same in every view, whichever other actions it shows', async () => {
    const common = { problem: PROBLEM, actionNames: ACTION_NAMES };
    const result = solved(SHORT_PLAN, { trace: { expansions: [expansion(1)], omitted: 0 } });
    const messages = [
      { type: 'plan', update: planned(SHORT_PLAN) },
      { type: 'plan', update: planned(SHORT_PLAN.slice(2)) },
      { type: 'graph', answer: { ...common, goals: [], support: DELAYED_GOAL } },
      { type: 'search', ...common, result },
    ] as const;
    for (const message of messages) {
      const stage = await open(message.type);
      await stage.post(message);
      const unload = stage.page.locator('[class*="hue-"]', { hasText: 'unload' }).first();
      assert.match(await unload.getAttribute('class'), /\bhue-3\b/, message.type);
    }
  });
});
