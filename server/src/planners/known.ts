// The planners that need no setting: they are looked for on the PATH, and we know their arguments.

interface KnownPlanner {
  readonly name: string;
  /** The names that it is installed under. */
  readonly programs: readonly string[];
  /** Fits its file's name, whatever the version: `enhsp-20.jar`, `ff-v2.3`. */
  readonly fileName: RegExp;
  readonly args: readonly string[];
  /** Spells a file as it can read it, with the same meaning. */
  readonly respell?: (text: string) => string;
  /** What it means by each exit code. */
  readonly exits?: Readonly<Record<number, string>>;
}

const FILES = ['$(domain)', '$(problem)'];
const FLAGGED_FILES = ['-o', '$(domain)', '-f', '$(problem)'];

const FAST_DOWNWARD = {
  programs: ['fast-downward.py', 'fast-downward', 'fast-downward.sif'],
  fileName: /^fast[-_]?downward/i,
  exits: {
    10: 'it says that the task has no plan',
    11: 'it says that the task has no plan',
    12: 'its search was incomplete',
    20: 'it ran out of memory',
    22: 'it ran out of memory',
    31: 'it cannot read the task',
    33: 'its search refused its options',
    34: 'its search does not support the task',
  },
};

/** Of those that fit a file's name, the first counts. */
export const KNOWN_PLANNERS: readonly KnownPlanner[] = [
  { name: 'Fast Downward', ...FAST_DOWNWARD, args: ['--alias', 'lama-first', ...FILES] },
  { name: 'Fast Downward (optimal)', ...FAST_DOWNWARD, args: ['--alias', 'seq-opt-lmcut', ...FILES] },
  { name: 'FF', programs: ['ff'], fileName: /^ff(?![a-z])/i, args: FLAGGED_FILES },
  // Its default search refuses a problem that has no metric.
  {
    name: 'Metric-FF',
    programs: ['metric-ff'],
    fileName: /^metric[-_]?ff/i,
    args: [...FLAGGED_FILES, '-s', '0'],
    respell: (text) => text.replace(/:numeric-fluents(?=[\s)])/gi, ':fluents'),
  },
  {
    name: 'ENHSP',
    programs: ['enhsp', 'enhsp.jar'],
    fileName: /^enhsp/i,
    args: [...FLAGGED_FILES, '-planner', 'sat-hmrph'],
    respell: (text) => text.toLowerCase(),
  },
  { name: 'POPF', programs: ['popf', 'popf3-clp', 'popf2-clp', 'popf-clp'], fileName: /^popf/i, args: FILES },
  // Without -N it goes on looking for better plans until the time limit.
  {
    name: 'OPTIC',
    programs: ['optic', 'optic-clp', 'optic-cplex'],
    fileName: /^optic/i,
    args: ['-N', ...FILES],
  },
  {
    name: 'LPG',
    programs: ['lpg', 'lpg-td', 'lpg-td-1.0'],
    fileName: /^lpg/i,
    args: [...FLAGGED_FILES, '-n', '1', '-out', '$(plan)'],
  },
];

/** The planner that one of a command's words names, as in `java -jar /opt/enhsp.jar`. */
export function knownPlannerIn(command: readonly string[]): KnownPlanner | undefined {
  return command.map(knownPlannerAt).find((known) => known !== undefined);
}

/** For a command that names no files: a known planner's usual arguments, unless the user gave it others. */
export function missingArguments(command: readonly string[]): readonly string[] {
  const withoutArguments = knownPlannerIn(command.slice(-1));
  return withoutArguments?.args ?? (knownPlannerIn(command)?.args[0] === '-o' ? FLAGGED_FILES : FILES);
}

function knownPlannerAt(path: string): KnownPlanner | undefined {
  const isFile = /[\\/]|\.(py|jar|exe)$/i.test(path);
  return KNOWN_PLANNERS.find(({ programs, fileName }) =>
    isFile ? fileName.test(fileNameOf(path)) : programs.includes(path),
  );
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
