import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BenchTask } from '../tasks';
import type { Judgement } from './judge';
import type { Attempt, Planner } from './planner';

export interface Run {
  readonly attempt: Attempt;
  readonly judgement: Judgement;
  /** When the command that made this run began. Runs with the same `session` were side by side. */
  readonly session: string;
  readonly hardware: string;
  /** How many tasks ran at a time. */
  readonly jobs: number;
}

interface Stored {
  readonly version: string;
  /** By the task's name. */
  readonly runs: Record<string, Run>;
}

/** The runs on one table at one time limit, in a JSON file for each planner. */
export class RunStore {
  private readonly files = new Map<string, Stored>();

  constructor(private readonly folder: string) {}

  get(planner: Planner, task: BenchTask): Run | undefined {
    return this.fileOf(planner).runs[task.name];
  }

  /** A page must never mix the runs of two builds. */
  dropOtherVersion(planner: Planner): void {
    const { id, version } = planner;
    if (this.fileOf(planner).version !== version) this.files.set(id, { version, runs: {} });
  }

  set(planner: Planner, task: BenchTask, run: Run): void {
    const stored = this.fileOf(planner);
    stored.runs[task.name] = run;
    const path = this.pathOf(planner);
    mkdirSync(this.folder, { recursive: true });
    // In two moves, so that Ctrl-C cannot leave half a file.
    writeFileSync(`${path}.new`, JSON.stringify(stored));
    renameSync(`${path}.new`, path);
  }

  private fileOf(planner: Planner): Stored {
    const path = this.pathOf(planner);
    const stored: Stored =
      this.files.get(planner.id) ??
      (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : { version: planner.version, runs: {} });
    this.files.set(planner.id, stored);
    return stored;
  }

  private pathOf({ id }: Planner): string {
    return join(this.folder, `${id}.json`);
  }
}
