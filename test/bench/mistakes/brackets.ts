// Drops one bracket at a time from sound files, and counts how often the first quick fix gives back the same words
// and brackets.
import type { Random } from '../../../planner-core/src/collections/random';
import { applyEdits, offeredFixes } from '../../../planner-core/src/model/fixes';
import { loadTask } from '../../../planner-core/src/model/load';
import { LineIndex } from '../../../planner-core/src/syntax/lines';
import { share, table } from '../markdown';
import { type BenchTask, sourcesOf } from '../tasks';

/** Larger files only repeat themselves. */
const MOST_CHARACTERS = 40_000;
const TOKEN = /;[^\r\n]*|[()]|[^\s();]+/g;
const PLANTED_PER_FILE = 20;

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

export function droppedBrackets(
  tasks: readonly BenchTask[],
  random: Random,
  onMiss?: (miss: string) => void,
): string {
  const rows = new Map(
    ['`(`', '`)`', "the file's last `)`"].map((name) => [
      name,
      { planted: 0, restored: 0, certain: 0, wronglyCertain: 0 },
    ]),
  );
  const seen = new Set<string>();
  for (const task of tasks) {
    const pair = sourcesOf(task);
    const isSmall = pair.domain.text.length + pair.problem.text.length <= MOST_CHARACTERS;
    if (!isSmall || seen.has(pair.domain.text) || loadTask(pair.domain, pair.problem).status !== 'ok')
      continue;
    seen.add(pair.domain.text);
    for (const kind of ['domain', 'problem'] as const) {
      const { file, text } = pair[kind];
      const brackets = [...text.matchAll(TOKEN)]
        .filter(([token]) => token === '(' || token === ')')
        .map(({ index }) => index);
      const last = brackets.pop();
      for (const at of [
        last,
        ...Array.from({ length: PLANTED_PER_FILE }, () => brackets[random.below(brackets.length)]),
      ]) {
        const { restores, isCertain, message } = firstFix(pair, kind, at);
        const row = rows.get(at === last ? "the file's last `)`" : `\`${text[at]}\``);
        row.planted++;
        if (restores) row.restored++;
        if (isCertain) row[restores ? 'certain' : 'wronglyCertain']++;
        if (restores) continue;
        const { line, column } = new LineIndex(text).position(at);
        onMiss?.(`${file}:${line + 1}:${column + 1}: ${at === last ? 'last ' : ''}${text[at]} ${message}`);
      }
    }
  }

  return [
    '## A dropped bracket',
    `In ${seen.size} domains, each with one problem, ${PLANTED_PER_FILE} brackets and the last one are dropped from each file, one at a time. A fix restores the meaning if it gives back the same words and brackets.`,
    table(
      [
        'Dropped',
        'Planted',
        'The first fix restores it',
        '`check --fix` restores it',
        '`check --fix` is wrong',
      ],
      Array.from(rows, ([name, { planted, restored, certain, wronglyCertain }]) => [
        name,
        planted,
        share(restored, planted, 1),
        share(certain, planted, 1),
        wronglyCertain,
      ]),
    ),
  ].join('\n\n');
}
