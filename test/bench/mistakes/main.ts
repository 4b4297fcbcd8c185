// Plants one seeded mistake at a time in sound tasks, and counts how often it is named and mended.
//   npm run bench:mistakes -- FOLDER_OR_TABLE... [--sound FOLDER] [--only PART] [--filter RE] [--seed 1] [--misses]
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { Random } from '../../../planner-core/src/collections/random';
import { writePage } from '../markdown';
import { readTasks, tasksOfTable } from '../tasks';
import { droppedBrackets } from './brackets';
import { droppedDeletes, warningsOnSoundTasks } from './deletes';
import { goalsOutOfReach } from './out-of-reach';

const PARTS = { reach: goalsOutOfReach, deletes: droppedDeletes, brackets: droppedBrackets };

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string' },
    sound: { type: 'string' },
    only: { type: 'string' },
    filter: { type: 'string' },
    seed: { type: 'string', default: '1' },
    misses: { type: 'boolean' },
    out: { type: 'string', default: 'docs/measured/mistakes.md' },
  },
});

const parts = Object.entries(PARTS).filter(([name]) => (values.only ?? name) === name);
if (positionals.length === 0 || parts.length === 0) {
  console.error(
    `Give at least one folder or table of tasks. --only takes one of: ${Object.keys(PARTS).join(', ')}.`,
  );
  process.exit(2);
}
const tasks = positionals
  .flatMap((path) => (values.files ? tasksOfTable(path, values.files) : readTasks(path)))
  .filter(({ name }) => new RegExp(values.filter ?? '').test(name));
const onMiss = values.misses ? (miss: string) => console.log(miss) : undefined;
const sections = parts.map(([, plant]) => plant(tasks, new Random(Number(values.seed)), onMiss));
if (values.sound) sections.push(warningsOnSoundTasks(readTasks(values.sound)));

const sound = values.sound ? ` --sound ${basename(values.sound)}` : '';
const command = `npm run bench:mistakes -- ${positionals.map((path) => basename(path)).join(' ')}${sound} --seed ${values.seed}`;
// A run of a part must not replace the page of the whole.
if (values.only || values.filter) console.log(`\n${sections.join('\n\n')}`);
else {
  void writePage(values.out, [
    '# Planted mistakes',
    `Written by \`${command}\`, on the [benchmark tasks](../benchmark-tasks.md). The figures are counts, and the same on any machine.`,
    ...sections,
  ]);
}
