// Drops one bracket at a time from sound files, and counts how often the first quick fix gives back the same words
// and brackets.
//   npm run bench:brackets -- FOLDER_OR_TABLE... [--files FOLDER] [--each 20] [--seed 1] [--misses]
import { parseArgs } from 'node:util';
import { Random } from '../../planner-core/src/collections/random';
import { applyEdits, offeredFixes } from '../../planner-core/src/model/fixes';
import { loadTask } from '../../planner-core/src/model/load';
import { LineIndex } from '../../planner-core/src/syntax/lines';
import { readTasks, sourcesOf, tasksOfTable } from './tasks';

/** Larger files only repeat themselves. */
const MOST_CHARACTERS = 40_000;
const TOKEN = /;[^\r\n]*|[()]|[^\s();]+/g;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string' },
    each: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
    misses: { type: 'boolean' },
  },
});

function meaningOf(text: string): string {
  return (text.match(TOKEN) ?? []).filter((token) => !token.startsWith(';')).join(' ');
}

/** The first fix that is offered for the first error, when the bracket at `at` is gone. */
function firstFix(pair, kind: 'domain' | 'problem', at: number) {
  const { file, text } = pair[kind];
  const damaged = { ...pair, [kind]: { file, text: `${text.slice(0, at)} ${text.slice(at + 1)}` } };
  const { diagnostics } = loadTask(damaged.domain, damaged.problem);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const fix = error && offeredFixes([damaged.domain, damaged.problem])(error)[0];
  const restores =
    fix?.file === file && meaningOf(applyEdits(damaged[kind].text, fix.edits)) === meaningOf(text);
  return { restores, isCertain: fix?.isCertain, message: error?.message };
}

const random = new Random(Number(values.seed));
const rows = new Map(
  ['`(`', '`)`', "the file's last `)`"].map((name) => [
    name,
    { planted: 0, restored: 0, certain: 0, wronglyCertain: 0 },
  ]),
);
const seen = new Set<string>();
for (const task of positionals.flatMap((path) =>
  values.files ? tasksOfTable(path, values.files) : readTasks(path),
)) {
  const pair = sourcesOf(task);
  const isSmall = pair.domain.text.length + pair.problem.text.length <= MOST_CHARACTERS;
  if (!isSmall || seen.has(pair.domain.text) || loadTask(pair.domain, pair.problem).status !== 'ok') continue;
  seen.add(pair.domain.text);
  for (const kind of ['domain', 'problem'] as const) {
    const { file, text } = pair[kind];
    const brackets = [...text.matchAll(TOKEN)]
      .filter(([token]) => token === '(' || token === ')')
      .map(({ index }) => index);
    const last = brackets.pop();
    for (const at of [
      last,
      ...Array.from({ length: Number(values.each) }, () => brackets[random.below(brackets.length)]),
    ]) {
      const { restores, isCertain, message } = firstFix(pair, kind, at);
      const row = rows.get(at === last ? "the file's last `)`" : `\`${text[at]}\``);
      row.planted++;
      if (restores) row.restored++;
      if (isCertain) row[restores ? 'certain' : 'wronglyCertain']++;
      if (restores || !values.misses) continue;
      const { line, column } = new LineIndex(text).position(at);
      console.log(`${file}:${line + 1}:${column + 1}: ${at === last ? 'last ' : ''}${text[at]} ${message}`);
    }
  }
}

console.log(`${seen.size} domains, each with one problem.\n`);
console.log(
  '| Dropped | Planted | First fix restores it | `check --fix` restores it | `check --fix` is wrong |\n|---|---|---|---|---|',
);
for (const [name, { planted, restored, certain, wronglyCertain }] of rows) {
  const share = (count: number) => `${count} (${((100 * count) / planted).toFixed(1)}%)`;
  console.log(`| ${name} | ${planted} | ${share(restored)} | ${share(certain)} | ${wronglyCertain} |`);
}
