// Bundles every entry point into dist/. Names on the command line pick some of them.
import fs from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';

const node = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };
const browser = { platform: 'browser', format: 'iife', target: 'es2023' };

// A command waits for Node to parse these two at every start. They show no stack traces, so they need no names.
const minified = { ...node, minify: true };

const bundles = {
  cli: { ...minified, entry: 'server/src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  server: { ...node, entry: 'server/src/node/main.ts' },
  planner: { ...node, entry: 'server/src/node/planner.ts' },
  worker: { ...minified, entry: 'server/src/node/worker.ts' },
  index: { ...node, entry: 'planner-core/src/index.ts' },
  extension: { ...node, entry: 'client/src/node/main.ts', external: ['vscode'] },
  'browser/extension': {
    ...browser,
    format: 'cjs',
    entry: 'client/src/browser/main.ts',
    external: ['vscode'],
  },
  'browser/server': { ...browser, entry: 'server/src/browser/main.ts' },
  'browser/worker': { ...browser, entry: 'server/src/browser/worker.ts' },
  'webview/plan': { ...browser, entry: 'client/src/webview/plan/main.ts' },
  'webview/graph': { ...browser, entry: 'client/src/webview/graph/main.ts' },
  'webview/state': { ...browser, entry: 'client/src/webview/state/main.ts' },
  'webview/suite': { ...browser, entry: 'client/src/webview/suite/main.ts' },
  'webview/search': { ...browser, entry: 'client/src/webview/search/main.ts' },
};

const isWhole = process.argv.length === 2;
const names = isWhole ? Object.keys(bundles) : process.argv.slice(2);
const unknown = names.find((name) => !Object.hasOwn(bundles, name));
if (unknown !== undefined) {
  console.error(`There is no bundle ${unknown}. The bundles are ${Object.keys(bundles).join(', ')}.`);
  process.exit(2);
}
const results = await Promise.allSettled(
  names.map((name) => {
    const { entry, ...options } = bundles[name];
    return build({
      ...options,
      entryPoints: [entry],
      outfile: `dist/${name}.js`,
      bundle: true,
      sourcemap: true,
      metafile: true,
    });
  }),
);
if (results.some(({ status }) => status === 'rejected')) process.exit(1);

if (names.includes('cli')) fs.chmodSync('dist/cli.js', 0o755);
if (isWhole)
  fs.writeFileSync(
    'dist/NOTICES.txt',
    noticesFor(results.flatMap(({ value }) => Object.keys(value.metafile.inputs))),
  );
