import assert from 'node:assert/strict';
import { closeEditors, startEditor } from './editor';
import { DOMAIN, PLAN, PROBLEM } from './ferry';

/** It comes first in the file, and has other meanings for some of the ferry's names. */
const BRIDGE = `(define (domain bridge) (:requirements :typing) (:types car - toy)
  (:predicates (route ?only - car))
  (:action sail :parameters (?k - car) :effect (route ?k)))
`;

describe('server: a file with two domains', () => {
  let editor;
  before(async () => {
    const files = { 'domain.pddl': BRIDGE + DOMAIN, 'problem.pddl': PROBLEM, 'problem.plan': PLAN };
    editor = (await startEditor(files)).open('domain.pddl').open('problem.pddl');
    await editor.state('problem.pddl', 'ready');
  });
  after(closeEditors);

  it('reads the problem and its plan by the domain that the problem names', async () => {
    assert.match(await editor.hover('problem.pddl', '(rou|te north'), /Static.*Needed by `sail`/s);
    const place = async (name, marked) => editor.describe(await editor.ask('definition', name, marked));
    assert.equal(await place('problem.pddl', 'Fer|ry'), 'domain.pddl:4 ferry');
    assert.equal(await place('problem.plan', '(sa|il'), 'domain.pddl:14 sail');
  });

  it('gives figures only in the domain that they are for', async () => {
    assert.match(await editor.hover('domain.pddl', 'sa|il\n'), /ground actions/);
    assert.doesNotMatch(await editor.hover('domain.pddl', 'sa|il :parameters'), /ground action/);
  });

  it('reads each domain by its own declarations', async () => {
    const signature = async (marked) =>
      (await editor.ask('signatureHelp', 'domain.pddl', marked)).signatures[0].label;
    assert.equal(await signature('(route |?k)'), '(route ?only - car)');
    assert.equal(await signature('(route |?from ?to))'), '(route ?from - port ?to - port)');
    assert.match(await editor.hover('domain.pddl', '(rou|te ?k)'), /Fluent/);
    const parentOf = async (marked) => {
      const [item] = await editor.ask('prepareTypeHierarchy', 'domain.pddl', marked);
      return (await editor.request('typeHierarchy/supertypes', { item }))[0].name;
    };
    assert.deepEqual([await parentOf('c|ar - toy'), await parentOf('c|ar boat')], ['toy', 'vehicle']);
  });
});
