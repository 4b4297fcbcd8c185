import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';

export interface BenchTask {
  /** The problem's path below the folder, or as the table has it. */
  readonly name: string;
  readonly domain: string;
  readonly problem: string;
  /** For a task that a table names by address: the GitHub repository that it is from. */
  readonly repository?: string;
  readonly optimum?: number;
  readonly bestKnown?: number;
  /** The table says that a planner has solved it. */
  readonly isKnownSolvable?: boolean;
  /** Every plan has actions that overlap. */
  readonly needsOverlap?: boolean;
}

/** The tasks below a folder, or those of a table whose paths start at its own folder. */
export function readTasks(path: string): BenchTask[] {
  return statSync(path).isDirectory() ? tasksBelow(resolve(path)) : tasksOfTable(path, dirname(path));
}

/** The table's paths start at the folder `files`. docs/benchmark-tasks.md has its columns. */
export function tasksOfTable(path: string, files: string): BenchTask[] {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '')
    .map((line) => line.split('\t'));
  if (!header?.includes('domain') || !header.includes('problem')) {
    throw new Error(
      `The first line of ${path} must name the columns \`domain\` and \`problem\`, with tabs between.`,
    );
  }
  return rows.map((row) => {
    const cell = (column: string) => row[header.indexOf(column)] ?? '';
    const number = (column: string) => (cell(column) ? Number(cell(column)) : undefined);
    const repository = cell('repo') || undefined;
    const folder = repository ? `${repository.replace('/', '+')}/` : '';
    return {
      name: folder + cell('problem'),
      domain: resolve(files, folder + cell('domain')),
      problem: resolve(files, folder + cell('problem')),
      repository,
      optimum: number('optimum'),
      bestKnown: number('best_known'),
      isKnownSolvable: Boolean(cell('best_known') || cell('solved_by')),
      needsOverlap: cell('features').split(',').includes('concurrency'),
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
  const own = [`${stem}-domain`, `${number}-domain`, `domain_${stem}`, `domain-${stem}`];
  return [
    ...own,
    `../domains/${stem.replace('instance', 'domain')}`,
    'domain',
    '../domain',
    '../domain/domain',
  ]
    .map((name) => join(dirname(problem), `${name}.pddl`))
    .find(existsSync);
}

export function sourcesOf({ domain, problem }: BenchTask) {
  const source = (file: string) => ({ file, text: readFileSync(file, 'utf8') });
  return { domain: source(domain), problem: source(problem) };
}

/** What the task asks for. It is read from the text, so that it does not depend on the planner that is measured. */
export function traitsOf(task: BenchTask) {
  const { domain, problem } = sourcesOf(task);
  const has = ({ text }: { text: string }, form: RegExp) => form.test(text.replace(/;.*/g, ''));
  return {
    isDurative: has(domain, /\(\s*:durative-action\s/i),
    hasMetric: has(problem, /\(\s*:metric\s/i),
    isMaximised: has(problem, /\(\s*:metric\s+maximize/i),
  };
}

/** The name of the task's repository, or else of its domain's folder. */
export function familyOf(task: BenchTask): string {
  return task.repository ?? basename(dirname(task.problem).replace(/[\\/](instances|problems)$/, ''));
}
