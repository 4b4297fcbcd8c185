import assert from 'node:assert/strict';
import type { PlanUpdate } from '../../server/src/protocol';
import { eventually } from '../editor/rig/eventually';
import {
  bigPlan,
  diagnostic,
  DOMAIN,
  found,
  LONG_PLAN,
  planned,
  PROBLEM,
  SHORT_PLAN,
  solved,
  STATS,
  storyOf,
  update,
} from './samples';
import { useStages } from './stage';

const progress = { phase: 'improving', message: 'Shortening the plan' } as const;

describe('the plan page', () => {
  const open = useStages();
  const show = async (shown: PlanUpdate) => {
    const stage = await open('plan');
    await stage.post({ type: 'plan', update: shown });
    return stage;
  };

  it('improves in place, keeps the focus, and keeps the first plan viewable', async () => {
    const stage = await show(planned(LONG_PLAN, { progress }));
    assert.equal(await stage.text('h1'), '8 steps, at least 3 needed');
    await stage.press('Stop');
    assert.deepEqual(await stage.sent(), [{ type: 'ready' }, { type: 'stop' }]);
    await stage.page.getByRole('searchbox').focus();

    const firstPlan = found(LONG_PLAN, { foundBy: ['forward'] });
    const result = solved(SHORT_PLAN, { foundBy: ['forward', 'deorder', 'tighten'], cost: 12, firstPlan });
    await stage.post({
      type: 'plan',
      update: planned(SHORT_PLAN, { result, firstStory: storyOf(LONG_PLAN) }),
    });
    assert.equal(await stage.text('h1'), '3 steps, the fewest');
    assert.equal(await stage.text('.figures'), '8 actions cost 12 first plan in 4 ms solved in 1.3 s');
    assert.equal(await stage.text('.stages'), 'Found by forward search → de-ordered → tightened');
    assert.equal(await stage.page.locator('input[type=search]:focus').count(), 1);

    await stage.press('First plan: 8 steps');
    assert.equal(await stage.text('.stages'), 'Found by forward search');
    assert.equal(await stage.page.locator('.step').count(), 8);
    await stage.press('Export');
    await stage.press('Copy sequential plan');
    assert.deepEqual(await stage.lastSent(), { type: 'copy', form: 'sequential', which: 'first' });
  });

  it('says what is optimal, and offers the other objectives and a longer search', async () => {
    const costing = (value: number) =>
      planned(SHORT_PLAN, {
        result: solved(SHORT_PLAN, {
          objective: { kind: 'metric', direction: 'minimize', value, bound: 96, optimal: value === 96 },
          measures: { steps: 3, actions: 8, metric: value },
          metricName: 'cost',
        }),
      });
    const stage = await show(costing(140));
    assert.equal(await stage.text('.subject'), 'first round.pddl · first-round · post');
    assert.equal(await stage.text('h1'), 'cost 140, at least 96');
    for (const button of ['Keep improving', 'cost', 'actions']) await stage.press(button);
    assert.deepEqual((await stage.sent()).slice(1), [
      { type: 'improve', objective: 'metric' },
      { type: 'improve', objective: 'actions' },
    ]);
    await stage.post({ type: 'plan', update: costing(96) });
    assert.equal(await stage.text('h1'), 'cost 96, optimal');
    assert.equal(await stage.text('.objective'), 'Solve for cost steps actions');
  });

  it('shows what Parallelize changed, and keeps the user’s own actions one click away', async () => {
    const [own, best] = [[['(a)'], ['(b)'], ['(c)']], [['(c)', '(d)']]];
    const changedActions = { removed: ['(a)', '(b)'], added: ['(d)'] };
    const result = solved(best, { changedActions, firstPlan: found(own, { foundBy: ['deorder'] }) });
    const stage = await show(planned(best, { origin: 'parallelize', result, firstStory: storyOf(own) }));
    assert.equal(
      await stage.text('.banner'),
      'Parallelize changed your actions. Removed 2: (a) (b) Added (+) 1: (d) Keep my actions',
    );
    assert.deepEqual(await stage.labels('.card'), ['Step 1: (c)', 'Step 1: (d), is new']);
    await stage.press('Keep my actions');
    assert.deepEqual(await stage.labels('.card'), ['Step 1: (a)', 'Step 2: (b)', 'Step 3: (c)']);
    await stage.page.getByRole('button', { name: 'Export' }).focus();
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await stage.page.keyboard.press(key);
    assert.deepEqual(await stage.lastSent(), { type: 'save', form: 'sequential', which: 'first' });
  });

  it('goes to the action of a CodeLens, once', async () => {
    const stage = await show(planned(bigPlan(3, 60)));
    await stage.post({ type: 'showAction', action: 171, id: 1 });
    assert.deepEqual(await stage.labels('.card.selected'), ['Step 58: (load p0-19 van0 town19)']);
    assert.ok((await stage.page.locator('.card.selected').boundingBox())!.y < 800);
    await stage.page.keyboard.press('Escape');
    await stage.post({ type: 'showAction', action: 171, id: 1 });
    assert.deepEqual(await stage.labels('.card.selected'), []);
  });

  it('leaves a menu open while the plan improves', async () => {
    const stage = await show(planned(LONG_PLAN, { progress }));
    await stage.press('Export');
    await stage.post({ type: 'plan', update: planned(SHORT_PLAN) });
    assert.match(await stage.text('.menu'), /^Save parallel plan/);
  });

  it('goes to where a goal stands now, when nothing else has changed', async () => {
    const stage = await show(planned(SHORT_PLAN));
    const place = { file: PROBLEM.uri, start: 90, end: 99 };
    const goals = storyOf(SHORT_PLAN).goals.map((goal) => ({ ...goal, place }));
    await stage.post({
      type: 'plan',
      update: planned(SHORT_PLAN, { story: { ...storyOf(SHORT_PLAN), goals } }),
    });
    await stage.press('(at a town)');
    assert.deepEqual(await stage.lastSent(), { type: 'reveal', place });
  });

  it('goes to the source on a click, and shows what the action needs and who needs it', async () => {
    const stage = await show(planned(SHORT_PLAN));
    await stage.page.getByRole('option', { name: '(drive van depot town)' }).click();
    assert.deepEqual(await stage.lastSent(), {
      type: 'reveal',
      place: { file: DOMAIN.uri, start: 5, end: 10 },
    });
    assert.equal(await stage.text('.needs'), '(at van depot) from the start');
    assert.equal(
      await stage.text('.gives'),
      '(at van town) unload a van town step 3 unload b van town step 3',
    );
    assert.equal(await stage.page.locator('.cause').count(), 2);

    await stage.press('unload b van town');
    assert.equal(
      await stage.text('.needs'),
      '(at van town) drive van depot town step 2 (in b van) load b van depot step 1',
    );
    assert.deepEqual(await stage.labels('.card.supplier'), [
      'Step 1: (load b van depot)',
      'Step 2: (drive van depot town)',
    ]);
  });

  it('steps through the states', async () => {
    const stage = await show(planned(SHORT_PLAN));
    await stage.press('Next step');
    await stage.press('Next step');
    assert.equal(
      await stage.text('.details'),
      'The state after step 2 THIS STEP CHANGED + (at van town) + (at bike farm) − (at van depot) − (at bike depot) ' +
        'TRUE NOW: 5 (at bike farm) (at van town) (in a van) (in b van) (in c bike) Facts that no action changes are left out.',
    );
    assert.equal(await stage.page.locator('.card.faded').count(), 3);
  });

  it('works by keyboard, and tells a screen reader which action is selected', async () => {
    const stage = await show(planned(SHORT_PLAN));
    assert.equal(await stage.page.locator('.spoken').textContent(), '3 steps, the fewest');
    await stage.page.getByRole('searchbox').focus();
    for (const key of ['Tab', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'Enter'])
      await stage.page.keyboard.press(key);
    const active = await stage.page.getByRole('listbox').getAttribute('aria-activedescendant');
    assert.deepEqual(await stage.labels(`#${active}[aria-selected=true]`), [
      'Step 2: (drive bike depot farm)',
    ]);
    assert.equal((await stage.lastSent())?.type, 'reveal');
    await stage.page.keyboard.press('Escape');
    assert.equal(await stage.page.getByRole('option', { selected: true }).count(), 0);
  });

  it('comes back as it was after being hidden', async () => {
    const stage = await show(planned(bigPlan(3, 30)));
    await stage.press('By object');
    await stage.page.getByRole('searchbox').fill('van1');
    await stage.page.getByRole('listbox').press('End');
    await eventually(async () =>
      assert.ok(await stage.page.evaluate('JSON.parse(sessionStorage.state).state.scroll?.[0] > 1000')),
    );
    const view = async () => [await stage.text(), await stage.page.locator('.card.selected').boundingBox()];
    const before = await view();
    await stage.page.reload();
    assert.deepEqual(await stage.sent(), [{ type: 'ready' }]);
    await stage.post({ type: 'plan', update: planned(bigPlan(3, 30)) });
    assert.deepEqual(await view(), before);
    assert.equal(await stage.page.getByRole('searchbox').inputValue(), 'van1');
  });

  it('keeps few of 2,000 actions in the page, and reaches the last of them', async () => {
    const stage = await show(planned(bigPlan(10, 200)));
    for (const lanes of ['Steps', 'By object', 'By action']) {
      await stage.press(lanes);
      await stage.page.getByRole('listbox').evaluate((list) => list.scrollTo(1e6, 1e6));
      await stage.settle();
      assert.ok((await stage.page.locator('.card').count()) < 200);
      assert.equal(await stage.page.locator('#action-1979').getAttribute('aria-setsize'), '2000');
    }
  });

  it('marks what an edit changed', async () => {
    const origin = 'as-you-type';
    const stage = await show(planned([['(a)', '(b)'], ['(c)']]));
    await stage.post({
      type: 'plan',
      update: planned([['(a)', '(b)'], ['(c)']], { origin, progress, stale: true }),
    });
    assert.equal(await stage.text('.banner'), 'This is the plan from before your edit.');
    await stage.post({ type: 'plan', update: planned([['(a)', '(c)'], ['(d)']], { origin }) });
    assert.deepEqual(await stage.labels('.card'), [
      'Step 1: (a)',
      'Step 1: (c), was in step 2',
      'Step 2: (d), is new',
    ]);
    assert.equal(
      await stage.text('.banner'),
      'Since your edit: 1 new action (+), 1 moved (← →), 1 gone: (b)',
    );
  });

  it('has a page or a banner for each outcome', async () => {
    const stage = await open('plan');
    const outcome = { message: 'Because.', diagnostics: [], stats: STATS };
    const limit = { ...outcome, status: 'limit', lowerBound: 11 } as const;
    const cases: [Partial<PlanUpdate>, RegExp][] = [
      [{ progress }, /Solving… Shortening the plan Stop/],
      [planned([]), /Nothing to do The goal already holds/],
      [
        planned([], { origin: 'file', faults: [{ message: 'A goal is open.' }] }),
        /Not a valid plan A goal is open/,
      ],
      [
        { result: { ...outcome, status: 'unsolvable', provedBy: 'search', conflict: ['(p)', '(q)'] } },
        /No plan exists Proved by a complete search .* together \(p\) \(q\)/,
      ],
      [
        { result: { ...limit, limit: 'time' } },
        /No plan found in time Because. A plan may still exist. .* at least 11 steps/,
      ],
      [{ result: { ...limit, limit: 'cancelled' } }, /Stopped before a plan was found/],
      [{ result: { ...limit, limit: 'time' }, progress }, /Solving…/],
      [{ result: { ...outcome, status: 'invalid-input' } }, /Not ready to solve Because/],
      [
        {
          result: { ...outcome, status: 'invalid-input', diagnostics: [diagnostic('`vn` is not declared.')] },
        },
        /The files have errors .* vn is not declared. first round.pddl:7/,
      ],
      [{ result: solved(SHORT_PLAN) }, /could not be drawn It has 3 steps.* Save the plan/],
      [{ result: { ...outcome, status: 'unsupported' } }, /cannot solve this kind of task Because/],
      [{ result: { ...limit, limit: 'memory' }, failure: 'Because.' }, /Out of memory .* Change the limits/],
      [{ failure: 'The worker died.' }, /The planner failed The worker died/],
      [
        planned(SHORT_PLAN, { failure: 'The worker died.' }),
        /3 steps, the fewest .* The worker died. The plan found before that is kept/,
      ],
      [planned(SHORT_PLAN, { stale: true }), /3 steps, the fewest .* Out of date.* Solve again/],
      [planned(SHORT_PLAN, { origin: 'file', faults: [] }), /Parallelize .* 3 steps, valid/],
    ];
    for (const [changes, expected] of cases) {
      await stage.post({ type: 'plan', update: update(changes) });
      assert.match(await stage.text(), expected);
    }
  });

  it('links each reason for no plan to its place', async () => {
    const related = [{ file: DOMAIN.uri, line: 12, column: 5, message: '`unlock` needs it.' }];
    const diagnostics = [diagnostic('`(open gate)` is out of reach.', { related })];
    const result = {
      status: 'unsolvable',
      provedBy: 'graph',
      message: diagnostics[0].message,
      conflict: ['(open gate)'],
      diagnostics,
      stats: STATS,
    } as const;
    const stage = await show(update({ result }));
    await stage.press('domain.pddl:12');
    await stage.press('Show why in the planning graph');
    assert.deepEqual((await stage.sent()).slice(1), [
      { type: 'revealLine', file: DOMAIN.uri, line: 12, column: 5 },
      { type: 'showGraph', goal: '(open gate)' },
    ]);
  });

  it('marks the action at which a plan file fails', async () => {
    const story = storyOf(SHORT_PLAN);
    const actions = story.actions.with(3, {
      ...story.actions[3],
      needs: [{ fact: '(at van depot)', from: null, unmet: true }],
    });
    const faults = [{ message: '`(at van depot)` is false.', action: 3 }];
    const stage = await show(update({ origin: 'file', story: { ...story, actions }, faults }));
    assert.equal(await stage.text('h1'), '3 steps, not a valid plan');
    await stage.press('Show in step 2');
    assert.deepEqual(await stage.labels('.card.selected'), ['Step 2: (drive van depot town), fails']);
    assert.equal(await stage.text('.needs'), '(at van depot) ✕ false here');
  });
});
