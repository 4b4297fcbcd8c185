import assert from 'node:assert/strict';
import { createJobs } from '../../server/src/jobs/create';
import { ended, fakePlatform, started } from './fake-platform';

const answer = (value) => ({ kind: 'answer', answer: { status: 'ok', value } });
const task = (file, text = '') => ({ domain: { file: 'd', text: '' }, problem: { file, text } });
const textsSentTo = ({ orders }) => orders.flatMap(({ files }) => (files ? [files.problem.text] : []));

function begin() {
  const fake = fakePlatform();
  return { ...fake, jobs: createJobs(fake.platform) };
}

describe('the queue of analyses', () => {
  it('spends one worker and two analyses on a burst of 1,000 edits', async () => {
    const { jobs, workers, timers } = begin();
    const burst = Array.from({ length: 1000 }, (_, edit) => jobs.analyse(task('p', `edit ${edit}`)));
    workers[0].say(started, answer('stale'), ended, started, answer('fresh'), ended);
    const answers = await Promise.all(burst.map(({ done }) => done));
    assert.deepEqual(answers.pop(), { status: 'ok', value: 'fresh' });
    assert.ok(answers.every(({ status }) => status === 'cancelled'));
    assert.deepEqual(workers.map(textsSentTo), [['edit 0', 'edit 999']]);
    assert.equal(timers.size, 0);
  });

  it('replaces a worker whose superseded job does not end soon', () => {
    const { jobs, workers, wait } = begin();
    jobs.analyse(task('p', 'old'));
    workers[0].say(started);
    jobs.analyse(task('p', 'new'));
    wait(99);
    assert.equal(workers.length, 1);
    wait(1);
    assert.equal(workers[0].isAlive, false);
    assert.deepEqual(textsSentTo(workers[1]), ['new']);
  });

  it('waits longer for a worker that can be interrupted, so that typing on busy cores leaves it warm', () => {
    const { platform, workers, wait } = fakePlatform();
    const jobs = createJobs({ ...platform, interruptsAnalyses: true });
    jobs.analyse(task('p', 'old'));
    workers[0].say(started);
    jobs.analyse(task('p', 'new'));
    wait(999);
    workers[0].say(ended, started);
    jobs.analyse(task('p', 'newest'));
    wait(1000);
    assert.deepEqual(workers.map(textsSentTo), [['old', 'new'], ['newest']]);
  });

  it('does not end a worker for being slow to load', () => {
    const { jobs, workers, wait } = begin();
    jobs.analyse(task('p', 'old'));
    jobs.analyse(task('p', 'new'));
    wait(5000);
    workers[0].say(started, answer('stale'), ended);
    assert.deepEqual(workers.map(textsSentTo), [['old', 'new']]);
  });

  it('runs two at once, and then the newest', () => {
    const { jobs, workers } = begin();
    for (const name of ['a', 'b', 'c', 'd']) jobs.analyse(task(name, name));
    workers[0].say(started, answer(1), ended);
    assert.deepEqual(workers.map(textsSentTo), [['a', 'd'], ['b']]);
  });

  it('analyses one problem with each of two domains', async () => {
    const { jobs, workers } = begin();
    const both = ['d', 'e'].map((file) => jobs.analyse({ ...task('p'), domain: { file, text: '' } }));
    workers.forEach((worker, i) => worker.say(started, answer(i)));
    assert.deepEqual(await Promise.all(both.map(({ done }) => done)), [answer(0).answer, answer(1).answer]);
  });

  it('does not let figures supersede a question about a goal', async () => {
    const { jobs, workers } = begin();
    const support = jobs.goalSupport(task('p'), '(g)');
    jobs.analyse(task('p'));
    workers[0].say(started, answer('support'));
    assert.deepEqual(await support.done, { status: 'ok', value: 'support' });
  });

  it('does not keep a worker that holds much memory', () => {
    const { jobs, workers } = begin();
    jobs.analyse(task('p'));
    workers[0].say(started, answer(1), { kind: 'ended', heldMb: 900 });
    assert.equal(workers[0].isAlive, false);
  });

  for (const [name, status, strike] of [
    ['a throw', 'failed', ({ workers }) => workers[0].say({ kind: 'crashed', message: 'oops' })],
    ['a full heap', 'limit', ({ workers }) => workers[0].say({ kind: 'out-of-memory' })],
    ['a hang', 'limit', ({ wait }) => wait(60_000)],
  ]) {
    it(`answers after ${name}, and goes on with a new worker`, async () => {
      const queue = begin();
      const struck = queue.jobs.analyse(task('p'));
      queue.workers[0].say(started);
      strike(queue);
      assert.equal((await struck.done).status, status);
      assert.equal(queue.workers[0].isAlive, false);
      const next = queue.jobs.analyse(task('p'));
      queue.workers[1].say(started, answer(2));
      assert.deepEqual(await next.done, { status: 'ok', value: 2 });
    });
  }
});
