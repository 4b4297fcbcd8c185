// The rules of docs/architecture.md on what each folder may know, as ESLint settings.
import { builtinModules } from 'node:module';

/** Each folder of planner-core, and the folders that it may import. All may import `collections` and `ordering`. */
const coreLayers = {
  syntax: [],
  model: ['syntax'],
  plan: ['syntax', 'model'],
  ground: ['syntax', 'model'],
  graph: ['ground'],
  heuristics: ['ground', 'graph'],
  numeric: ['model', 'ground', 'graph'],
  altalt: ['ground', 'graph', 'heuristics'],
  forward: ['model', 'ground', 'graph', 'heuristics', 'numeric'],
  bounds: ['ground', 'graph'],
  tighten: ['ground', 'graph', 'heuristics', 'bounds'],
  errands: ['ground', 'bounds', 'tighten'],
  symmetry: ['ground'],
  optimize: ['model', 'ground', 'graph', 'numeric', 'forward', 'symmetry'],
  temporal: ['syntax', 'model', 'plan', 'ground', 'graph', 'heuristics', 'numeric', 'forward', 'optimize'],
  invariants: ['syntax', 'model', 'plan'],
  explain: [
    'bounds',
    'syntax',
    'model',
    'plan',
    'ground',
    'graph',
    'heuristics',
    'numeric',
    'temporal',
    'invariants',
  ],
};
const coreBase = ['collections', 'ordering'];
const coreParts = [...coreBase, ...Object.keys(coreLayers), 'solve', 'library', 'index'];

/** The same for the server, but for its entries `cli`, `node` and `browser`, which may import all of these. */
const serverLayers = {
  files: [],
  jobs: [],
  workspace: ['files', 'jobs', 'protocol'],
  features: ['files', 'jobs', 'protocol', 'workspace'],
  suites: ['files', 'jobs', 'workspace', 'features'],
  planners: ['files', 'workspace', 'features'],
  session: ['files', 'jobs', 'protocol', 'workspace', 'features', 'suites', 'planners'],
};
const serverParts = [...Object.keys(serverLayers), 'protocol', 'start', 'cli', 'node', 'browser'];

const ALSO_IN_BROWSER = 'This code also runs in a browser.';
const noNode = {
  regex: `^(node:|(${builtinModules.join('|')})$|vscode-language\\w+/node$)`,
  message: ALSO_IN_BROWSER,
};
const noBrowser = { regex: '^vscode-language\\w+/browser$', message: 'This code also runs in Node.' };
const noEditor = { regex: '^vscode$', message: 'Only the extension host has the editor API.' };
const noClient = { regex: '/client/src/', message: 'Imports flow from client to server to planner-core.' };
const noLsp = { regex: '^vscode-(languageserver|jsonrpc)', message: 'Jobs know nothing of LSP.' };
const noConnection = {
  regex: '^vscode-(languageserver|jsonrpc)',
  importNamePattern: 'Connection$',
  message: 'Only session/ talks to the client.',
};
const typesOnly = {
  regex: '/(server/src/(?!protocol$)|planner-core/src/)',
  allowTypeImports: true,
  message: 'The client reaches the planner through the protocol.',
};
const pureCore = [
  noNode,
  { regex: '^vscode|/(server|client)/src/', message: 'planner-core is a pure library.' },
];
const portableServer = [noEditor, noClient, noNode, noBrowser];
const serverExtras = {
  files: [noLsp],
  jobs: [noLsp],
  workspace: [noConnection],
  features: [noConnection],
  suites: [noLsp],
  planners: [noLsp],
};

function forbid(files, patterns) {
  return { files: [files], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

/** One setting for each depth, since `../graph` is another layer only if the `..` leave this one. */
function layer(root, parts, name, allowed, patterns) {
  const others = parts.filter((part) => part !== name && !allowed.includes(part));
  const message = `Of the folders beside it, ${name}/ may import only: ${allowed.join(', ') || 'none'}.`;
  return [1, 2, 3, 4].map((depth) =>
    forbid(`${root}/${name}/${'*/'.repeat(depth - 1)}*.ts`, [
      ...patterns,
      { regex: `^(\\.\\./){${depth}}(${others.join('|')})(/|$)`, message },
    ]),
  );
}

const coreLayer = (name, allowed) => layer('planner-core/src', coreParts, name, allowed, pureCore);

/** Of two settings that match a file, the later one counts. */
export const importRules = [
  forbid('planner-core/src/**', pureCore),
  ...coreLayer('collections', []),
  ...coreLayer('ordering', ['collections']),
  ...Object.entries(coreLayers).flatMap(([name, allowed]) => coreLayer(name, [...coreBase, ...allowed])),

  forbid('server/src/**', portableServer),
  ...Object.entries(serverLayers).flatMap(([name, allowed]) =>
    layer('server/src', serverParts, name, allowed, [...portableServer, ...(serverExtras[name] ?? [])]),
  ),
  forbid('server/src/{cli,node}/**', [noEditor, noClient]),
  forbid('server/src/browser/**', [noEditor, noClient, noNode]),
  {
    files: ['server/src/**'],
    ignores: ['server/src/{cli,node}/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['process', 'Buffer', 'require', '__dirname'].map((name) => ({ name, message: ALSO_IN_BROWSER })),
      ],
    },
  },

  forbid('client/src/**', [typesOnly, noNode]),
  forbid('client/src/node/**', [typesOnly]),
  forbid('client/src/webview/**', [typesOnly, noNode, noEditor]),
];
