import { Exit } from '../exit';
import type { Arguments, FlagName } from './flags';

export interface Command {
  readonly name: string;
  /** The last one may end in `...`. */
  readonly operands: readonly string[];
  readonly flags: readonly FlagName[];
  readonly help: string;
  /** Gives the exit code. */
  run(given: Arguments): Promise<number>;
}

const LIMITS = ['time-limit', 'memory-limit'] as const;
const SEARCH = ['heuristic', 'weight', 'graph', 'grow', 'pushup', 'no-fatten', 'no-secondary'] as const;

/** Each is imported when it runs, so that start-up pays for one command only. */
export const COMMANDS: readonly Command[] = [
  {
    name: 'solve',
    operands: ['DOMAIN', 'PROBLEM'],
    flags: [
      'engine',
      'objective',
      ...LIMITS,
      'improve',
      'separation',
      ...SEARCH,
      'deorder',
      'trace',
      'sequential',
      'json',
    ],
    help: 'Finds a parallel plan, and prints it as a plan file',
    run: async (given) => (await import('../commands/solve')).solve(given),
  },
  {
    name: 'check',
    operands: ['FILE...'],
    flags: ['fix', 'json'],
    help: "Prints the editor's diagnostics for domains, problems, plans, or folders of them",
    run: async (given) => (await import('../commands/check')).check(given),
  },
  {
    name: 'levels',
    operands: ['DOMAIN', 'PROBLEM'],
    flags: ['graph', ...LIMITS, 'json'],
    help: "Prints ground-action counts and the goals' levels in the planning graph",
    run: async (given) => (await import('../commands/levels')).levels(given),
  },
  {
    name: 'validate',
    operands: ['DOMAIN', 'PROBLEM', 'PLAN'],
    flags: ['json'],
    help: 'Says whether a sequential or parallel plan is valid, and why not',
    run: async (given) => (await import('../commands/plans')).validate(given),
  },
  {
    name: 'deorder',
    operands: ['DOMAIN', 'PROBLEM', 'PLAN'],
    flags: ['json'],
    help: "Moves each of a plan's actions to the earliest step that it can have",
    run: async (given) => (await import('../commands/plans')).deorder(given),
  },
  {
    name: 'parallelize',
    operands: ['DOMAIN', 'PROBLEM', 'PLAN'],
    flags: [...LIMITS, 'improve', 'separation', 'json'],
    help: 'De-orders a plan, then searches for a shorter one that is no worse by the metric',
    run: async (given) => (await import('../commands/plans')).parallelize(given),
  },
  {
    name: 'test',
    operands: ['PATH...'],
    flags: ['engine', 'objective', ...LIMITS, 'improve', 'separation', 'json'],
    help: 'Runs the cases of .ptest.json files, or solves every problem in a folder. Limits are for each case',
    run: async (given) => (await import('../commands/test')).test(given),
  },
  {
    name: 'format',
    operands: ['FILE...'],
    flags: ['write', 'check', 'json'],
    help: 'Formats domains and problems',
    run: async (given) => (await import('../commands/format')).format(given),
  },
  {
    name: 'lsp',
    operands: [],
    flags: ['stdio'],
    help: 'Runs the language server, for any editor',
    run() {
      // A bundle of its own, which starts serving as it loads, on the transport that the command line names.
      process.argv.push('--stdio');
      process.getBuiltinModule('node:module').createRequire(__filename)('./server.js');
      return Promise.resolve(Exit.yes);
    },
  },
];
