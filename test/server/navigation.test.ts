import assert from 'node:assert/strict';
import { closeEditors, PLAIN, startEditor } from './editor';
import { DOMAIN, FERRY, ONE_BOAT, PLAN, PROBLEM } from './ferry';

const FILES = {
  ...FERRY,
  'problem.plan': PLAN,
  'far/away/shuttle.pddl': ONE_BOAT,
  'other/domain.pddl': DOMAIN.replace('ferry', 'tram'),
  'other/problem.pddl': PROBLEM.replace('Ferry', 'tram').replace('crossing', 'ride'),
};

function tree(symbols) {
  return symbols
    .map(({ name, children }) => (children?.length ? `${name}(${tree(children)})` : name))
    .join(' ');
}

describe('server: navigation', () => {
  let editor;
  before(async () => (editor = (await startEditor(FILES)).open('domain.pddl').open('problem.pddl')));
  after(closeEditors);

  const definitions = [
    ['problem.pddl', '(emp|ty ada)', 'domain.pddl:10 empty'],
    ['problem.pddl', '(empty ada|)', 'problem.pddl:3 ada'],
    ['problem.pddl', '- |boat', 'domain.pddl:3 boat'],
    ['problem.pddl', 'Fer|ry', 'domain.pddl:1 ferry'],
    ['domain.pddl', '(aboard ?|c ?b) (at ?b', 'domain.pddl:20 ?c'],
    ['problem.plan', '(sa|il', 'domain.pddl:11 sail'],
    ['problem.plan', 'v|an', 'problem.pddl:3 van'],
  ];
  for (const [name, marked, expected] of definitions) {
    it(`goes from ${marked} in ${name} to ${expected}`, async () => {
      assert.equal(editor.describe(await editor.ask('definition', name, marked)), expected);
    });
  }

  it("finds references in the domain's problems and plans, open or not, and in no others", async () => {
    const find = async (name, marked, includeDeclaration) =>
      (await editor.ask('references', name, marked, { context: { includeDeclaration } })).map((at) =>
        editor.describe(at),
      );
    assert.deepEqual(await find('domain.pddl', '(ro|ute', false), [
      'domain.pddl:13 route',
      ...Array(2).fill('problem.pddl:4 route'),
      ...Array(2).fill('far/away/shuttle.pddl:4 route'),
    ]);
    const sail = ['problem.plan:2 sail', 'problem.plan:5 sail', 'domain.pddl:11 sail'];
    assert.deepEqual(await find('problem.plan', 'sa|il', true), sail);
  });

  it('highlights what reads a predicate apart from what changes it', async () => {
    const found = await editor.ask('documentHighlight', 'domain.pddl', '(em|pty');
    assert.deepEqual(
      found.map(({ range, kind }) => [range.start.line + 1, kind]),
      [
        [10, 1],
        [17, 2],
        [18, 3],
        [22, 3],
      ],
    );
  });

  const renames = [
    [
      'predicate',
      'problem.pddl',
      '(em|pty',
      'empty',
      ['domain.pddl', 'problem.pddl', 'far/away/shuttle.pddl'],
    ],
    [
      'type',
      'domain.pddl',
      'vehicle po|rt',
      'port',
      ['domain.pddl', 'problem.pddl', 'far/away/shuttle.pddl'],
    ],
    ['action', 'domain.pddl', 'la|nd', 'land', ['domain.pddl', 'problem.plan']],
    ['object', 'problem.plan', 'mi|ni', 'mini', ['problem.pddl', 'problem.plan']],
  ];
  for (const [kind, name, marked, old, changed] of renames) {
    it(`renames the ${kind} ${old} wherever it is meant`, async () => {
      const edit = await editor.ask('rename', name, marked, { newName: 'New-1' });
      const expected = changed.map((file) => [file, FILES[file].replaceAll(old, 'New-1')]);
      assert.deepEqual(editor.applied(edit), Object.fromEntries(expected));
    });
  }

  it('renames a variable in its own action, with or without the question mark', async () => {
    const edit = await editor.ask('rename', 'domain.pddl', '(at ?b ?t|o)', { newName: 'p' });
    const [before, after] = DOMAIN.split('(:action sail');
    assert.equal(
      editor.applied(edit)['domain.pddl'],
      `${before}(:action sail${after.replaceAll('?to', '?p')}`,
    );
    assert.equal(await editor.ask('prepareRename', 'domain.pddl', ':eff|ect'), null);
  });

  it('renames constants and functions, and refuses what would clash or be captured', async () => {
    const domain = `(define (domain d) (:requirements :adl :action-costs) (:constants home) (:predicates (p ?x) (q))
      (:functions (toll ?x) (total-cost))
      (:action a :parameters (?x) :precondition (forall (?y) (p ?y))
        :effect (and (p home) (increase (total-cost) (toll ?x)))))`;
    const problem = '(define (problem p) (:domain d) (:objects shop) (:init (= (toll HOME) 1)) (:goal (q)))';
    const own = (await startEditor({ 'd.pddl': domain, 'p.pddl': problem }, PLAIN)).open('d.pddl');
    const rename = (name, marked, newName) => own.ask('rename', name, marked, { newName });
    assert.match(own.applied(await rename('d.pddl', 'ho|me', 'base'))['p.pddl'], /\(toll base\)/);
    assert.match(own.applied(await rename('d.pddl', 'to|ll', 'fee'))['p.pddl'], /\(fee HOME\)/);
    await assert.rejects(
      rename('d.pddl', 'ho|me', 'Shop'),
      /object shop is already declared \(p\.pddl, line 1\)/,
    );
    await assert.rejects(rename('p.pddl', 'sh|op', 'home'), /constant home is already/);
    await assert.rejects(rename('d.pddl', '(|q)', 'toll'), /function toll is already/);
    await assert.rejects(rename('d.pddl', '(?|y)', '?x'), /variable \?x is already/);
    await assert.rejects(rename('d.pddl', ':parameters (?|x)', '?y'), /variable \?y is already/);
    await assert.rejects(rename('d.pddl', '(|q)', 'and'), /meaning of its own/);
    await assert.rejects(rename('d.pddl', '(|q)', 'a b)'), /not a name/);
    await assert.rejects(rename('d.pddl', 'total-|cost', 'price'), /cannot be renamed/);
  });

  it('outlines each kind of file, and gives a half-typed action no blank name', async () => {
    const outline = async (name) => tree(await editor.ask('documentSymbol', name));
    const sections = ':requirements :types(car boat vehicle port) :predicates(route at aboard empty)';
    assert.equal(await outline('domain.pddl'), `ferry(${sections} sail board land)`);
    assert.equal(
      await outline('problem.pddl'),
      'crossing(:domain :objects(mini van ada bea north south) :init :goal)',
    );
    assert.match(await outline('problem.plan'), /^\(board mini ada north\) \(sail /);
    editor.open('half.pddl', '(define (domain)\n  (:action\n  (:action go :parameters (');
    assert.equal(await outline('half.pddl'), 'domain(:action go)');
    editor.close('half.pddl');
  });

  it('gives the parameters and types beside the names of an outline', async () => {
    editor.open(
      'untitled:details',
      `(define (domain d) (:requirements :typing :fluents) (:types a - b c)
        (:predicates (p ?x - (either a c) ?y) (q)) (:functions (f ?x - a) - number (g) - (either a c)))`,
    );
    const [{ children: sections }] = await editor.ask('documentSymbol', 'untitled:details');
    editor.close('untitled:details');
    const details = sections.flatMap(({ children }) => children).map(({ name, detail }) => [name, detail]);
    assert.deepEqual(Object.fromEntries(details), {
      a: 'b',
      b: 'object',
      c: 'object',
      p: '?x - (either a c) ?y',
      q: '',
      f: '?x - a - number',
      g: '- (either a c)',
    });
  });

  it('finds symbols in the whole workspace', async () => {
    const found = await editor.request('workspace/symbol', { query: 'ABrd' });
    const places = found.map(
      ({ name, containerName, location }) => `${name} ${containerName} ${editor.nameOf(location.uri)}`,
    );
    assert.deepEqual(places, ['aboard ferry domain.pddl', 'aboard tram other/domain.pddl']);
  });

  it('walks the type hierarchy from a problem', async () => {
    const [item] = await editor.ask('prepareTypeHierarchy', 'problem.pddl', '- c|ar');
    const [parent] = await editor.request('typeHierarchy/supertypes', { item });
    assert.equal(editor.describe(parent), 'domain.pddl:3 vehicle');
    assert.equal(tree(await editor.request('typeHierarchy/subtypes', { item: parent })), 'car boat');
  });

  it('folds lists, comments, regions and the steps of a plan', async () => {
    const folds = async (name) =>
      (await editor.ask('foldingRange', name)).map(
        ({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`,
      );
    assert.deepEqual(await folds('domain.pddl'), ['1-22', '4-10', '5-6', '11-14', '15-18', '19-22']);
    const marked = '; #endregion\n; #region a\n;; region b\n; one\n; two\n; endregion\n; #endregion\n';
    editor.open('untitled:regions', marked);
    assert.deepEqual(await folds('untitled:regions'), ['2-7', '3-6', '4-5']);
    editor.open('untitled:brackets', '(:init\n  ;;( roads\n  (a)\n  ;;(road a b)\n  (b)\n  ;;)\n)');
    assert.ok((await folds('untitled:brackets')).includes('2-6'));
    editor.open('untitled:a.plan', '0: (a)\n0: (b)\n1: (c)\n');
    assert.deepEqual(await folds('untitled:a.plan'), ['1-2']);
  });

  it('grows a selection list by list', async () => {
    const grown = async (name, marked) => {
      const positions = [editor.at(name, marked).position];
      const texts = [];
      let [step] = await editor.ask('selectionRange', name, marked, { positions });
      for (; step; step = step.parent) texts.push(editor.document(name).getText(step.range));
      return texts;
    };
    const inDomain = await grown('domain.pddl', '(not (em|pty');
    assert.deepEqual(
      [...inDomain.slice(0, 3), inDomain.length],
      ['empty', '(empty ?b)', '(not (empty ?b))', 6],
    );
    assert.deepEqual(await grown('problem.plan', 'a|da'), ['ada', '(board mini ada north)']);
  });

  it('colours static predicates apart, in a problem too', async () => {
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const { data } = await editor.ask('semanticTokens/full', 'problem.pddl');
    const colours = new Map();
    for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
      [line, column] = [line + data[i], data[i + 1] + (data[i] === 0 ? column : 0)];
      const modifiers = tokenModifiers.filter((_, bit) => data[i + 4] & (1 << bit));
      colours.set(
        PROBLEM.split('\n')[line].slice(column, column + data[i + 2]),
        [tokenTypes[data[i + 3]], ...modifiers].join('.'),
      );
    }
    const wanted = ['route', 'at', 'car', 'van'].map((name) => colours.get(name));
    assert.deepEqual(wanted, ['property.static.readonly', 'function', 'type', 'variable']);
  });

  it("formats with the client's indentation, and leaves broken text alone", async () => {
    const options = { tabSize: 4, insertSpaces: true };
    const edits = await editor.ask('formatting', 'problem.pddl', undefined, { options });
    const formatted = editor.applied({ changes: { [editor.uri('problem.pddl')]: edits } })['problem.pddl'];
    assert.match(formatted, /\n {4}\(:domain Ferry\)\n/);
    editor.open('untitled:tidy', formatted).open('untitled:broken', PROBLEM.replace('(:init (', '(:init (('));
    assert.deepEqual(await editor.ask('formatting', 'untitled:tidy', undefined, { options }), []);
    assert.deepEqual(await editor.ask('formatting', 'untitled:broken', undefined, { options }), []);
  });
});
