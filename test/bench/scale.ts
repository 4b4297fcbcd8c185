// Times each stage at 1 and 10 times the size, and `altalt check` on a large pair beside VAL's Parser.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { fixed, hardware, table, writePage } from './markdown';
import { DIST, findOnPath, timeProcess } from './processes';
import { SHAPES } from './scale-inputs';
import { median } from './statistics';
import { type BenchTask, readTasks } from './tasks';

const RUNS = 5;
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
    await writePage(join(values.out, 'scale.md'), [
      '# Cost against size',
      `Written by \`${command}\` on ${hardware()}. Each figure is the median of ${RUNS} runs.`,
      '## One and ten times the size',
      `Milliseconds in a warm thread at each size, and in brackets their ratio, which is 10 where cost grows as the job does.
The tasks are generated. Checking includes its own parse.`,
      growthTable(folder),
      ...sideBySide,
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function growthTable(folder: string): string {
  const outfile = join(folder, 'stages.js');
  buildSync({ entryPoints: [join(__dirname, 'scale-stages.ts')], outfile, bundle: true, platform: 'node' });
  const core: typeof import('./scale-stages') = createRequire(__filename)(outfile);
  const rows = SHAPES.map(({ name, count, make }) => {
    const [small, large] = [count, 10 * count].map((size) => {
      const sources = Object.entries(make(size)).map(([file, text]) => ({ file, text }));
      const loaded = core.loadTask(sources[0], sources[1]);
      const budget = () => new core.Budget(core.thisThread, SECONDS, Infinity);
      return {
        kilobytes: Math.round((sources[0].text.length + sources[1].text.length) / 1000),
        times: [
          time(() => sources.map(core.parse)),
          time(() => core.loadTask(sources[0], sources[1])),
          loaded.status === 'ok' ? time(() => core.groundTask(loaded.task, budget())) : NaN,
          time(() => sources.map((source) => core.format(source, {}))),
        ],
      };
    });
    const cells = small.times.map((ms, stage) =>
      Number.isNaN(ms)
        ? '–'
        : `${fixed(ms, 1)}, ${fixed(large.times[stage], 0)} (${fixed(large.times[stage] / ms, 1)})`,
    );
    return [`${count.toLocaleString('en')} ${name}`, `${small.kilobytes}, ${large.kilobytes}`, ...cells];
  });
  return table(['Task at 1 times', 'KB', 'Parsing', 'Checking', 'Grounding', 'Formatting'], rows);
}

function time(work: () => unknown): number {
  const once = () => {
    const startedAt = performance.now();
    work();
    return performance.now() - startedAt;
  };
  // Cold code at the small size would flatter the ratio.
  for (let spent = 0; spent < 200;) spent += once();
  return median(Array.from({ length: RUNS }, once));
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
    "Wall-clock milliseconds of the whole process, in turns. Ours also grounds the task for the planning graph's diagnostics.",
    table(['Task', 'MB', '`altalt check`', "VAL's `Parser`", 'Ratio'], rows),
  ];
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
