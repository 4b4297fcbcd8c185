import assert from 'node:assert/strict';
import { solve } from '../../planner-core/src/library/solve';
import { runCase } from '../../server/src/suites/run-case';
import { textFile } from '../../server/src/workspace/text-file';
import { Workspace } from '../../server/src/workspace/workspace';
import { crates, PORTER } from '../jobs/tasks';

const PARALLEL =
  '0: (lift c1 quay left)\n0: (lift c2 quay right)\n1: (walk quay shed)\n2: (lower c1 shed left)\n2: (lower c2 shed right)';

/** Runs a case that expects the plan of 3 steps. The first solve gives a sequence, and a second one the best plan. */
async function runWith(options: string) {
  const workspace = new Workspace(undefined);
  for (const [name, text] of Object.entries({ d: PORTER, p: crates(2), 'best.plan': PARALLEL }))
    workspace.files.open(textFile(`file:///${name}`, text));
  const requests = [];
  const { result } = await runCase(
    {
      workspace,
      solve(request) {
        requests.push(request);
        const found = solve(PORTER, crates(2), request.resume ? {} : { engine: 'altalt' });
        return { done: Promise.resolve({ result: found }), cancel() {} };
      },
      options: (ofCase) => ofCase,
      stop: new AbortController().signal,
    },
    { domain: 'file:///d', problem: 'file:///p', options, expected: { plans: ['file:///best.plan'] } },
  );
  return { ...result, requests };
}

describe('a plan that is worse than the expected one', () => {
  it('is improved for the rest of the time limit', async () => {
    const { passed, objective, requests } = await runWith('--time-limit 500');
    assert.deepEqual([passed, objective.value, Math.ceil(requests[1].options.improve / 100)], [true, 3, 5]);
  });

  it('fails where the time to improve it is set', async () => {
    const { passed, message, requests } = await runWith('--improve 1');
    assert.deepEqual([passed, requests.length], [false, 1]);
    assert.match(message, /worse than the expected one: it has \d steps, and `best.plan` has 3 steps/);
  });
});
