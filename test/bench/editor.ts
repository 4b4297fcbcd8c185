// Times the built server as an editor meets it: `npm run bench:editor [-- TASKS… --out FOLDER --filter RE --short]`.
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { DEBOUNCE_MS } from '../../server/src/session/live';
import { startServer } from './editor-client';
import { domain, editedFiles, ENDLESS, type Files, filesOf, largestOf, problem } from './editor-inputs';
import { fixed, hardware, table, writePage } from './markdown';
import { type BenchTask, readTasks } from './tasks';

/** Edits for each row. `--short` ends in about two minutes. */
const EDITS = { full: { row: 300, levels: 50 }, short: { row: 40, levels: 20 } };
/** `--short` asks for the levels of one task in this many. */
const SHORT_TASK_STRIDE = 10;
const EDITS_OF_A_TASK = 3;
const TARGETS = { editMs: 50, levelsMs: 300, groundActions: 10_000 };

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function percentile(times: number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

async function timeEditing(
  word: RegExp,
  files: Files,
  duringSolve: boolean,
  count: number,
): Promise<number[][]> {
  const lines = Object.values(files)[0].split('\n');
  const line = lines.findIndex((text) => word.test(text));
  const server = await startServer(files, line);
  await server.opened;
  if (duringSolve) {
    await server.open('endless', ENDLESS);
    const params = { command: 'altalt.server.solve', arguments: ['untitled:endless', { timeLimit: 600 }] };
    // It fills its memory in less time than the edits take, and is then started again.
    const solve = () =>
      server.connection.sendRequest('workspace/executeCommand', params).then(solve, () => undefined);
    void solve();
    await server.next('altalt/plan', ({ progress }) => progress?.phase === 'searching');
  }
  const place = {
    textDocument: { uri: server.uri },
    position: { line, character: lines[line].search(word) },
  };
  const hover = async () => {
    if (!(await server.connection.sendRequest('textDocument/hover', place)))
      throw new Error('The hover is empty.');
  };
  const [edits, hovers, hoversAfterKey] = [[], [], []];
  for (let i = 0; i < count; i++) {
    edits.push((await timed(() => (server.type(), server.diagnostics()))) - DEBOUNCE_MS);
    hovers.push(await timed(hover));
    server.type();
    const checked = server.diagnostics();
    hoversAfterKey.push(await timed(hover));
    await checked;
  }
  server.stop();
  return [edits, hovers, hoversAfterKey];
}

/** With more ground actions than the target speaks of, or with no levels, there is no result. */
async function timeLevels(files: Files, edits: number) {
  const server = await startServer(files);
  const settled = () =>
    server.next(
      'altalt/statusChanged',
      ({ uri, state }) => uri === server.uri && state !== 'analysing' && state !== 'unpaired',
    );
  const someLevels = () =>
    server.next(
      'altalt/statusChanged',
      ({ uri, detail }) => uri === server.uri && /at least|no plan/.test(detail),
    );
  let status;
  let firstBounds = Infinity;
  void timed(someLevels).then((ms) => (firstBounds = ms));
  const first = await timed(async () => (status = await settled()));
  const firstLevels = Math.min(firstBounds, first);
  const groundActions = parseInt(status.detail.replaceAll(',', ''));
  const isWanted = status.state === 'ready' && groundActions <= TARGETS.groundActions;
  const [bounds, exact] = [[], []];
  // Hints on actions may follow the exact levels.
  const exactLevels = () =>
    server.next(
      'altalt/statusChanged',
      ({ uri, state, detail }) =>
        uri === server.uri && (state === 'ready' || /^Finding actions/.test(detail)),
    );
  while (isWanted && exact.length < edits) {
    server.space();
    const times = await Promise.all([timed(someLevels), timed(exactLevels), settled()]);
    bounds.push(times[0]);
    exact.push(times[1]);
  }
  server.stop();
  if (!isWanted) return undefined;
  const [median, slow] = [0.5, 0.95].map((share) => percentile(exact, share));
  return { groundActions, firstLevels, first, median, slow, bounds: percentile(bounds, 0.5) };
}

async function levelsOfTasks(tasks: readonly BenchTask[]): Promise<string[]> {
  const rows = [];
  for (const task of tasks) {
    const times = await timeLevels(filesOf(task), EDITS_OF_A_TASK);
    if (times) rows.push({ name: task.name, ...times });
  }
  const late = rows.filter(({ median }) => median > TARGETS.levelsMs).sort((a, b) => b.median - a.median);
  const medians = rows.map(({ median }) => median);
  const bounded = late.filter(({ bounds }) => bounds <= TARGETS.levelsMs);
  return [
    `Of the ${rows.length} given tasks that have at most ${TARGETS.groundActions.toLocaleString('en')} ground actions, ${rows.length - late.length} have their exact levels within ${TARGETS.levelsMs} ms of an edit, and ${bounded.length} more show lower bounds by then. Each is the median of the first ${EDITS_OF_A_TASK} edits in a new server; the median task takes ${fixed(percentile(medians, 0.5), 0)} ms. Those whose exact levels come later:`,
    table(
      ['Task', 'Ground actions', 'Lower bounds', 'Exact levels'],
      late.map(({ name, groundActions, bounds, median }) => [
        name,
        groundActions.toLocaleString('en'),
        fixed(bounds, 0),
        fixed(median, 0),
      ]),
    ),
  ];
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      out: { type: 'string', default: 'docs/measured' },
      filter: { type: 'string', default: '' },
      short: { type: 'boolean' },
    },
  });
  const tasks = positionals.flatMap((path) => readTasks(path));
  const edits = values.short ? EDITS.short : EDITS.full;
  const editing = [];
  for (const [title, word, files] of [...editedFiles(), ...largestOf(tasks)]) {
    if (!new RegExp(values.filter).test(title)) continue;
    for (const duringSolve of [false, true]) {
      const columns = await timeEditing(word, files, duringSolve, edits.row);
      const slow = columns.map((times) => percentile(times, 0.95));
      const isMet = slow.every((ms) => ms < TARGETS.editMs);
      editing.push([
        title,
        duringSolve ? 'yes' : 'no',
        ...slow.map((ms) => fixed(ms, 1)),
        isMet ? 'yes' : 'no',
      ]);
    }
  }
  const levels = [];
  for (const text of [problem(2, 16, 15, 2), problem(4, 40, 30, 3)]) {
    const { groundActions, firstLevels, first, median, slow } = await timeLevels(
      { problem: text, domain: domain(1) },
      edits.levels,
    );
    levels.push([
      groundActions.toLocaleString('en'),
      ...[firstLevels, first, median, slow].map((ms) => fixed(ms, 0)),
      slow <= TARGETS.levelsMs ? 'yes' : 'no',
    ]);
  }
  const command = [
    'npm run bench:editor',
    ...(tasks.length > 0 || values.short ? ['--'] : []),
    ...(values.short ? ['--short'] : []),
    ...positionals.map((path) => basename(path)),
  ];
  await writePage(join(values.out, 'editor.md'), [
    '# Speed in the editor',
    `\`${command.join(' ')}\` on ${hardware()}. The client is another process, over stdio; files that have no name are generated.`,
    `Milliseconds at the 95th percentile of ${edits.row} edits all over the file, from the first after opening it on: in turn a letter that spoils a name, its removal, and a space. The pause of ${DEBOUNCE_MS} ms after a key is left out.`,
    table(
      [
        'Edited file',
        'During a solve',
        'Edit to diagnostics',
        'Hover',
        'Hover right after a key',
        `Under ${TARGETS.editMs} ms`,
      ],
      editing,
    ),
    'Milliseconds until levels are in. The first in a new server may be lower bounds. Those after an edit are exact, and the pause is included.',
    table(
      [
        'Ground actions',
        'First levels in a new server',
        'Exact ones',
        'After an edit, median',
        '95th percentile',
        `Within ${TARGETS.levelsMs} ms`,
      ],
      levels,
    ),
    ...(tasks.length > 0
      ? await levelsOfTasks(tasks.filter((_, i) => !values.short || i % SHORT_TASK_STRIDE === 0))
      : []),
  ]);
}

void main();
