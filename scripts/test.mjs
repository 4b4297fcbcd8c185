// Runs every check, also after one has failed, and ends on one line of totals.
import { stripVTControlCharacters } from 'node:util';
import { installDependencies, run, runNode } from './run.mjs';

const typedProjects = [
  'planner-core',
  'server',
  'server/src/browser',
  'client',
  'client/src/browser',
  'client/src/webview',
  'test/editor',
];

const EDITOR_SUITES = ['node_modules/tsx/dist/cli.mjs', 'test/editor/run.ts'];

const totals = { passing: 0, failing: 0, pending: 0 };
const failedSteps = [];

if (
  (await step('Install', installDependencies)) &&
  (await step('Build', () => runNode('scripts/build.mjs')))
) {
  // The tests keep one core busy, so the other checks the source and the web build. That is reported afterwards.
  const checks = onOtherCore();
  await step('Tests', () => runNode('node_modules/mocha/bin/mocha.js', 'test/**/*.test.ts'));
  for (const [title, outcome] of await checks)
    await step(title, () => (process.stdout.write(outcome.output), outcome));
  await step('Editor', () => runNode(...EDITOR_SUITES, '--installed'));
}

if (failedSteps.length > 0) console.log(`\nFailed: ${failedSteps.join(', ')}`);
const skipped = totals.pending > 0 ? `, ${totals.pending} skipped` : '';
console.log(`\n${totals.passing} passed, ${totals.failing} failed${skipped}`);
process.exitCode = totals.failing > 0 ? 1 : 0;

async function onOtherCore() {
  const quietly = (...args) => run(process.execPath, args, { quiet: true });
  const outcomes = [['Lint', await quietly('node_modules/eslint/bin/eslint.js', '.')]];
  for (const project of typedProjects)
    outcomes.push([`Types of ${project}`, await quietly('node_modules/typescript/bin/tsc', '-p', project)]);
  outcomes.push(['Editor on the web', await quietly(...EDITOR_SUITES, '--as-built')]);
  return outcomes;
}

/** A step that fails with no failing test to show for it counts as one failure. */
async function step(title, work) {
  console.log(`\n== ${title}`);
  const { ok, output } = await work();
  const failingBefore = totals.failing;
  for (const [, count, kind] of stripVTControlCharacters(output).matchAll(
    /^ +(\d+) (passing|failing|pending)\b/gm,
  ))
    totals[kind] += Number(count);
  if (!ok) failedSteps.push(title);
  if (!ok && totals.failing === failingBefore) totals.failing++;
  return ok;
}
