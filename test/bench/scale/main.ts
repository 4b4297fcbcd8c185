// Times each stage at sizes that are ten times apart, and `altalt check` on a large pair beside VAL's Parser.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { fixed, hardware, table, writePage } from '../markdown';
import { DIST, findOnPath, timeProcess } from '../processes';
import { SHAPES } from './inputs';
import { median } from '../statistics';
import { type BenchTask, readTasks } from '../tasks';

const STAGES = ['Parsing', 'Checking', 'Grounding', 'Formatting'];
const RUNS = 15;
const SECONDS = 120;

async function main() {
  // The one argument is a folder with a large domain.pddl and its problem.
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { out: { type: 'string', default: 'docs/measured' } },
  });
  const folder = mkdtempSync(join(tmpdir(), 'altalt-bench-'));
  try {
    const large = positionals.flatMap((path) => readTasks(path));
    const command = ['npm run bench:scale', ...positionals.map((path) => `-- ${basename(path)}`)].join(' ');
    const sideBySide = large.length > 0 ? await checkBesideVal(large, folder) : [];
    const script = join(folder, 'stages.js');
    buildSync({
      entryPoints: [join(__dirname, 'stages.ts')],
      outfile: script,
      bundle: true,
      platform: 'node',
    });
    await writePage(join(values.out, 'scale.md'), [
      '# Time against size',
      `Written by \`${command}\` on ${hardware()}. Each time is a median of several runs.`,
      '## Generated tasks at three sizes',
      `Milliseconds for each stage, once Node has compiled its code. Each size is ten times the one above, and the ratio to that row is in brackets:
about 10 means that the time grows in proportion. Checking includes parsing.`,
      timeTable(script),
      ...(findOnPath('valgrind')
        ? [
            "Millions of machine instructions at the two smaller sizes, and their ratio, by valgrind's callgrind. They include garbage collection, but not the wait for memory that no longer fits the processor's caches.",
            instructionTable(script, folder),
          ]
        : []),
      ...sideBySide,
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function timeTable(script: string): string {
  const rows = SHAPES.flatMap(({ name, count, make }, shape) => {
    let before: (number | null)[] = [];
    return [count, 10 * count, 100 * count].map((size) => {
      const output = execFileSync(process.execPath, [script, 'time', `${shape}`, `${size}`], {
        encoding: 'utf8',
      });
      const times: typeof before = JSON.parse(output);
      const cells = times.map((ms, stage) =>
        ms === null
          ? '–'
          : fixed(ms, ms < 100 ? 1 : 0) + (before[stage] ? ` (${fixed(ms / before[stage], 1)})` : ''),
      );
      before = times;
      const kilobytes = Math.round(Object.values(make(size)).join('').length / 1000);
      return [`${size.toLocaleString('en')} ${name}`, kilobytes.toLocaleString('en'), ...cells];
    });
  });
  return table(['Task', 'KB', ...STAGES], rows);
}

function instructionTable(script: string, folder: string): string {
  const rows = SHAPES.map(({ name, count }, shape) => {
    const out = join(folder, `counts-${shape}`);
    const callgrind = ['--tool=callgrind', '--dump-before=uv_os_gethostname', `--callgrind-out-file=${out}`];
    const node = [process.execPath, '--single-threaded', script, 'count', `${shape}`, `${count}`];
    execFileSync('valgrind', [...callgrind, ...node], { stdio: 'ignore' });
    const counted = (part: number) =>
      Number(/^totals: (\d+)/m.exec(readFileSync(`${out}.${part}`, 'utf8'))?.[1]);
    const cells = STAGES.map((_, stage) => {
      const [small, large] = [counted(3 * stage + 2) / 10, counted(3 * stage + 3)];
      return large < 1e6
        ? '–'
        : `${fixed(small / 1e6, 0)}, ${fixed(large / 1e6, 0)} (${fixed(large / small, 1)})`;
    });
    return [`${count.toLocaleString('en')} ${name}`, ...cells];
  });
  return table(['Smallest task', ...STAGES], rows);
}

async function checkBesideVal(tasks: readonly BenchTask[], folder: string): Promise<string[]> {
  const parser = findOnPath('Parser');
  const rows = [];
  for (const { name, domain, problem } of tasks) {
    const [ours, theirs]: number[][] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      const checked = await timeProcess(
        [process.execPath, join(DIST, 'cli.js'), 'check', domain, problem],
        folder,
        SECONDS,
      );
      if (checked.code !== 0) throw new Error(`\`altalt check\` fails on ${name}:\n${checked.stdout}`);
      ours.push(checked.ms);
      if (parser) theirs.push((await timeProcess([parser, domain, problem], folder, SECONDS)).ms);
    }
    const megabytes = (statSync(domain).size + statSync(problem).size) / 1e6;
    const [a, b] = [median(ours), median(theirs)];
    rows.push([name, fixed(megabytes, 1), fixed(a, 0), fixed(b, 0), fixed(a / b)]);
  }
  return [
    '## Checking large files',
    "Wall-clock milliseconds of the whole process, with the two programs run in turn. altalt also grounds the task and finds its mutexes, for the planning graph's diagnostics.",
    table(['Task', 'MB', '`altalt check`', "VAL's `Parser`", 'Ratio'], rows),
  ];
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
