import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createJobs } from '../../server/src/jobs/create';
import { nodePlatform } from '../../server/src/node/platform';
import { SharedHeap } from '../../server/src/node/shared-heap';
import { crates, PORTER, taskFiles } from './tasks';

async function solveUnderCap(script: string, capMb: number, files: ReturnType<typeof taskFiles>) {
  const jobs = createJobs({ ...nodePlatform(join(__dirname, script), capMb), cores: 1 });
  const state = await jobs.solve({ ...files, options: { memoryLimit: 8000 } }).done;
  jobs.dispose();
  return state;
}

describe("a cap on all heaps of a process, as Electron's", () => {
  it('ends the largest heap when all together pass it, and counts that one no longer', () => {
    const heaps = new SharedHeap<string>(100);
    for (const name of ['large', 'small']) heaps.add(name);
    const sizes = [
      ['large', 70],
      ['small', 30],
      ['small', 31],
      ['large', 90],
      ['small', 100],
      ['small', 101],
    ] as const;
    assert.deepEqual(
      sizes.map(([name, megabytes]) => heaps.resize(name, megabytes) ?? '-'),
      ['-', '-', 'large', '-', '-', 'small'],
    );
  });

  it('ends a solve with a higher limit as a memory limit that names the cap', async () => {
    const { result } = await solveUnderCap('../../dist/worker.js', 24, taskFiles(PORTER, crates(50_000)));
    assert.deepEqual([result.status, result.limit], ['limit', 'memory']);
    assert.match(result.message, /room for 24 MB/);
  });

  it('holds for a worker that never looks at its memory, and keeps its plan', async () => {
    const { result, failure } = await solveUnderCap('faulty-worker.cjs', 40, taskFiles('', 'fill the heap'));
    assert.equal(result.status, 'solved');
    assert.match(failure, /room for 40 MB/);
  });
});
