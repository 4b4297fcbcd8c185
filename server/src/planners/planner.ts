/** A planner that the user has installed, ready to be started. */
export interface OtherPlanner {
  readonly name: string;
  /** The program, then its arguments. They may hold the `PLACEHOLDERS`. */
  readonly command: readonly string[];
  /** The folder that it runs in. Without one, it gets an empty folder that is removed afterwards. */
  readonly cwd?: string;
  /** Where it was found. */
  readonly source: 'PATH' | 'altalt.planners' | 'pddl.planners';
  /** Why it cannot be started, where its setting shows that already. */
  readonly fault?: string;
}

/** The names that stand as `$(name)` in a command. */
export const PLACEHOLDERS = ['domain', 'problem', 'plan', 'timeLimit'] as const;

/** The machine's programs. A browser has none. */
export interface Programs {
  readonly home: string;
  /** The file that a program's name on the `PATH`, or its path, stands for. */
  find(program: string): string | undefined;
  /** The absolute path of a file or folder, if there is one. A relative path starts at `folder`. */
  locate(path: string, folder?: string): string | undefined;
  /** Never rejects. When it settles, the program and all that it started have been ended. */
  run(order: RunOrder): Promise<Run>;
}

export interface RunOrder extends Pick<OtherPlanner, 'command' | 'cwd'> {
  readonly domain: string;
  readonly problem: string;
  /** Seconds. */
  readonly timeLimit: number;
  readonly stop: AbortSignal;
  onOutput(text: string): void;
}

export interface Run {
  readonly end: RunEnd;
  /** The end of what it printed, on both streams. */
  readonly output: string;
  /** The end of what it printed on standard output. */
  readonly stdout: string;
  /** The texts of the plan files that it wrote, the last one first. */
  readonly planFiles: readonly string[];
  readonly ms: number;
}

export type RunEnd =
  | { readonly kind: 'exit'; readonly code: number }
  | { readonly kind: 'signal'; readonly signal: string }
  | { readonly kind: 'not-started'; readonly reason: string }
  | { readonly kind: 'time-limit' | 'stopped' };

/** In characters. */
export const MAX_OUTPUT_KEPT = 2_000_000;
