import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BAKERY, changed, DELIVERY } from '../core/invariants/tasks';
import { closeEditors, type Editor, PLAIN, startEditor } from './editor';
import { DOMAIN, FERRY, PLAN, PROBLEM } from './ferry';

const TANK = `(define (domain tank) (:requirements :numeric-fluents)
  (:predicates (home) (away)) (:functions (fuel))
  (:action fill :precondition (home) :effect (increase (fuel) 0.5))
  (:action leave :precondition (and (home) (>= (fuel) 1)) :effect (and (away) (not (home)) (decrease (fuel) 1))))
(define (problem trip) (:domain tank) (:init (home) (= (fuel) 0)) (:goal (away)))`;

/** `bake` must lie inside `heat`, which can run once, and the shop opens at 3. */
const KILN = `(define (domain kiln) (:requirements :durative-actions :timed-initial-literals)
  (:predicates (wood) (hot) (baked) (open))
  (:durative-action heat :parameters () :duration (= ?duration 10) :condition (at start (wood))
    :effect (and (at start (not (wood))) (at start (hot)) (at end (not (hot)))))
  (:durative-action bake :parameters () :duration (= ?duration 4)
    :condition (and (at start (open)) (over all (hot))) :effect (at end (baked))))
(define (problem day) (:domain kiln) (:init (wood) (at 3 (open))) (:goal (baked)))`;

/** Opens a plan beside a task that is given as one text, or beside the ferries. */
async function withPlan(plan: string, task?: string) {
  const editor = await startEditor(task ? { 'task.pddl': task } : FERRY);
  editor.answers['workspace/applyEdit'] = () => ({ applied: true });
  return editor.open(task ? 'task.pddl' : 'problem.pddl').open('a.plan', plan);
}

/** The texts that the completions of actions that can run next would give. */
async function nextLines(editor: Editor, marked: string): Promise<string[]> {
  const { items } = await editor.ask('completion', 'a.plan', marked);
  const { line } = editor.at('a.plan', marked).position;
  return items
    .filter(({ detail }) => detail?.startsWith('can run next'))
    .map(({ textEdit, additionalTextEdits = [] }) =>
      TextDocument.applyEdits(editor.document('a.plan'), [...additionalTextEdits, textEdit])
        .split('\n')
        .at(line),
    );
}

async function finished(editor: Editor, ...keptLines: number[]): Promise<string> {
  const { status, message } = await editor.run('finishPlan', 'a.plan', ...keptLines);
  assert.equal(status, 'solved', message);
  return editor.applied(editor.all('workspace/applyEdit').at(-1).edit)['a.plan'];
}

describe('server: models that are valid but wrong', () => {
  afterEach(closeEditors);

  it('shows invariants on hover, and warns of a forgotten delete with its fix', async () => {
    const editor = (await startEditor({ 'task.pddl': DELIVERY })).open('task.pddl');
    await editor.state('task.pddl', 'ready');
    assert.match(
      await editor.hover('task.pddl', '(a|t ?v - van'),
      /\*\*Invariant\*\*: for each van `\?v`, exactly one `\(at \?v _\)` holds\./,
    );
    editor.replace('task.pddl', '(not (at ?v ?from)) ', '');
    const [{ range }] = await editor.codes('task.pddl', 'forgotten-delete');
    const [fix] = await editor.ask('codeAction', 'task.pddl', undefined, {
      range,
      context: { diagnostics: [] },
    });
    assert.match(editor.applied(fix.edit)['task.pddl'], /\(and \(at \?v \?to\) \(not \(at \?v \?from\)\)\)/);
  });

  it('marks an action that can never run, and its command says why', async () => {
    const problem = changed(
      PROBLEM,
      ['(route north south) (route south north)', ''],
      ['(at mini south)\n    (at van south)', '(aboard van ada)'],
    );
    const editor = (await startEditor({ ...FERRY, 'problem.pddl': problem })).open('domain.pddl');
    await editor.state('domain.pddl', 'ready');
    assert.deepEqual(
      (await editor.lenses('domain.pddl')).filter((lens) => /never/.test(lens)),
      ['11: can never run in problem.pddl: why?'],
    );
    const { status, message } = await editor.run('solveUsing', 'domain.pddl', 'sail');
    assert.equal(status, 'unsolvable');
    assert.match(message, /`sail` can never run.*route/);
  });
});

describe('server: the hover on a line of a plan', () => {
  afterEach(closeEditors);

  it('names what is needed, who supplies it, and what changes', async () => {
    const hover = await (await withPlan(PLAN)).hover('a.plan', '|(land mini');
    assert.match(hover, /\*\*Step 3\*\*/);
    assert.match(
      hover,
      /- `\(aboard mini ada\)`: from line 1, `\(board mini ada north\)`\n- `\(at ada south\)`: from line 2/,
    );
    assert.match(
      hover,
      /- adds `\(at mini south\)`, for the goal\n- adds `\(empty ada\)`\n- deletes `\(aboard mini ada\)`/,
    );
    assert.match(hover, /Finish the plan from here/);
  });

  it('gives numbers before and after, and what does not hold', async () => {
    const editor = await withPlan('(fill)\n(leave)\n(fill)', TANK);
    assert.match(await editor.hover('a.plan', '|(fill)'), /`\(fuel\)`: 0 → 0.5/);
    assert.match(
      await editor.hover('a.plan', '(le|ave)'),
      /`\(>= \(fuel\) 1\)`, with `\(fuel\)` = 0.5: \*\*does not hold\*\*/,
    );
    assert.match(await editor.hover('a.plan', '(leave)\n|(fill)'), /The plan fails at line 2/);
  });

  it('gives the moments of a durative action, and timed literals as suppliers', async () => {
    const hover = await (await withPlan('0: (heat) [10]\n4: (bake) [4]', KILN)).hover('a.plan', '4|: (bake)');
    assert.match(hover, /From 4 to 8/);
    assert.match(
      hover,
      /at start `\(open\)`: from the timed literal at 3\n- over all `\(hot\)`: from line 1/,
    );
    assert.match(hover, /at end adds `\(baked\)`, for the goal/);
  });
});

describe('server: what can run next in a plan', () => {
  afterEach(closeEditors);

  it('offers exactly the applicable actions, whatever stands below', async () => {
    const editor = await withPlan('(board mini ada north)\n(sail bea north south)\n()\n(land van bea south)');
    assert.deepEqual((await nextLines(editor, '(|)')).sort(), [
      '(land mini ada north)',
      '(sail ada north south)',
      '(sail bea south north)',
    ]);
  });

  it('numbers the new step, and lets an action join the last one only if it does not interfere', async () => {
    const editor = await withPlan('0: (board mini ada north)\n0: ()');
    assert.deepEqual((await nextLines(editor, '(|)')).sort(), [
      '0: (board van bea north)',
      '0: (sail bea north south)',
    ]);
    editor.replace('a.plan', '0: ()', '()');
    assert.ok((await nextLines(editor, '(|)')).includes('1: (sail ada north south)'));
  });

  it('tests numbers', async () => {
    const editor = await withPlan('(fill)\n()', TANK);
    assert.deepEqual(await nextLines(editor, '(|)'), ['(fill)']);
    editor.replace('a.plan', '(fill)', '(fill)\n(fill)');
    assert.deepEqual(await nextLines(editor, '(|)'), ['(fill)', '(leave)']);
  });

  it('gives a durative action its earliest time and its duration', async () => {
    assert.deepEqual(await nextLines(await withPlan('0: (heat) [10]\n', KILN), '[10]\n|'), [
      '3.001: (bake) [4.000]',
    ]);
    assert.deepEqual(await nextLines(await withPlan('0: (heat) [10]\n7: ()', KILN), '(|)'), []);
  });

  it('offers an action whose `at end` condition a later one may meet', async () => {
    const task = changed(KILN, ['(at start (wood))', '(and (at start (wood)) (at end (baked)))']);
    assert.deepEqual(await nextLines(await withPlan('()', task), '(|)'), ['0.000: (heat) [10.000]']);
  });

  it("offers every object of the type in place of an argument's placeholder, those that can run first", async () => {
    const editor = await withPlan('(board mini ada north)\n(board van boat port)');
    const { items } = await editor.ask('completion', 'a.plan', 'van boat|');
    assert.deepEqual(
      items
        .toSorted((a, b) => a.sortText.localeCompare(b.sortText))
        .map(({ label, filterText, textEdit }) => [
          label,
          filterText,
          editor.document('a.plan').getText(textEdit.range),
        ]),
      [
        ['bea', 'boat bea', 'boat'],
        ['ada', 'boat ada', 'boat'],
      ],
    );
  });
});

describe('server: finishing a plan', () => {
  afterEach(closeEditors);

  it('goes on from the end of a plan that leaves a goal open', async () => {
    const editor = await withPlan('; mine\n(fill)', TANK);
    assert.ok((await editor.lenses('a.plan')).includes('1: Finish this plan'));
    assert.equal(await finished(editor), '; mine\n(fill)\n(fill)\n(leave)\n');
  });

  it('goes on from before the first action that fails, and keeps what follows as comments', async () => {
    const editor = await withPlan('0: (fill)\r\n1: (leave)\r\n2: (fill)\r\n', TANK);
    const [{ range }] = await editor.codes('a.plan', 'plan-precondition');
    const [{ command }] = await editor.ask('codeAction', 'a.plan', undefined, {
      range,
      context: { diagnostics: [] },
    });
    assert.equal(
      await finished(editor, command.arguments[1]),
      '0: (fill)\r\n1: (fill)\r\n2: (leave)\r\n; 1: (leave)\r\n; 2: (fill)\r\n',
    );
    const { status, message } = await editor.run('finishPlan', 'a.plan', 3);
    assert.equal(status, 'refused');
    assert.match(message, /fails before this point.*fuel/);
  });

  it('starts actions while others still run, and keeps the timed literals', async () => {
    assert.match(
      await finished(await withPlan('1: (heat) [10]\n', KILN)),
      /^1: \(heat\) \[10\]\n3\.00\d: \(bake\) \[4\.000\]\n$/,
    );
  });

  it('knows what a running action will delete, even if that is not true yet', async () => {
    const task = changed(KILN, ['(at end (not (hot)))', '(at end (not (baked)))']);
    const text = await finished(await withPlan('0: (heat) [10]\n', task));
    assert.match(text, /\n6\.00\d: \(bake\) \[4\.000\]\n$/);
  });

  it('waits for a running action that the rest would disturb', async () => {
    const task = changed(
      BAKERY,
      ['(in ann hall)', '(in ann kitchen)'],
      ['(baked rye)', '(and (baked rye) (in ann hall))'],
    );
    assert.match(
      await finished(await withPlan('0: (bake ann rye stove kitchen) [5]\n', task)),
      /\n5\.001: \(walk ann kitchen hall\) \[2\.000\]\n$/,
    );
  });

  it('says why a dead end cannot be finished', async () => {
    const task = changed(DELIVERY, [' (road shop yard)', ''], ['(at blue shop)', '(at blue yard)']);
    const editor = await withPlan('(drive red yard shop)\n(drive blue yard shop)', task);
    const { status, message } = await editor.run('finishPlan', 'a.plan');
    assert.equal(status, 'unsolvable');
    assert.match(message, /cannot be finished after line 2.*\(lies tea shop\)/);
    assert.deepEqual(editor.all('workspace/applyEdit'), []);
  });

  it('shows the plan in a message to a client that takes no edits', async () => {
    const editor = (await startEditor({ 'task.pddl': TANK }, PLAIN))
      .open('task.pddl')
      .open('a.plan', '(fill)');
    assert.equal((await editor.run('finishPlan', 'a.plan')).schedule.length, 3);
    await editor.until(() =>
      editor.all('window/showMessage').find(({ message }) => message.includes('(leave)')),
    );
  });
});

describe('server: solving with an action that the plan does not use', () => {
  afterEach(closeEditors);

  const withAction = (action: string) =>
    startEditor({ ...FERRY, 'domain.pddl': changed(DOMAIN, ['(:action sail', `${action}\n(:action sail`]) });

  it('shows the plan beside the best one', async () => {
    const editor = (await withAction('(:action hoot :parameters (?b - boat) :precondition (empty ?b))')).open(
      'domain.pddl',
    );
    await editor.run('solve', 'domain.pddl');
    assert.deepEqual(
      (await editor.lenses('domain.pddl')).filter((lens) => /using/.test(lens)),
      ['11: Solve using this action'],
    );
    await editor.run('solveUsing', 'domain.pddl', 'hoot');
    const { extras, story } = await editor.plan('problem.pddl', (update) => update.extras);
    assert.deepEqual(
      [story, extras[0].story].map(({ actions }) => actions.filter(({ name }) => name === 'hoot').length),
      [0, 1],
    );
    assert.deepEqual([extras[0].label, extras[0].faults], ['With hoot', []]);
  });

  it('names the goal that the action rules out', async () => {
    const task = changed(TANK, [
      '(:action fill',
      '(:action crash :precondition (home) :effect (not (home))) (:action fill',
    ]);
    const editor = (await startEditor({ 'task.pddl': task })).open('task.pddl');
    const { status, message } = await editor.run('solveUsing', 'task.pddl', 'crash');
    assert.deepEqual(
      [status, message],
      ['unsolvable', 'No plan uses `crash`: the goal `(away)` can never hold once it has run.'],
    );
  });

  it('takes a durative action', async () => {
    const task = changed(BAKERY, ['(in ann hall)', '(in ann kitchen)']);
    const { schedule } = await (
      await startEditor({ 'task.pddl': task })
    )
      .open('task.pddl')
      .run('solveUsing', 'task.pddl', 'walk');
    assert.deepEqual(schedule.map(({ action }) => action.split(' ')[0]).sort(), ['(bake', '(walk']);
  });
});
