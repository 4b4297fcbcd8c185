import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each folder of planner-core, and the folders that it may import. */
const coreLayers = {
  collections: [],
  syntax: ['collections'],
  model: ['collections', 'syntax'],
  plan: ['collections', 'syntax', 'model'],
  ground: ['collections', 'syntax', 'model'],
  graph: ['collections', 'ground'],
  heuristics: ['collections', 'ground', 'graph'],
  altalt: ['collections', 'ground', 'graph', 'heuristics'],
  forward: ['collections', 'ground', 'graph', 'heuristics'],
  tighten: ['collections', 'ground', 'graph', 'heuristics'],
  explain: ['collections', 'syntax', 'model', 'plan', 'ground', 'graph', 'heuristics'],
};

const noNode = { regex: '^node:', message: 'This code also runs in a browser.' };
const noEditor = { regex: '^vscode$', message: 'Only the extension host has the editor API.' };
const noClient = { regex: '/client/src/', message: 'Imports flow from client to server to planner-core.' };
const pureCore = [
  noNode,
  { regex: '^vscode|/(server|client)/src/', message: 'planner-core is a pure library.' },
];
const typesOnly = {
  regex: '/(server/src/(?!protocol$)|planner-core/src/)',
  allowTypeImports: true,
  message: 'The client reaches the planner through the protocol.',
};

function forbid(files, patterns, ignores = []) {
  return { files, ignores, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function coreLayer([layer, allowed]) {
  const above = [...Object.keys(coreLayers), 'solve', 'library', 'index'].filter(
    (name) => name !== layer && !allowed.includes(name),
  );
  const message = `${layer}/ may import only: ${allowed.join(', ')}.`;
  return forbid(
    [`planner-core/src/${layer}/**`],
    [...pureCore, { regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message }],
  );
}

export default ts.config(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{planner-core,server,client}/src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      'max-lines': ['error', { max: 400 }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  forbid(['planner-core/src/**'], pureCore),
  ...Object.entries(coreLayers).map(coreLayer),
  forbid(['server/src/**'], [noEditor, noClient]),
  forbid(['server/src/**'], [noEditor, noClient, noNode], ['server/src/{cli,node}/**']),
  forbid(['client/src/**'], [typesOnly, noNode], ['client/src/node/**']),
  forbid(['client/src/node/**'], [typesOnly]),
  forbid(['client/src/webview/**'], [typesOnly, noNode, noEditor]),
);
