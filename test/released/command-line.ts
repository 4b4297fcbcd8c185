import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { FILES, shapeOf } from './facts';

const TASK = 'domain.pddl problem.pddl';
const LIMITS = '--time-limit 100 --memory-limit 999';

/** Between them these use every command, every flag and each of its values, and end in every status. */
const RUNS = {
  solved: `solve ${TASK} --engine auto --improve 0 ${LIMITS}`,
  traced: `solve ${TASK} --engine altalt-p --heuristic adjsum2m --graph parallel --grow level-off --pushup on --trace`,
  altalt: `solve ${TASK} --engine altalt --heuristic sum --weight 2 --graph serial --grow goals --pushup off --deorder`,
  forward: `solve ${TASK} --engine forward --pushup aggressive --no-fatten --no-secondary --sequential`,
  unsolvable: 'solve domain.pddl unsolvable.pddl',
  mistaken: 'solve domain.pddl mistaken.pddl',
  unsupported: 'solve unsupported.pddl unsupported.pddl',
  limit: 'solve endless.pddl endless.pddl --time-limit 0.1',
  usage: 'solve --no-such-flag',
  checked: 'check domain.pddl unsolvable.pddl',
  checkFailed: 'check mistaken.pddl',
  levels: `levels domain.pddl unsolvable.pddl --graph serial ${LIMITS}`,
  valid: `validate ${TASK} spread.plan`,
  invalid: `validate ${TASK} invalid.plan`,
  deordered: `deorder ${TASK} sequential.plan`,
  parallelized: `parallelize ${TASK} sequential.plan --improve 1 ${LIMITS}`,
  formatted: 'format mistaken.pddl',
  unformatted: 'format --check mistaken.pddl',
  unwritten: 'format --write missing.pddl',
  help: 'lsp --stdio --help',
  version: '--version',
};

export function commandLineFacts(root: string): string[] {
  return Object.entries(RUNS).flatMap(([name, words]) => {
    const args = [join(root, 'dist/cli.js'), ...words.split(' '), '--json'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd: FILES, encoding: 'utf8' });
    const answer = JSON.parse(stdout);
    // Which figures are known at a time limit depends on the machine's speed.
    if (answer.status === 'limit') delete answer.stats;
    return [`altalt ${words} exits with ${status}`, ...shapeOf(answer, name)];
  });
}
