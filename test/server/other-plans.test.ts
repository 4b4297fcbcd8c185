import assert from 'node:assert/strict';
import { closeEditors, startEditor } from './editor';
import { FERRY, PLAN } from './ferry';

/** Flying takes one step and costs 100. Walking takes two, and costs 2. */
const TRIP = {
  'domain.pddl': `(define (domain trip) (:requirements :action-costs)
    (:predicates (halfway) (there)) (:functions (total-cost))
    (:action fly :effect (and (there) (increase (total-cost) 100)))
    (:action walk :effect (and (halfway) (increase (total-cost) 1)))
    (:action walk-on :precondition (halfway) :effect (and (there) (increase (total-cost) 1))))`,
  'problem.pddl': `(define (problem far) (:domain trip)
    (:init (= (total-cost) 0)) (:goal (there)) (:metric minimize (total-cost)))`,
};

const lastUpdate = (editor) => editor.all('altalt/plan').at(-1);
const stepsOfExtras = (editor) =>
  lastUpdate(editor).extras?.map(({ label, valuation }) => [label, valuation?.measures.steps]);

describe('server: going on from a plan', () => {
  afterEach(closeEditors);

  it('keeps the plan on show while it improves it, and ends with the proof', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    const first = await editor.run('solve', 'problem.pddl', { engine: 'altalt' });
    assert.deepEqual([first.steps.length, first.objective.optimal], [6, false]);
    editor.heard.length = 0;
    const improved = await editor.run('improve', 'problem.pddl');
    assert.deepEqual([improved.steps.length, improved.objective.optimal], [3, true]);
    const shown = editor.all('altalt/plan').map(({ story }) => story.stepCount);
    assert.deepEqual([shown[0], shown], [6, shown.toSorted((a, b) => b - a)]);
  });

  it('solves afresh once the text has changed', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    await editor.run('solve', 'problem.pddl');
    editor.replace('problem.pddl', '(at van south)', '');
    assert.equal((await editor.run('improve', 'problem.pddl')).schedule.length, 3);
  });

  it('changes the objective, and says of what each plan is the best', async () => {
    const editor = (await startEditor(TRIP)).open('problem.pddl');
    const outcome = async () => (await editor.lenses('problem.pddl'))[1];
    await editor.run('solve', 'problem.pddl');
    assert.equal(await outcome(), '1: cost 2, optimal · 2 steps · 2 actions');
    await editor.run('improve', 'problem.pddl', { objective: 'steps' });
    assert.equal(await outcome(), '1: 1 step, the fewest · 1 action · cost 100');
    await editor.run('improve', 'problem.pddl', { objective: 'metric' });
    assert.equal(await outcome(), '1: cost 2, optimal · 2 steps · 2 actions');
  });

  it('keeps a better plan in sight beside a worse solve, and goes on from it', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    const best = await editor.run('solve', 'problem.pddl');
    await editor.run('solve', 'problem.pddl', { engine: 'altalt' });
    assert.deepEqual([lastUpdate(editor).story.stepCount, stepsOfExtras(editor)], [6, [['Earlier', 3]]]);
    const params = { uri: editor.uri('problem.pddl'), form: 'parallel', which: 'extra:Earlier' };
    assert.match(await editor.request('altalt/planText', params), /\n2: \(land [^\n]*\n\n; Found earlier/);
    assert.deepEqual((await editor.run('improve', 'problem.pddl', { improve: 0 })).steps, best.steps);
    assert.equal(stepsOfExtras(editor), undefined);
  });

  it('keeps in sight a better plan that the search view found before the solve', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    await editor.request('altalt/trace', { uri: editor.uri('problem.pddl') });
    await editor.run('solve', 'problem.pddl', { engine: 'altalt' });
    assert.deepEqual([lastUpdate(editor).story.stepCount, stepsOfExtras(editor)], [6, [['Earlier', 3]]]);
  });

  it('takes back the plan of an earlier server, unless it is no longer valid', async () => {
    const before = await startEditor(FERRY);
    const { steps } = await before.run('solve', 'problem.pddl');
    for (const isValid of [true, false]) {
      const editor = (await startEditor(FERRY)).open('problem.pddl');
      if (!isValid) editor.replace('problem.pddl', '(empty bea)', '');
      const update = JSON.parse(JSON.stringify(lastUpdate(before)).replaceAll(before.root, editor.root));
      await editor.request('altalt/restorePlan', update);
      assert.deepEqual(lastUpdate(editor)?.result.steps, isValid ? steps : undefined);
    }
  });

  it('forgets the plans of an older text', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    await editor.run('solve', 'problem.pddl');
    editor.replace('problem.pddl', '(empty bea)', '');
    await editor.run('solve', 'problem.pddl');
    assert.deepEqual([lastUpdate(editor).story.stepCount, stepsOfExtras(editor)], [7, undefined]);
  });

  it("gives the problem a plan that Parallelize made, if it beats the problem's own", async () => {
    const editor = (await startEditor({ ...FERRY, 'problem.plan': PLAN })).open('problem.pddl');
    await editor.run('solve', 'problem.pddl', { engine: 'altalt' });
    await editor.run('parallelize', 'problem.plan');
    assert.match((await editor.lenses('problem.pddl'))[1], /^1: 3 steps/);
    const { extras } = await editor.plan('problem.plan', ({ progress }) => !progress);
    assert.deepEqual([extras[0].label, extras[0].story.stepCount], ['As written', 6]);
  });
});

describe('server: comparing plans', () => {
  afterEach(closeEditors);
  const files = { ...FERRY, 'by hand.plan': PLAN, 'short.plan': '(board mini ada north)' };

  it('sets a plan file beside the plan of a solve, or of another file, with its verdict', async () => {
    const editor = await startEditor(files);
    await editor.run('solve', 'problem.pddl');
    await editor.run('compare', 'problem.pddl', editor.uri('by hand.plan'));
    const { story, wanted } = lastUpdate(editor);
    assert.deepEqual([story.stepCount, stepsOfExtras(editor)], [3, [['by hand.plan', 6]]]);
    assert.deepEqual([wanted.which, wanted.isCompared], ['extra:by hand.plan', true]);
    await editor.run('compare', 'by hand.plan', editor.uri('short.plan'));
    assert.match(lastUpdate(editor).extras[0].faults[0].message, /\(at mini south\)/);
    await editor.run('compare', 'by hand.plan', editor.uri('problem.pddl'));
    assert.deepEqual(stepsOfExtras(editor), [
      ['short.plan', undefined],
      ['Solved', 3],
    ]);
  });

  it('says what is lacking', async () => {
    const editor = await startEditor(files);
    await editor.run('compare', 'problem.pddl', editor.uri('short.plan'));
    await editor.run('compare', 'short.plan', editor.uri('gone.plan'));
    assert.deepEqual(
      editor.all('window/showMessage').map(({ message }) => message),
      ['problem.pddl has no plan yet. Run "Solve with AltAlt^p" first.', 'gone.plan cannot be read.'],
    );
    await assert.rejects(editor.run('compare', 'short.plan', 7), /second argument/);
  });
});
