import assert from 'node:assert/strict';
import { closeEditors, startEditor } from './editor';
import { DOMAIN, FERRY, PROBLEM } from './ferry';

const STRANDED = PROBLEM.replace('(route north south) ', '');
const hasError = (all) => all.some(({ severity }) => severity === 1);

function fixesFor(editor, name, diagnostic) {
  return editor.ask('codeAction', name, undefined, {
    range: diagnostic.range,
    context: { diagnostics: [diagnostic] },
  });
}

describe('server: diagnostics', () => {
  afterEach(closeEditors);

  it('marks a mistake as it is typed, fixes it, and clears the list on closing', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    assert.deepEqual(await editor.diagnostics('problem.pddl'), []);
    editor.replace('problem.pddl', '(empty ada)', '(emty ada)');
    const [mistake] = await editor.diagnostics('problem.pddl', hasError);
    assert.equal(editor.document('problem.pddl').getText(mistake.range), 'emty');
    const [fix] = await fixesFor(editor, 'problem.pddl', mistake);
    assert.equal(fix.edit.documentChanges[0].textDocument.version, 2);
    assert.equal(editor.applied(fix.edit)['problem.pddl'], PROBLEM);
    editor.close('problem.pddl');
    assert.deepEqual(await editor.diagnostics('problem.pddl'), []);
  });

  it('checks a problem against the domain that it names, where one file holds two', async () => {
    const files = { ...FERRY, 'domain.pddl': `(define (domain other) (:predicates (p)))\n${DOMAIN}` };
    const editor = (await startEditor(files)).open('problem.pddl');
    editor.replace('problem.pddl', '(empty ada)', '(emty ada)');
    const found = await editor.diagnostics('problem.pddl', hasError);
    assert.deepEqual(
      found.map(({ range }) => editor.document('problem.pddl').getText(range)),
      ['emty'],
    );
  });

  it("rechecks a problem against its domain's unsaved text, and against the disk once that is closed", async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl').open('domain.pddl');
    editor.replace('domain.pddl', '(route ?from ?to - port)', '(route ?from - port)');
    editor.replace('domain.pddl', '(route ?from ?to)', '(route ?from)');
    const [mistake] = await editor.diagnostics('problem.pddl', hasError);
    assert.equal(mistake.code, 'wrong-arity');
    editor.close('domain.pddl');
    await editor.codes('problem.pddl');
  });

  it('gives both places of a duplicate, and fades what is unused', async () => {
    const editor = await startEditor(FERRY);
    editor.open(
      'domain.pddl',
      DOMAIN.replace('(empty ?b - boat)', '(empty ?b - boat) (sunk ?b - boat)\n(empty ?x ?y)'),
    );
    const all = await editor.diagnostics('domain.pddl');
    const [{ location }] = all.find(({ code }) => code.startsWith('duplicate')).relatedInformation;
    assert.equal(editor.describe(location), 'domain.pddl:10 empty');
    editor.replace('domain.pddl', '(empty ?x ?y)', '');
    const hints = await editor.diagnostics('domain.pddl');
    assert.deepEqual(hints.find(({ message }) => message.includes('`sunk`')).tags, [1]);
  });

  it('says why a goal is out of reach with no solve, and takes that back with the next edit', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl', STRANDED);
    const [unreachable] = await editor.diagnostics('problem.pddl', (all) => all.length > 0);
    assert.match(unreachable.message, /\(at mini south\).*route/);
    assert.equal(unreachable.range.start.line, 7);
    assert.ok(
      unreachable.relatedInformation.some(({ location }) => location.uri === editor.uri('domain.pddl')),
    );
    editor.workers.holding = 'analyse';
    editor.replace('problem.pddl', '(:init', '(:init (route north south)');
    assert.deepEqual(await editor.diagnostics('problem.pddl'), []);
  });

  it('hints in the domain at an action that can never run', async () => {
    const editor = (await startEditor({ ...FERRY, 'problem.pddl': STRANDED })).open('domain.pddl');
    const [hint] = await editor.diagnostics('domain.pddl', (all) => all.length > 0);
    assert.equal(hint.severity, 4);
    assert.match(hint.message, /`sail`/);
  });

  it('goes on checking when a limit refuses the analysis', async () => {
    const editor = await startEditor(FERRY);
    editor.workers.holding = 'analyse';
    await editor.open('problem.pddl').until(() => editor.workers.isHolding);
    editor.workers.fail({
      kind: 'answer',
      answer: { status: 'limit', message: 'Too many.', action: 'sail' },
    });
    const [refused] = await editor.codes('problem.pddl', 'limit-reached');
    assert.equal(refused.message, 'No levels for problem.pddl. Too many.');
    assert.equal(editor.describe(refused.relatedInformation[0].location), 'domain.pddl:11 sail');
    editor.replace('problem.pddl', '(empty ada)', '(empty)');
    await editor.codes('problem.pddl', 'wrong-arity');
  });

  it('leaves a new, empty file in peace', async () => {
    const editor = (await startEditor()).open('new.pddl', '\n');
    assert.deepEqual(await editor.diagnostics('new.pddl'), []);
  });

  it("has a switch that leaves only the graph's diagnostics, or none", async () => {
    const editor = await startEditor(FERRY, { settings: { diagnostics: 'graph-only' } });
    editor.open('typo.pddl', PROBLEM.replace('empty', 'emty')).open('problem.pddl', STRANDED);
    assert.deepEqual(await editor.diagnostics('typo.pddl'), []);
    await editor.diagnostics('problem.pddl', (all) => all.length > 0);
    editor.configure({ diagnostics: 'off' });
    await editor.codes('problem.pddl');
    editor.configure({});
    await editor.diagnostics('typo.pddl', hasError);
  });
});
