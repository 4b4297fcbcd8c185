import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BenchTask } from '../tasks';
import { judge } from './judge';
import { asSequence, planAfter, planIn, planInLastFile, planOfFF } from './peer-plans';
import type { Attempt, Measure, Planner } from './planner';

const DOMAIN = `(define (domain lamps) (:requirements :strips) (:predicates (off ?l) (on ?l))
  (:action light :parameters (?l) :precondition (off ?l) :effect (and (on ?l) (not (off ?l)))))`;
const PROBLEM = `(define (problem two) (:domain lamps) (:objects a b)
  (:init (off a) (off b)) (:goal (and (on a) (on b))))`;
const IN_TURN = '0: (light a)\n1: (light b)\n';

describe('the benchmarks', () => {
  let folder: string;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'altalt-bench-'));
    writeFileSync(join(folder, 'domain.pddl'), DOMAIN);
    writeFileSync(join(folder, 'problem.pddl'), PROBLEM);
  });
  after(() => rmSync(folder, { recursive: true }));

  function judged(attempt: Attempt, side: Planner['side'], measure: Measure, known: Partial<BenchTask> = {}) {
    const task = {
      name: 'two',
      domain: join(folder, 'domain.pddl'),
      problem: join(folder, 'problem.pddl'),
      ...known,
    };
    return judge(attempt, { side }, { task, folder, measure, seconds: 5, isCpuLimit: false });
  }

  it("de-order a peer's plan to count its steps, but not ours", async () => {
    assert.equal((await judged({ plan: IN_TURN }, 'peer', 'steps')).value, 1);
    assert.equal((await judged({ plan: IN_TURN }, 'ours', 'steps')).value, 2);
    assert.equal((await judged({ plan: IN_TURN }, 'peer', 'value')).value, 2);
  });

  it('do not count an invalid plan', async () => {
    const { judgedBy, fault } = await judged({ plan: '0: (light a)\n' }, 'peer', 'value');
    assert.equal(judgedBy, undefined);
    assert.match(String(fault), /goal/i);
  });

  it('notice a wrong value, a false optimum and a false "no plan"', async () => {
    const faultOf = async (attempt: Attempt) =>
      (await judged(attempt, 'ours', 'steps', { bestKnown: 1, isKnownSolvable: true })).fault;
    assert.equal(
      await faultOf({ plan: IN_TURN, claim: { value: 2, bound: 1, isOptimal: false } }),
      undefined,
    );
    assert.match(
      String(await faultOf({ plan: IN_TURN, claim: { value: 1, isOptimal: false } })),
      /reports 1/,
    );
    assert.match(
      String(await faultOf({ plan: IN_TURN, claim: { value: 2, isOptimal: true } })),
      /1 is known/,
    );
    assert.match(String(await faultOf({ refusal: 'unsolvable' })), /a plan is known/);
  });

  it('read what the peers print', () => {
    const byFF =
      'ff: found legal plan as follows\nstep    0: LIGHT A\n        1: LIGHT B\n        2: REACH-GOAL\n';
    assert.equal(planOfFF(`${byFF}\ntime spent: 0.00`), IN_TURN);
    assert.equal(planOfFF(byFF), undefined, 'it was ended while it printed');
    const byLpg = '; Seed 1\n1.0002:   (LIGHT B) [1.0000])\n0.0002:   (LIGHT A) [1.0000])\n';
    assert.equal(planIn(byLpg), '1.0002: (light b) [1.0000]\n0.0002: (light a) [1.0000]\n');
    assert.equal(asSequence(planIn(byLpg)), IN_TURN);
    assert.equal(planAfter('Solution Found', '(G) no luck'), undefined);
  });

  it("take an anytime planner's last file by its number", () => {
    writeFileSync(join(folder, 'sas_plan.9'), '(light b)\n(light a)\n');
    writeFileSync(join(folder, 'sas_plan.10'), '(light a)\n(light b)\n; cost = 2 (unit cost)\n');
    assert.equal(planInLastFile(folder, /^sas_plan/), IN_TURN);
  });
});
