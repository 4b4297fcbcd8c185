import assert from 'node:assert/strict';
import { join } from 'node:path';
import { nodePlatform } from '../../server/src/node/platform';
import { taskFiles } from './tasks';

describe('a worker that throws while its parent is busy', () => {
  it('is heard to the end before its fault is', async () => {
    const kinds: string[] = [];
    const keepAlive = setInterval(() => undefined, 1000);
    await new Promise<void>((resolve) => {
      const thread = nodePlatform(join(__dirname, 'faulty-worker.cjs')).spawn(100, ({ kind }) => {
        kinds.push(kind);
        if (kind === 'crashed') resolve();
      });
      // `online` and `error` share a channel, so an error that is thrown meanwhile is the next event.
      process.once('worker', (worker) =>
        worker.once('online', () => {
          thread.post({ kind: 'solve', lane: 'only', request: taskFiles('', 'throw') });
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
        }),
      );
    });
    clearInterval(keepAlive);
    assert.deepEqual(kinds, ['started', 'result', 'crashed']);
  });
});
