import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DIST } from '../processes';
import { readTasks, tasksOfTable } from '../tasks';
import { plannersOfBuild } from './ours';
import { PEERS } from './peers';
import type { Planner } from './planner';
import { RunStore } from './store';
import { type Suite, suiteOf } from './suites';
import { warmPlanner } from './warm';

const USAGE = `Usage: npm run bench -- FOLDER|TABLE.tsv [options]
The table's name chooses the defaults. docs/benchmarks.md has more.
  --files FOLDER     where the table's paths start (the table's folder)
  --run A,B          the planners to run; "none" only writes the page
  --baseline FOLDER  another checkout, built, to run beside each of our planners
  --filter REGEX     run only the tasks whose name matches
  --every N          run only every Nth task
  --time-limit S     for a first plan
  --cpu-time         a peer's limit is processor time, and its speed is not measured
  --keep WHICH       do not repeat stored runs: "all", or a peer's that "failed"
  --judge-again      judge all stored plans again
  --jobs N           tasks at a time (1)
  --measure M        compare plans by "steps" or by "value"
  --results FOLDER   for the stored runs (out/bench)
  --out FOLDER       for the page and its plots (docs/measured)`;

export type Options = ReturnType<typeof readOptions>;

export function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      files: { type: 'string' },
      run: { type: 'string' },
      baseline: { type: 'string' },
      filter: { type: 'string', default: '' },
      every: { type: 'string', default: '1' },
      'time-limit': { type: 'string' },
      'cpu-time': { type: 'boolean', default: false },
      keep: { type: 'string' },
      'judge-again': { type: 'boolean', default: false },
      jobs: { type: 'string', default: '1' },
      measure: { type: 'string' },
      results: { type: 'string', default: join(DIST, '../out/bench') },
      out: { type: 'string', default: 'docs/measured' },
    },
  });
  if (positionals.length !== 1) throw new Error(USAGE);
  const [path] = positionals;
  const name = basename(resolve(path), '.tsv');
  const defaults = suiteOf(name);
  const measure = oneOf('measure', values.measure ?? defaults.measure, ['steps', 'value']);
  const seconds = positive('time-limit', values['time-limit'] ?? defaults.seconds);
  const suite: Suite = { ...defaults, measure, seconds };

  const tasks = values.files ? tasksOfTable(path, values.files) : readTasks(path);
  const lost = tasks.flatMap(({ domain, problem }) => [domain, problem]).find((file) => !existsSync(file));
  if (lost) throw new Error(`${path} names ${lost}, which is not there. --files says where its paths start.`);
  const every = positive('every', values.every);
  const sample = tasks
    .filter((task) => new RegExp(values.filter).test(task.name))
    .filter((_, i) => i % every === 0);
  if (sample.length === 0)
    throw new Error(`No tasks in ${path}${values.filter && ` match ${values.filter}`}.`);

  const planners = [
    ...plannersOfBuild(DIST, 'ours'),
    warmPlanner(),
    ...(values.baseline ? plannersOfBuild(resolve(values.baseline, 'dist'), 'baseline') : []),
    ...PEERS,
  ];
  return {
    table: basename(resolve(path)),
    suite,
    tasks,
    sample,
    planners,
    chosen: choose(values.run === 'none' ? [] : (values.run?.split(',') ?? suite.planners), planners),
    store: new RunStore(join(values.results, `${name}-${measure}-${seconds}s`)),
    isCpuLimit: values['cpu-time'],
    keep: values.keep && oneOf('keep', values.keep, ['all', 'failed']),
    judgesAgain: values['judge-again'],
    jobs: Math.ceil(positive('jobs', values.jobs)),
    out: values.out,
  };
}

/** Each of ours is followed by its twin in the baseline, so that the two run under the same load. */
function choose(ids: readonly string[], planners: readonly Planner[]): Planner[] {
  return ids.flatMap((id) => {
    const named = planners.filter((planner) => planner.id === id || planner.id === `baseline-${id}`);
    if (named.length > 0) return named;
    throw new Error(`There is no planner "${id}". There are ${planners.map((one) => one.id).join(', ')}.`);
  });
}

function oneOf<const Choice extends string>(option: string, value: string, choices: Choice[]): Choice {
  const choice = choices.find((one) => one === value);
  if (choice) return choice;
  throw new Error(`--${option} is ${choices.join(' or ')}, not "${value}".`);
}

function positive(option: string, value: string | number): number {
  if (Number(value) > 0) return Number(value);
  throw new Error(`--${option} needs a number above 0, not "${value}".`);
}
