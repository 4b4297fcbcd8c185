import assert from 'node:assert/strict';
import { loadTask } from '../../planner-core/src/model/load';
import { checkPlan } from '../../planner-core/src/plan/files/check';
import { initialStateOf } from '../../server/src/features/initial-state';
import { contentOfCheck } from '../../server/src/session/plan-files';
import { DOMAIN, LONG_PLAN, planned, PROBLEM, update } from './samples';
import { useStages } from './stage';

const ROADS = `(define (domain post) (:requirements :typing :numeric-fluents) (:types van place)
  (:predicates (road ?from ?to - place) (at ?v - van ?p - place) (seen ?p - place) (may ?v - van ?from ?to - place))
  (:functions (fuel ?v - van) (toll ?from ?to - place))
  (:action drive :parameters (?v - van ?from ?to - place)
    :precondition (and (at ?v ?from) (road ?from ?to))
    :effect (and (not (at ?v ?from)) (at ?v ?to) (seen ?to) (decrease (fuel ?v) 1))))`;

const VILLAGE = `(define (problem first-round) (:domain post) (:objects van bike - van inn mill constructor - place)
  (:init (road inn mill) (road mill inn) (road mill constructor) (road inn inn) (at van inn) (= (fuel van) 5)
    (may van inn mill) (may van mill inn) (may bike inn mill)
    (= (toll inn mill) 2) (= (toll mill inn) 3) (= (toll mill constructor) 4))
  (:goal (and (at van constructor) (seen mill))))`;

function taskOf(problem = VILLAGE) {
  const loaded = loadTask({ file: DOMAIN.uri, text: ROADS }, { file: PROBLEM.uri, text: problem });
  assert.equal(loaded.status, 'ok');
  return loaded.task;
}

const pictureOf = (task) =>
  ({
    type: 'initialState',
    answer: { domain: DOMAIN, problem: PROBLEM, state: initialStateOf(task, []) },
  }) as const;

function planOf(text: string) {
  const task = taskOf();
  return contentOfCheck(task, checkPlan(task, { file: 'a.plan', text }));
}

const DIRECT = '(drive van inn mill)\n(drive van mill constructor)';
const DETOUR = `(drive van inn mill)\n(drive van mill inn)\n${DIRECT}`;

describe('the picture of a state', () => {
  const open = useStages();
  const panel = (title: string) => `.panel:has(h2:has-text("${title}"))`;

  it('draws each relation, with the goal beside it, and names a link that lacks its reverse', async () => {
    const stage = await open('state');
    await stage.post(pictureOf(taskOf()));
    assert.deepEqual(await stage.labels('.link-line'), [
      '(road inn inn)',
      '(road inn mill) and (road mill inn)',
      '(road mill constructor): one way only',
      '(at van inn)',
      '(at van constructor): does not hold yet',
      '(may van inn mill) and (may van mill inn)',
      '(may bike inn mill)',
    ]);
    assert.equal(
      await stage.text(`${panel('(road')} .one-way`),
      '1 link one way only (road mill constructor) but no (road constructor mill)',
    );
    await stage.press('(road mill constructor)');
    const { place } = await stage.lastSent();
    assert.equal(VILLAGE.slice(place.start, place.end), '(road mill constructor)');
  });

  it('has tables of properties and numbers, which show a value that is missing, and a filter', async () => {
    const stage = await open('state');
    await stage.post(pictureOf(taskOf()));
    const cells = await stage.labels('td[aria-label]');
    for (const cell of [
      '(fuel van): 5',
      '(fuel bike): no value',
      '(seen mill): false, the goal wants it true',
      '(toll mill inn): 3',
      '(toll constructor mill): no value',
    ])
      assert.ok(cells.includes(cell), cell);
    await stage.page.getByRole('searchbox').fill('bike');
    assert.deepEqual(await stage.labels('.link-line, td[aria-label]'), [
      '(may bike inn mill)',
      '(fuel bike): no value',
    ]);
  });

  it('lists the links of a relation that is too dense to draw, and still finds the one that is missing', async () => {
    const places = Array.from({ length: 30 }, (_, index) => `p${index}`);
    const roads = places.flatMap((from) => places.map((to) => `(road ${from} ${to})`));
    const init = roads.filter((road) => road !== '(road p7 p21)').join(' ');
    const stage = await open('state');
    const objects = `(:objects ${places.join(' ')} - place)`;
    await stage.post(
      pictureOf(taskOf(`(define (problem p) (:domain post) ${objects} (:init ${init}) (:goal (seen p0)))`)),
    );
    assert.equal(await stage.page.locator('.neighbours tr').count(), 30);
    assert.match(await stage.text('.one-way'), /\(road p21 p7\) but no \(road p7 p21\)$/);
  });

  it("follows a plan's slider, and marks what the last step changed", async () => {
    const stage = await open('plan');
    await stage.post({ type: 'plan', update: update({ origin: 'file', ...planOf(DIRECT) }) });
    await stage.press('State');
    assert.deepEqual(await stage.lastSent(), { type: 'askInitialState' });
    await stage.post(pictureOf(taskOf()));
    await stage.page.getByRole('slider').fill('2');
    assert.deepEqual(await stage.labels(`${panel('(at ')} .link-line`), [
      '(at van constructor): just added',
      '(at van mill): just deleted',
      '(at van constructor): holds',
    ]);
    assert.deepEqual(await stage.labels('td.changed'), [
      '(fuel van): 3, just changed',
      '(seen constructor): true, just changed',
    ]);
    assert.equal(await stage.page.locator(`${panel('(road')} .link-line`).count(), 3);
  });

  it('says from where a plan that fails has no true state', async () => {
    const stage = await open('plan');
    const plan = planOf('(drive van inn mill)\n(drive van inn constructor)');
    await stage.post({ type: 'plan', update: update({ origin: 'file', ...plan }) });
    await stage.page.getByRole('slider').fill('1');
    assert.match(await stage.text('.details'), /^The state after step 1 THIS[^]*\(seen mill\) ✓/);
    await stage.page.getByRole('slider').fill('2');
    assert.match(await stage.text('.details'), /^The state after step 2 The plan fails[^✓]*$/);
  });
});

describe('the comparison of two plans', () => {
  const open = useStages();
  const compare = async (text: string) => {
    const stage = await open('plan');
    const extras = [{ label: 'b.plan', ...planOf(text) }];
    const wanted = { which: 'extra:b.plan', isCompared: true, id: 1 } as const;
    const message = {
      type: 'plan',
      update: update({ origin: 'file', ...planOf(DIRECT), extras, wanted }),
    } as const;
    await stage.post(message);
    return { stage, message };
  };

  it('gives what differs in value, end state and actions', async () => {
    const { stage } = await compare(DETOUR);
    assert.equal(await stage.text('.values'), 'steps 2 ✓ 2 fewer 4 actions 2 ✓ 2 fewer 4');
    assert.equal(
      await stage.text('.end-state'),
      'END STATE only here (seen inn) numbers (fuel van) = 3 (fuel van) = 1',
    );
    await stage.page.getByRole('checkbox', { name: 'Only differences' }).check();
    assert.equal(
      await stage.text('.actions'),
      'ACTIONS 1 at another time 2 only here · 1 at another time ' +
        'step 2 drive van mill constructor other plan: step 4 drive van mill inn only here ' +
        'step 3 drive van inn mill only here step 4 drive van mill constructor other plan: step 2',
    );
  });

  it('gives a plan that is not valid no value and no end state', async () => {
    const { stage } = await compare('(drive van mill inn)');
    assert.equal(await stage.text('.values'), 'valid yes no steps 2 – actions 2 –');
    assert.match(await stage.text('.end-state'), /not valid has no end state/);
  });

  it('calls no plan the best that another beats', async () => {
    const stage = await open('plan');
    await stage.post({
      type: 'plan',
      update: planned(LONG_PLAN, { extras: [{ label: 'FF', ...planOf(DIRECT) }] }),
    });
    assert.equal(await stage.text('.origin .choice'), 'This solve: 8 steps FF: 2 steps');
  });

  it('leaves the choice with the user when the same update comes again, and saves the plan on show', async () => {
    const { stage, message } = await compare(DETOUR);
    await stage.press('Back to the chart');
    await stage.press('b.plan: 4 steps');
    await stage.post(message);
    assert.deepEqual(
      [await stage.text('h1'), await stage.page.locator('.card:visible').count()],
      ['4 steps, valid', 4],
    );
    await stage.press('Export');
    await stage.press('Copy parallel plan');
    assert.deepEqual(await stage.lastSent(), { type: 'copy', form: 'parallel', which: 'extra:b.plan' });
  });
});
