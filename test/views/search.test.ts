import assert from 'node:assert/strict';
import { pictureBranch } from '../../client/src/webview/search/branch';
import type { Expansion } from '../../planner-core/src/altalt/trace';
import { expansion, LONG_PLAN, PROBLEM, SHORT_PLAN, solved } from './samples';
import { useStages } from './stage';

describe('the picture of a branch', () => {
  const summary = (input: Pick<Expansion, 'branch' | 'pushups'>) => {
    const { rows, moves } = pictureBranch(input);
    return {
      rows: rows.map(({ depth, skipped, left, actions }) =>
        [depth, skipped, actions.some(({ isNew }) => isNew), ...left].join(' '),
      ),
      moves,
    };
  };

  it('shows its end and where an action landed, and skips the rest', () => {
    const pushups = [{ kind: 'moved', action: LONG_PLAN[1][0], from: 7, to: 1 } as const];
    assert.deepEqual(summary({ branch: LONG_PLAN, pushups }), {
      rows: ['1 1 true', '5 3 false', '6 0 false', '7 0 false (load b van depot)'],
      moves: [{ from: 3, to: 0 }],
    });
  });

  it('shows a step that pushup emptied past the end', () => {
    const pushups = [{ kind: 'moved', action: '(b)', from: 1, to: 0 } as const];
    assert.deepEqual(summary({ branch: [['(a)', '(b)']], pushups }), {
      rows: ['0 0 true', '1 0 false (b)'],
      moves: [{ from: 1, to: 0 }],
    });
  });
});

describe('the search page', () => {
  const open = useStages();
  const expansions = [
    expansion(1, {
      fattening: [
        { subgoal: '(at b town)', action: '(unload b van town)', before: 6, after: 5, verdict: 'taken' },
        { subgoal: '(at c farm)', action: '(unload c van farm)', before: 5, after: null, verdict: 'mutex' },
        { subgoal: '(at c farm)', action: '(unload c bike farm)', before: 5, after: 5, verdict: 'no-gain' },
      ],
    }),
    expansion(2, { onSolution: false, pivot: null, children: [], childCount: 0 }),
    expansion(3, {
      branch: [SHORT_PLAN[2]],
      pushups: [{ kind: 'moved', action: '(unload c bike farm)', from: 1, to: 0 }],
    }),
  ];
  const search = {
    type: 'search',
    problem: PROBLEM,
    result: solved(SHORT_PLAN, { trace: { expansions, omitted: 0 } }),
  } as const;

  it('shows pivot, fattening and pushup along the solution, and keeps its place when hidden', async () => {
    const stage = await open('search');
    await stage.post(search);
    assert.equal(await stage.text('.pivot'), 'unload a van town pivot h = 6');
    assert.match(await stage.text('.fattened'), /h = 5 unload a van town unload b van town$/);
    assert.match(
      await stage.text('.candidates'),
      /taken 6 → 5 .* leaves mutex subgoals 5 → ∞ .* no lower estimate 5 → 5$/,
    );
    await stage.press('Next expansion');
    await stage.page.reload();
    await stage.post(search);
    assert.equal(await stage.text('.stepper-caption'), 'Expansion 3 · depth 1');
    assert.match(await stage.text('.changes'), /^unload c bike farm moved up 1 step/);
  });

  it('shows abandoned expansions on request, and says when there was no search', async () => {
    const stage = await open('search');
    await stage.post(search);
    await stage.press('All: 3');
    await stage.page.keyboard.press('ArrowRight');
    assert.match(await stage.text(), /abandoned.* A dead end/);
    await stage.post({ ...search, result: solved([]) });
    assert.match(await stage.text(), /No search to show The goal already holds/);
  });
});
