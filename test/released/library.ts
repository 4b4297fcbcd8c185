import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { FILES, shapeOf } from './facts';

const read = (name: string) => readFileSync(join(FILES, name), 'utf8');
const libraryAt = (root: string) => createRequire(__filename)(join(root, 'dist/index.js'));

export function libraryFacts(root: string): string[] {
  const library = libraryAt(root);
  const [domain, problem] = [read('domain.pddl'), { file: 'p', text: read('problem.pddl') }];
  const limits = { graph: 'parallel', timeLimit: 100, memoryLimit: 999 };
  const search = { engine: 'altalt-p', heuristic: 'sum', weight: 2, grow: 'goals', pushup: 'on', improve: 0 };
  const switches = { fatten: true, secondary: true, deorder: true, trace: true };
  const solved = library.solve(domain, problem, { ...limits, ...search, ...switches });
  const results = {
    solve: solved,
    check: library.check(domain, read('mistaken.pddl')),
    levels: library.levels(domain, problem, limits),
    validate: library.validate(domain, problem, solved.steps),
    deorder: library.deorder(domain, problem, read('sequential.plan')),
    format: library.format(domain),
  };
  return [...Object.keys(library).map((name) => `exports ${name}`), ...shapeOf(results, 'library')];
}

const SAVED_PLANS = [
  ['harbour-domain.pddl', 'harbour.pddl', 'harbour.plan'],
  ...['spread', 'spread-without-notice', 'sequential', 'traced'].map((name) => [
    'domain.pddl',
    'problem.pddl',
    `${name}.plan`,
  ]),
];

export function savedPlanFacts(root: string): string[] {
  return SAVED_PLANS.map((names) => {
    const { status, steps, cost } = libraryAt(root).validate(...names.map(read));
    return `${names[2]} is ${status}, at cost ${cost}: ${steps?.map((step) => step.join(' ')).join(' | ')}`;
  });
}
