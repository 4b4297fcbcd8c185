import assert from 'node:assert/strict';
import { closeEditors, startEditor } from './editor';
import { DOMAIN, FERRY } from './ferry';

describe('server: what the pictures show', () => {
  afterEach(closeEditors);
  const ask = (editor, name, ofPlan?) =>
    editor.request('altalt/initialState', { uri: editor.uri(name), ofPlan });
  const texts = (items) => items.map(({ text }) => text);

  it("gives a domain's problem: its facts with their places, derived ones too, and what never changes", async () => {
    const domain = DOMAIN.replace(
      '(empty ?b - boat))',
      '(empty ?b - boat) (busy ?p - port))\n(:derived (busy ?p - port) (exists (?c - car) (at ?c ?p)))',
    );
    const editor = await startEditor({ ...FERRY, 'domain.pddl': domain });
    const { facts, predicates, goals } = (await ask(editor, 'domain.pddl')).state;
    const { start, end } = facts[0].span;
    assert.equal(FERRY['problem.pddl'].slice(start, end), '(route north south)');
    assert.deepEqual(
      facts.filter(({ span }) => !span),
      [{ text: '(busy north)' }],
    );
    assert.deepEqual(
      predicates.flatMap(({ name, isStatic }) => (isStatic ? name : [])),
      ['route'],
    );
    assert.deepEqual(goals[0].literal, { atom: '(at mini south)', isPositive: true });
  });

  it('follows the text, but gives a plan the text that it was made from', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    await editor.run('solve', 'problem.pddl');
    editor.replace('problem.pddl', '(route south north)', '');
    assert.ok(!texts((await ask(editor, 'problem.pddl')).state.facts).includes('(route south north)'));
    assert.ok(texts((await ask(editor, 'problem.pddl', true)).state.facts).includes('(route south north)'));
    editor.replace('problem.pddl', '(empty ada)', '(emtpy ada)');
    assert.match((await ask(editor, 'problem.pddl')).message, /^problem\.pddl.*emtpy/);
  });

  it('grows the planning graph of the goal under the cursor', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    for (const goal of ['(at mini south)', '(at van south)']) {
      const offset = FERRY['problem.pddl'].indexOf(goal) + 5;
      const answer = await editor.request('altalt/goalSupport', { uri: editor.uri('problem.pddl'), offset });
      assert.equal(answer.support.goal, goal);
    }
  });
});
