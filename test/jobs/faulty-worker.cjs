// Reports a plan, and then fails in the way that the problem's text names.
const { parentPort } = process.getBuiltinModule('node:worker_threads');

const FAULTS = {
  throw() {
    throw new Error('oops');
  },
  exit: () => process.exit(3),
  hang() {
    for (;;);
  },
  'fill the heap'() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(hoard));
  },
  'allocate too much': () => new ArrayBuffer(2 ** 52),
};

parentPort.once('message', ({ request }) => {
  const result = {
    status: 'solved',
    steps: [['(a)'], ['(b)']],
    schedule: [
      { time: 0, action: '(a)' },
      { time: 1, action: '(b)' },
    ],
    measures: { steps: 2, actions: 2 },
    objective: { kind: 'steps', direction: 'minimize', value: 2, bound: 1, optimal: false },
    foundBy: ['altalt-p'],
    lowerBound: 1,
    optimal: false,
    diagnostics: [],
    stats: { totalMs: 1 },
  };
  parentPort.postMessage({ kind: 'started' });
  parentPort.postMessage({ kind: 'result', result, stories: new Map(), isFinal: false });
  FAULTS[request.problem.text]();
});
