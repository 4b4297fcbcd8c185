// `npm run bench:table`: prints a table for `npm run bench` of the tasks below a folder.
import { dirname, relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { type BenchTask, readTasks } from './tasks';

const USAGE = `Usage: npm run --silent bench:table -- FOLDER [options] > FOLDER/NAME.tsv
  --filter REGEX   only the tasks whose path matches
  --per-domain N   from each folder only N tasks, spread evenly over its files`;

function main(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { filter: { type: 'string', default: '' }, 'per-domain': { type: 'string' } },
  });
  const count = Number(values['per-domain'] ?? Infinity);
  if (positionals.length !== 1 || !(count >= 1)) throw new Error(USAGE);
  const [root] = positionals;
  const tasks = readTasks(root).filter(({ name }) => new RegExp(values.filter).test(name));
  if (tasks.length === 0)
    throw new Error(`No problem below ${root} has a domain beside it and matches the filter.`);

  console.log('domain\tproblem');
  for (const folder of new Set(tasks.map(({ problem }) => dirname(problem)))) {
    const inFolder = tasks.filter(({ problem }) => dirname(problem) === folder);
    for (const { domain, problem } of spread(inFolder, count)) {
      console.log([domain, problem].map((file) => relative(root, file).replaceAll(sep, '/')).join('\t'));
    }
  }
}

/** The competitions number their tasks from easy to hard, so this takes some of each. */
function spread(tasks: readonly BenchTask[], count: number): readonly BenchTask[] {
  if (tasks.length <= count) return tasks;
  return Array.from({ length: count }, (_, i) => tasks[Math.floor((i * tasks.length) / count)]);
}

try {
  main();
} catch (error) {
  console.error((error as Error).message);
  process.exit(2);
}
