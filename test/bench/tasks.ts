import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';

export interface BenchTask {
  /** The problem's path below the folder, or as the table has it. */
  readonly name: string;
  readonly domain: string;
  readonly problem: string;
  readonly optimum?: number;
  readonly bestKnown?: number;
}

/** The tasks below a folder, or those of a table with the columns `domain` and `problem`. */
export function readTasks(path: string): BenchTask[] {
  return statSync(path).isDirectory() ? tasksBelow(resolve(path)) : tasksOfTable(resolve(path));
}

function tasksOfTable(path: string): BenchTask[] {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '')
    .map((line) => line.split('\t'));
  return rows.map((row) => {
    const cell = (column: string) => row[header.indexOf(column)];
    const number = (column: string) => (cell(column) ? Number(cell(column)) : undefined);
    return {
      name: cell('problem'),
      domain: join(dirname(path), cell('domain')),
      problem: join(dirname(path), cell('problem')),
      optimum: number('optimum'),
      bestKnown: number('best_known'),
    };
  });
}

function tasksBelow(root: string): BenchTask[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.pddl') && !/domain/i.test(basename(path)))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .flatMap((path) => {
      const problem = join(root, path);
      const domain = domainOf(problem);
      return domain ? [{ name: relative(root, problem), domain, problem }] : [];
    });
}

/** By the competitions' ways of naming files. */
function domainOf(problem: string): string | undefined {
  const stem = basename(problem, '.pddl');
  const number = stem.split('-')[0];
  return [`${stem}-domain`, `${number}-domain`, `domain_${stem}`, `domain-${stem}`, 'domain', '../domain']
    .map((name) => join(dirname(problem), `${name}.pddl`))
    .find(existsSync);
}

export function sourcesOf({ domain, problem }: BenchTask) {
  const source = (file: string) => ({ file, text: readFileSync(file, 'utf8') });
  return { domain: source(domain), problem: source(problem) };
}

/** The name of the task's folder. */
export function familyOf(task: BenchTask): string {
  return basename(dirname(task.problem));
}
