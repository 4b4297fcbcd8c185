import assert from 'node:assert/strict';
import { closeEditors, PLAIN, startEditor } from './editor';
import { DOMAIN, FERRY, PROBLEM } from './ferry';

const KEYWORD = 14;

/** Types `marked` over `before`, and asks at its `|`. */
async function typed(editor, feature, name, before, marked) {
  const text = { 'domain.pddl': DOMAIN, 'problem.pddl': PROBLEM }[name] ?? '';
  const [head, tail] = text.replace(before, () => marked).split('|');
  editor.open(name, head + tail);
  const position = editor.document(name).positionAt(head.length);
  const answer = await editor.request(`textDocument/${feature}`, {
    textDocument: { uri: editor.uri(name) },
    position,
  });
  editor.close(name);
  return answer?.items ?? answer;
}

describe('server: completion and signature help', () => {
  let editor;
  before(async () => (editor = await startEditor(FERRY)));
  after(closeEditors);

  const predicates = ['route', 'at', 'aboard', 'empty'];
  const names = [
    ['predicates in a precondition', 'domain.pddl', '(route ?from ?to))', '(|))', predicates],
    ['variables of a fitting type', 'domain.pddl', '(empty ?b))', '(empty ?|))', ['?b']],
    ['variables of a subtype', 'domain.pddl', '(at ?c ?p) (at', '(at |) (at', ['?c', '?b']],
    [
      'variables where the brackets are not closed yet',
      'domain.pddl',
      '(route ?from ?to))',
      '(route ?from |',
      ['?from', '?to'],
    ],
    [
      'variables at the end of the file',
      'domain.pddl',
      '(not (aboard ?c ?b)))))\n',
      '(not (aboard |',
      ['?c'],
    ],
    [
      "a quantifier's variable",
      'domain.pddl',
      '(empty ?b))',
      '(forall (?x - boat) (empty |)))',
      ['?b', '?x'],
    ],
    ['nothing after the last argument', 'domain.pddl', '(empty ?b))', '(empty ?b |))', []],
    [
      'types after a hyphen',
      'domain.pddl',
      '(?b - boat ?from',
      '(?b - | ?from',
      ['car', 'boat', 'vehicle', 'port', 'object'],
    ],
    ['nothing in a comment', 'domain.pddl', 'Boats', '(|', []],
    ['objects of a fitting type', 'problem.pddl', '(at van south)', '(at van s|)', ['north', 'south']],
    ['predicates in :init', 'problem.pddl', '(empty bea)', '(e|)', predicates],
    [
      'preferences in a metric',
      'problem.pddl',
      '(at van south))))',
      '(preference dry (at van south))))\n(:metric minimize (is-violated |)))',
      ['dry'],
    ],
    [
      'unchanged predicates as the head of a rule',
      'domain.pddl',
      '(:action land',
      '(:derived (|))\n  (:action land',
      ['route'],
    ],
    ['the domains nearby', 'problem.pddl', 'Ferry', '|', ['ferry']],
    [
      'actions in a plan, and those that can run',
      'a.plan',
      '',
      '0: (board mini ada north)\n0: (|',
      ['sail', 'board', 'land', 'sail bea north south', 'board van bea north'],
    ],
    ['objects in a plan', 'a.plan', '', '0: (board mini |)', ['ada', 'bea']],
  ];
  for (const [title, name, before, marked, expected] of names) {
    it(`offers ${title}`, async () => {
      const items = await typed(editor, 'completion', name, before, marked);
      const labels = items.filter(({ kind }) => kind !== KEYWORD).map(({ label }) => label);
      assert.deepEqual(labels.sort(), expected.toSorted());
    });
  }

  const keywords = [
    [
      'the sections that are missing',
      'domain.pddl',
      '(:action land',
      '(:|)\n  (:action land',
      [':action', ':constants'],
      [':types', ':goal'],
    ],
    ["a problem's sections", 'problem.pddl', '(:goal', '|\n  (:goal', [':metric'], [':init', ':action']],
    [
      'the parts that an action lacks',
      'domain.pddl',
      ':precondition (and (at ?b ?from) (route ?from ?to))',
      ':|',
      [':precondition'],
      [':effect'],
    ],
    ['new requirements', 'domain.pddl', ':typing', ':t|', [':typing', ':adl'], [':strips']],
    ['connectives in a condition', 'domain.pddl', '(route ?from ?to))', '(|))', ['or', 'exists'], ['when']],
    ['connectives in an effect', 'domain.pddl', '(at ?b ?to)', '(|)', ['when', 'not'], ['or']],
  ];
  for (const [title, name, before, marked, wanted, unwanted] of keywords) {
    it(`offers ${title}`, async () => {
      const labels = (await typed(editor, 'completion', name, before, marked)).map(({ label }) => label);
      assert.deepEqual(
        [...wanted, ...unwanted].filter((label) => labels.includes(label)),
        wanted,
      );
    });
  }

  const insertions = [
    ['placeholders', 'domain.pddl', '(at ?b ?to)', '(ro|)', 'route', 'route ${1:?from} ${2:?to}', 2],
    [
      'brackets where there are none',
      'problem.pddl',
      '(at van south)',
      'em|',
      'empty',
      '(empty ${1:boat})',
      2,
    ],
    ['only the name before arguments', 'domain.pddl', '(at ?b ?to)', '(a| ?b ?to)', 'at', 'at', 1],
    ['a variable over its question mark', 'domain.pddl', '(at ?b ?to)', '(at ?b ?fr|)', '?from', '?from', 3],
    ['a section over its colon', 'problem.pddl', '(:domain Ferry)', '(:do|)', ':domain', ':domain $0', 3],
    [
      'nothing more after a keyword typed in full',
      'problem.pddl',
      '(:domain Ferry)',
      '(:domain|)',
      ':domain',
      ':domain',
      7,
    ],
    ['the bracket that a step lacks', 'a.plan', '', '(s|', 'sail', 'sail ${1:boat} ${2:port} ${3:port})', 1],
  ];
  for (const [title, name, before, marked, label, text, replaced] of insertions) {
    it(`inserts ${title}`, async () => {
      const items = await typed(editor, 'completion', name, before, marked);
      const { newText, range } = items.find((item) => item.label === label).textEdit;
      assert.deepEqual([newText, range.end.character - range.start.character], [text, replaced]);
    });
  }

  it('has a list of keywords asked for again at each key, and keeps sentences out of its rows', async () => {
    editor.open('keys.pddl', '(define (domain keys) (:pre))');
    const { isIncomplete, items } = await editor.ask('completion', 'keys.pddl', '(:pre|');
    const { detail, documentation } = items.find(({ label }) => label === ':predicates');
    assert.deepEqual([isIncomplete, detail, typeof documentation], [true, undefined, 'string']);
  });

  it('starts an empty file with a skeleton that has no error, in plain text where snippets are unknown', async () => {
    const plain = await startEditor(FERRY, PLAIN);
    const [domain, problem] = await typed(plain, 'completion', 'new.pddl', '', '|');
    assert.match(problem.textEdit.newText, /^\(define \(problem name\)\n {2}\(:domain ferry\)[^$]*\)$/);
    const all = await plain.open('new.pddl', domain.textEdit.newText).diagnostics('new.pddl');
    assert.deepEqual(
      all.filter(({ severity }) => severity < 3),
      [],
    );
  });

  const signatures = [
    ['domain.pddl', '(at ?b ?to)', '(at ?b |', '(at ?v - vehicle ?p - port)', '?p - port'],
    ['problem.pddl', '(at van south)', '(at v|an south)', '(at ?v - vehicle ?p - port)', '?v - vehicle'],
    ['a.plan', '', '3: (SAIL ada north |', '(sail ?b - boat ?from - port ?to - port)', '?to - port'],
  ];
  for (const [name, before, marked, label, parameter] of signatures) {
    it(`shows the signature in ${name}`, async () => {
      const { signatures, activeParameter } = await typed(editor, 'signatureHelp', name, before, marked);
      assert.deepEqual(
        [signatures[0].label, signatures[0].parameters[activeParameter].label],
        [label, parameter],
      );
    });
  }

  it('shows no signature after the last argument', async () => {
    assert.equal(await typed(editor, 'signatureHelp', 'domain.pddl', '(at ?b ?to)', '(at ?b ?to |)'), null);
  });
});
