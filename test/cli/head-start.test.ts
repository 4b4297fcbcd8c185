import assert from 'node:assert/strict';
import { join } from 'node:path';
import { withHeadStart } from '../../server/src/cli/head-start';
import { createJobs } from '../../server/src/jobs/create';
import { nodePlatform } from '../../server/src/node/platform';
import { crates, PORTER, taskFiles } from '../jobs/tasks';

/** Solves on a clock that jumps by `msPerLook` whenever it is read. */
async function solveWithClock(msPerLook: number) {
  const real = nodePlatform(join(__dirname, '../../dist/worker.js'));
  let [time, workers] = [0, 0];
  const spawn = (...args) => (workers++, real.spawn(...args));
  const jobs = createJobs(withHeadStart({ ...real, cores: 1, now: () => (time += msPerLook), spawn }));
  const { result, failure } = await jobs.solve({ ...taskFiles(PORTER, crates(2)), options: { improve: 0 } })
    .done;
  jobs.dispose();
  return { status: result.status, failure, workers };
}

describe('the head start of a solve', () => {
  it('needs no worker for a small task', async () => {
    assert.deepEqual(await solveWithClock(0.001), { status: 'solved', failure: undefined, workers: 0 });
  });

  it('hands a task that is slow to ground to a worker', async () => {
    assert.deepEqual(await solveWithClock(200), { status: 'solved', failure: undefined, workers: 1 });
  });
});
