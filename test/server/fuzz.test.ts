import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { LSPErrorCodes } from 'vscode-languageserver';
import { closeEditors, startEditor } from './editor';
import { DOMAIN, PLAN, PROBLEM } from './ferry';

/** For a long run: `FUZZ_RUNS=20000 FUZZ_SEED=7 npx mocha test/server/fuzz.test.ts`. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 40);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const EXAMPLES = join(__dirname, '../../examples');
const TASKS = [
  [DOMAIN, PROBLEM, PLAN],
  [DOMAIN, DOMAIN + PROBLEM, PLAN.replace(/^\(/gm, '0: (')],
  ...readdirSync(EXAMPLES, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) =>
      ['domain', 'problem'].map((file) => readFileSync(join(EXAMPLES, name, `${file}.pddl`), 'utf8')),
    )
    .map((texts) => [...texts, PLAN]),
];
const NAMES = ['domain.pddl', 'problem.pddl', 'problem.plan'];
const SCRAPS = [
  ...'( ) () ? : - ; \r \r\n \n \t \u00a0 \uFEFF 🚢 ``` 1.5 __proto__ constructor ?x object (either (and (not (= (at (define'.split(
    ' ',
  ),
  ...[
    '',
    ' ',
    '(:action ',
    '(:derived (',
    '(forall (?x - ',
    '(when ',
    '(at start ',
    ':parameters (',
    '(:goal ',
    '(:functions (f',
    '(preference p ',
  ],
  ...[
    '(:durative-action a :condition ',
    '(:constraints (always ',
    '(:metric minimize ',
    '(define (problem p) ',
    '(define (domain ',
  ],
];

const mutation = fc.record({
  file: fc.nat(2),
  at: fc.noBias(fc.nat(9999)),
  length: fc.constantFrom(0, 0, 1, 2, 7, 40, 9999),
  scrap: fc.constantFrom(...SCRAPS),
});

/** What long runs have found: the task, the mutations and a place to ask at. */
const FINDS = [[0, [{ file: 0, at: DOMAIN.lastIndexOf('?c - car') + 1, length: 0, scrap: '\r' }], 0]];

const AT_CURSOR = [
  'hover',
  'completion',
  'signatureHelp',
  'definition',
  'references',
  'documentHighlight',
  'prepareRename',
  'rename',
  'prepareTypeHierarchy',
  'selectionRange',
  'codeAction',
];
const ON_FILE = [
  'documentSymbol',
  'foldingRange',
  'codeLens',
  'inlayHint',
  'formatting',
  'semanticTokens/full',
  'codeAction',
];

describe('server: every feature on broken text', () => {
  after(closeEditors);

  it('never throws, and keeps every range inside its document', async function () {
    this.timeout(120_000 + RUNS * 500);
    const editor = await startEditor();

    const property = fc.asyncProperty(
      fc.nat(TASKS.length - 1),
      fc.array(mutation, { minLength: 1, maxLength: 5 }),
      fc.noBias(fc.nat(9999)),
      async (task, mutations, place) => {
        const texts = [...TASKS[task]];
        const cursors = [];
        for (const { file, at, length, scrap } of mutations) {
          const start = at % (texts[file].length + 1);
          texts[file] = texts[file].slice(0, start) + scrap + texts[file].slice(start + length);
          cursors.push([file, start + scrap.length]);
        }
        NAMES.forEach((name, i) => editor.open(name, texts[i]));
        editor.heard.length = 0;
        try {
          await editor.latest('altalt/statusChanged', NAMES[1], ({ state }) => state !== 'analysing');
          const anywhere = texts.map((text, file) => [file, place % (text.length + 1)]);
          await Promise.all([
            ...[...cursors, ...anywhere].flatMap(([file, offset]) =>
              AT_CURSOR.map((feature) => check(editor, feature, NAMES[file], offset)),
            ),
            ...NAMES.flatMap((name) => ON_FILE.map((feature) => check(editor, feature, name))),
          ]);
          for (const name of NAMES) checkRanges(editor, await editor.diagnostics(name), editor.uri(name));
          assert.deepEqual(editor.all('window/logMessage'), []);
          assert.deepEqual(editor.all('window/showMessage'), []);
        } finally {
          NAMES.forEach((name) => editor.close(name));
        }
      },
    );
    await fc.assert(property, { numRuns: RUNS, seed: SEED, examples: FINDS });
  });
});

async function check(editor, feature, name, offset?) {
  const document = editor.document(name);
  const position = document.positionAt(offset ?? 0);
  const params = {
    ...editor.whole(name),
    ...(offset !== undefined && {
      position,
      positions: [position],
      range: { start: position, end: position },
    }),
    newName: 'fresh',
    context: { includeDeclaration: true, diagnostics: [] },
    options: { tabSize: 2, insertSpaces: true },
  };
  const answer = await editor.request(`textDocument/${feature}`, params).catch((refusal) => {
    assert.equal(refusal.code, LSPErrorCodes.RequestFailed, refusal.message);
  });
  checkRanges(editor, answer, document.uri);
  for (let i = 0, line = 0, column = 0; i < answer?.data?.length; i += 5) {
    const [lines, columns, length] = answer.data.slice(i, i + 3);
    assert.ok(lines >= 0 && columns >= 0 && length > 0, 'tokens are out of order');
    [line, column] = [line + lines, columns + (lines === 0 ? column : 0)];
    checkRanges(editor, { line, character: column + length }, document.uri);
  }
}

function checkRanges(editor, value, outerUri) {
  if (typeof value !== 'object' || value === null) return;
  const document = editor.document(value.uri ?? value.textDocument?.uri ?? outerUri);
  const offsets = ({ start, end }) => [document.offsetAt(start), document.offsetAt(end)];
  const assertInside = (inner, outer) => {
    const [[start, end], [from, to]] = [offsets(inner), offsets(outer)];
    assert.ok(from <= start && start <= end && end <= to, `${start}-${end} is not inside ${from}-${to}`);
  };
  if ('character' in value) assert.deepEqual(value, document.positionAt(document.offsetAt(value)));
  if ('endLine' in value) assert.ok(value.startLine < value.endLine && value.endLine < document.lineCount);
  if (value.range) assertInside(value.selectionRange ?? value.range, value.range);
  if (value.parent) assertInside(value.range, value.parent.range);
  if ('name' in value) assert.notEqual(value.name.trim(), '');
  for (const child of value.children ?? []) assertInside(child.range, value.range);
  for (const inner of Object.values(value)) checkRanges(editor, inner, document.uri);
}
