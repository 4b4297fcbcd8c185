import { CHOICES } from '../../../../planner-core/src/solve/options';

export interface Flag {
  /** A list of words, or the name of a number. Absent for a switch. */
  readonly takes?: readonly string[] | string;
  /** For a number, which otherwise must be above 0. */
  readonly allowsZero?: boolean;
  readonly help: string;
}

export const FLAGS = {
  engine: { takes: CHOICES.engine, help: 'auto starts with AltAlt^p and backs it up with forward search' },
  objective: {
    takes: CHOICES.objective,
    help: "What to minimise. auto is the problem's metric, else the makespan or the steps",
  },
  'time-limit': { takes: 'S', help: 'Seconds for the whole run (60)' },
  'memory-limit': { takes: 'MB', help: 'Megabytes for the planner (2048)' },
  improve: {
    takes: 'S',
    allowsZero: true,
    help: 'Seconds spent improving the plan (2; 0 under a named engine)',
  },
  separation: { takes: 'T', help: 'The time between dependent events of durative actions (0.001)' },
  heuristic: { takes: CHOICES.heuristic, help: 'The estimate that guides regression' },
  weight: { takes: 'W', allowsZero: true, help: 'The weight of the estimate in best-first search (5)' },
  graph: { takes: CHOICES.graph, help: 'The kind of planning graph (serial under --engine altalt)' },
  grow: { takes: CHOICES.grow, help: 'How far the graph is grown' },
  pushup: { takes: CHOICES.pushup, help: 'Moves actions into later steps during the search' },
  'no-fatten': { help: 'Regresses over one action at a time' },
  'no-secondary': { help: 'Leaves in actions that undo each other, or that one action could replace' },
  deorder: { help: 'De-orders the plan that a named engine found' },
  trace: { help: "Adds AltAlt^p's search, expansion by expansion, below the plan" },
  sequential: { help: 'Gives each action a time of its own' },
  fix: { help: 'First applies the quick fixes that are certain to the files given' },
  write: { help: 'Rewrites the files, in their own encoding and line ends' },
  check: { help: 'Only lists the files that would change, and exits with 1 if there are any' },
  stdio: { help: 'Speaks LSP on standard input and output' },
  json: { help: 'Prints one JSON object, whatever the outcome' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

export type Flags = {
  readonly [Name in FlagName]?: (typeof FLAGS)[Name] extends { takes: infer Takes }
    ? Takes extends readonly (infer Word)[]
      ? Word
      : number
    : true;
};

/** What a command is run with. */
export interface Arguments {
  readonly operands: readonly string[];
  readonly flags: Flags;
}
