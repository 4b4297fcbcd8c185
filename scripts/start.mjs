// From a fresh clone to a plan on the screen and the extension in VS Code.
import fs from 'node:fs';
import path from 'node:path';
import { installDependencies, root, runLauncher, runNode } from './run.mjs';

const example = ['examples/harbour/domain.pddl', 'examples/harbour/problem.pddl'];
const { name, version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const vsix = path.join(root, `${name}-${version}.vsix`);

await step('Installing', installDependencies);
await step('Building', () => runNode('scripts/build.mjs'));
await step(`altalt solve ${example.join(' ')}`, () => runNode('dist/cli.js', 'solve', ...example));
await step('Packaging the extension', () =>
  runNode('node_modules/@vscode/vsce/vsce', 'package', '--no-rewrite-relative-links'),
);

if ((await runLauncher('code', ['--version'], { quiet: true })).ok) {
  await step('Installing it in VS Code', () => runLauncher('code', ['--install-extension', vsix, '--force']));
  await step('Opening the examples', () => runLauncher('code', ['examples', example[1]]));
} else {
  console.log(`
VS Code's \`code\` is not on the PATH. To use the extension, in VS Code:
  1. run "Extensions: Install from VSIX..." and choose ${vsix}
  2. open the folder ${path.join(root, 'examples')}`);
}

async function step(title, work) {
  console.log(`\n== ${title}`);
  if ((await work()).ok) return;
  console.error(`Failed: ${title}`);
  process.exit(1);
}
