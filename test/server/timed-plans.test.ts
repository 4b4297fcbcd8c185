import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeEditors, startEditor } from './editor';

const TEA = {
  'domain.pddl': `(define (domain tea) (:requirements :durative-actions)
    (:predicates (hot) (brewed) (laid))
    (:durative-action boil :parameters () :duration (= ?duration 3) :condition () :effect (at end (hot)))
    (:durative-action brew :parameters () :duration (= ?duration 4.5) :condition (at start (hot)) :effect (at end (brewed)))
    (:durative-action lay :parameters () :duration (= ?duration 2) :condition () :effect (at end (laid))))`,
  'problem.pddl': `(define (problem four) (:domain tea) (:init)
    (:goal (and
      (brewed)
      (laid))))`,
  'problem.plan': '0: (boil) [3]\n5: (brew) [4.5 ] ; late\n10: (lay) [2]\n',
};

describe('server: plans with durations', () => {
  afterEach(closeEditors);

  it('speaks in times in the lenses of a solve, and in the text that is saved', async () => {
    const editor = (await startEditor(TEA)).open('problem.pddl').open('domain.pddl');
    await editor.run('solve', 'problem.pddl', { improve: 0 });
    const lenses = await editor.lenses('problem.pddl');
    assert.match(lenses[1], /^1: makespan 7\.501, within 0\.001 of optimal · 3 actions$/);
    assert.ok(lenses.includes('3: 3.001 to 7.501: (brew)'), String(lenses));
    assert.ok((await editor.lenses('domain.pddl')).includes('4: used once, at 3.001'));
    const text = await editor.request('altalt/planText', {
      uri: editor.uri('problem.pddl'),
      form: 'parallel',
    });
    assert.match(text, /\n3\.001: \(brew\) \[4\.500\]\n/);
  });

  it('raises the least makespan in the status to what a solve has proved', async () => {
    const read = (name) => readFileSync(join(__dirname, '../../examples/pottery', name), 'utf8');
    const editor = await startEditor({
      'domain.pddl': read('domain.pddl'),
      'problem.pddl': read('problem.pddl'),
    });
    editor.open('problem.pddl');
    assert.match((await editor.state('problem.pddl', 'ready')).detail, /no plan ends before 12$/);
    assert.equal((await editor.run('solve', 'problem.pddl', { improve: 60 })).objective.bound, 14);
    assert.match(await editor.hover('problem.pddl', ':go|al'), /No plan ends before time 14,/);
  });

  it("gives a goal's graph its earliest time", async () => {
    const editor = (await startEditor(TEA)).open('problem.pddl');
    const params = { uri: editor.uri('problem.pddl'), goal: '(brewed)' };
    assert.equal((await editor.request('altalt/goalSupport', params)).timing.earliest.toFixed(1), '7.5');
  });

  it('says in a plan file when each action ends, and reschedules it', async () => {
    const editor = (await startEditor(TEA)).open('problem.plan');
    const hints = await editor.ask('inlayHint', 'problem.plan');
    assert.deepEqual(
      hints.map(({ position, label }) => `${position.character} ${label}`),
      ['13 until 3', '16 until 9.5', '13 until 12'],
    );
    assert.deepEqual((await editor.lenses('problem.plan')).slice(0, 2), [
      '1: Valid: makespan 12 · 3 actions',
      '1: Parallelize (reschedule)',
    ]);
    editor.configure({ improve: 0 });
    const { measures, changedActions } = await editor.run('parallelize', 'problem.plan');
    assert.deepEqual([measures.makespan, changedActions], [7.501, undefined]);
  });
});
