// The other planners: how each is started, and where its plan is found.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../processes';
import { type BenchTask, traitsOf } from '../tasks';
import { measureProcess } from './measure';
import { asSequence, planInLastFile, planOfFF, planOfMadagascar, planAfter } from './peer-plans';
import { type Attempt, FILES, type Planner, type Trial } from './planner';

const FF_FILES = ['-o', FILES[0], '-f', FILES[1]];
/** Fast Downward's exit code for a task that the chosen search does not support. */
const SEARCH_UNSUPPORTED = 34;

interface Program {
  /** Its names on the PATH. */
  readonly names: readonly string[];
  /** It reads only lower case. */
  readonly isLowerCase?: boolean;
  takes?(task: BenchTask): boolean;
  plan(stdout: string, folder: string): string | undefined;
}

const isDurative = (task: BenchTask) => traitsOf(task).isDurative;
const isNotDurative = (task: BenchTask) => !isDurative(task);

const FF: Program = { names: ['ff'], plan: planOfFF };
const METRIC_FF: Program = { names: ['metric-ff'], takes: isNotDurative, plan: planOfFF };
const MADAGASCAR: Program = { names: ['MpC'], plan: planOfMadagascar };
const LPG: Program = { names: ['lpg', 'lpg-td'], plan: (_, folder) => planInLastFile(folder, /\.SOL$/) };
const OPTIC: Program = {
  names: ['optic', 'optic-clp'],
  takes: isDurative,
  plan: (stdout) => planAfter(';;;; Solution Found', stdout),
};
const ENHSP: Program = {
  names: ['enhsp'],
  isLowerCase: true,
  takes: isNotDurative,
  plan: (stdout) => planAfter('Problem Solved', stdout),
};
const DOWNWARD: Program = {
  names: ['fast-downward.py', 'fast-downward'],
  plan: (_, folder) => planInLastFile(folder, /^sas_plan/),
};

export const PEERS: readonly Planner[] = [
  peer('ff', 'FF', FF, FF_FILES),
  peer('madagascar', 'Madagascar', MADAGASCAR, ['-P', '1', ...FILES]),
  peer('fast-downward', 'Fast Downward', DOWNWARD, ['--alias', 'lama-first', ...FILES]),
  { ...peer('lama', 'Fast Downward, LAMA', DOWNWARD, ['--alias', 'lama', ...FILES]), isAnytime: true },
  { ...peer('astar', 'Fast Downward, A*', DOWNWARD, aStar('lmcut')), isAnytime: true, run: optimalPlan },
  peer('metric-ff', 'Metric-FF', METRIC_FF, [...FF_FILES, '-s', '0']),
  peer('enhsp', 'ENHSP', ENHSP, [...FF_FILES, '-planner', 'sat-hmrph']),
  peer('enhsp-jumps', 'ENHSP with jumps', ENHSP, [...FF_FILES, '-planner', 'sat-hmrphj']),
  peer('optic', 'OPTIC', OPTIC, ['-N', ...FILES]),
  peer('lpg', 'LPG', LPG, lpgPlans(1)),
  peer('lpg-second', 'LPG, second plan', LPG, lpgPlans(2)),
  { ...peer('lpg-anytime', 'LPG, anytime', LPG, lpgPlans(1000)), isAnytime: true },
];

function aStar(heuristic: string): string[] {
  return [...FILES, '--search', `astar(${heuristic}())`];
}

function lpgPlans(count: number): string[] {
  return [...FF_FILES, '-n', String(count), '-seed', '1'];
}

function peer(id: string, label: string, program: Program, args: string[]): Planner {
  const command = [program.names[0], ...args].join(' ');
  return {
    id,
    label,
    side: 'peer',
    command,
    version: command,
    isMissing: !findOnPath(...program.names),
    takes: program.takes,
    run: async (trial) => (await start(program, args, trial)).attempt,
  };
}

/** LM-cut takes neither conditional effects nor derived predicates. Blind search stands in there. */
async function optimalPlan(trial: Trial): Promise<Attempt> {
  const informed = await start(DOWNWARD, aStar('lmcut'), trial);
  const { attempt } =
    informed.code === SEARCH_UNSUPPORTED ? await start(DOWNWARD, aStar('blind'), trial) : informed;
  return { ...attempt, claim: { isOptimal: trial.measure === 'value' } };
}

async function start(program: Program, args: string[], trial: Trial) {
  for (const file of program.isLowerCase ? FILES : []) {
    const path = join(trial.folder, file);
    writeFileSync(path, readFileSync(path, 'utf8').toLowerCase());
  }
  const { code, stdout, ms, peakMb } = await measureProcess(
    [String(findOnPath(...program.names)), ...args],
    trial,
  );
  const plan = program.plan(stdout, trial.folder);
  // LPG gives plain actions times and durations too, by a rule for sharing a step that is not ours.
  return { code, attempt: { ms, peakMb, plan: plan && isNotDurative(trial.task) ? asSequence(plan) : plan } };
}
