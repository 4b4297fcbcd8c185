import assert from 'node:assert/strict';
import { Random } from '../../../planner-core/src/collections/random';
import { reviewModel } from '../../../planner-core/src/invariants/review';
import { spell } from '../../../planner-core/src/model/task';
import { sequenceOf } from '../../../planner-core/src/plan/plan';
import { nextActions } from '../../../planner-core/src/plan/what-if/next-actions';
import { remainderOf } from '../../../planner-core/src/plan/what-if/remainder';
import { apply, layers } from '../planner/interpreter';
import { OBJECTS, write } from '../planner/random-tasks';
import { taskOf } from './tasks';

/** SCALE=100 makes a long run. */
const SCALE = Number(process.env.SCALE ?? 1);
const ARITIES = { p: 2, q: 1, r: 0 };
const PARAMETERS = ['?x', '?y', '?z'];

/** Actions that mostly trade one atom for another, as those with invariants do, and now and then cheat. */
function tradingTask(seed: number) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const atom = (terms) => {
    const name = pick(['p', 'p', 'q', 'r']);
    return [name, ...Array.from({ length: ARITIES[name] }, () => pick(terms))];
  };
  const actions = Array.from({ length: 1 + random.below(2) }, (_, i) => {
    const [precondition, effect] = [['and'], ['and']] as unknown[][];
    for (let trades = 1 + random.below(2); trades > 0; trades--) {
      const terms = [...PARAMETERS, ...PARAMETERS, 'a'];
      const [given, got, each] = [atom(terms), atom(terms), atom([...terms, '?w', '?w'])];
      const trade = ['and', ['not', given], got];
      const [needed, done] = pick([
        ...Array(5).fill([given, trade]),
        [['and'], ['when', given, trade]],
        [given, ['when', atom(terms), trade]],
        [given, ['and', ['not', given], ['when', atom(terms), got]]],
        [given, ['and', got, ['when', atom(terms), ['not', given]]]],
        [given, ['and', given, pick([['and'], trade])]],
        [['and'], ['and', got, ['forall', ['?w'], ['not', each]]]],
        [given, ['and', ['not', given], ['forall', ['?w'], each]]],
        [['and'], ['forall', ['?w'], ['when', each, ['and', ['not', each], atom([...terms, '?w', '?w'])]]]],
        [['and'], trade],
      ]);
      precondition.push(needed, pick([['and'], ['and'], ['not', ['=', '?x', '?y']], ['not', atom(terms)]]));
      effect.push(done);
    }
    return { name: `act${i}`, precondition, effect };
  });
  const init = Array.from({ length: 1 + random.below(3) }, () => atom(OBJECTS));
  const text = `(define (domain d) (:requirements :adl) (:constants ${OBJECTS.join(' ')}) (:predicates (p ?u ?v) (q ?u) (r))
    ${actions.map(({ name, precondition, effect }) => `(:action ${name} :parameters (${PARAMETERS.join(' ')}) :precondition ${write(precondition)} :effect ${write(effect)})`).join('\n')})
    (define (problem t) (:domain d) (:init ${init.map(write).join(' ')}) (:goal (r)))`;
  const instances = actions.flatMap((action) =>
    tuples(PARAMETERS.length).map((args) => ({
      ...action,
      text: spell(action.name, args),
      binding: Object.fromEntries(PARAMETERS.map((name, i) => [name, args[i]])),
    })),
  );
  const model = { init, rules: [] };
  const successors = (state, path) =>
    instances.map((one) => ({ state: apply(model, one, state), path: [...path, one.text] }));
  return { text, successors, reached: layers(model, successors).flat() };
}

function tuples(length: number): string[][] {
  return length === 0
    ? [[]]
    : tuples(length - 1).flatMap((rest) => OBJECTS.map((object) => [object, ...rest]));
}

describe('on random tasks', () => {
  it('every invariant holds in every state that can be reached', () => {
    let changing = 0;
    for (let seed = 0; seed < 300 * SCALE; seed++) {
      const { text, reached } = tradingTask(seed);
      for (const { forEach, atoms, count } of reviewModel(taskOf(text)).invariants) {
        if (reached.length > 1) changing++;
        for (const objects of tuples(forEach.length)) {
          if (forEach.some((subject, i) => subject.objects?.includes(objects[i]) === false)) continue;
          if (forEach.some(({ kind }, i) => kind && !reached[0].state.has(spell(kind, [objects[i]]))))
            continue;
          const patterns = atoms.map((part) =>
            forEach
              .reduce((bound, { variable }, i) => bound.replace(variable, objects[i]), part)
              .replace(/[()]/g, '\\$&')
              .replaceAll('_', '.'),
          );
          for (const { state, path } of reached) {
            const { length } = [...state].filter((fact) =>
              patterns.some((pattern) => new RegExp(pattern).test(fact)),
            );
            assert.ok(
              length === 1 || (length === 0 && count === 'at most one'),
              `${count} ${atoms} after ${path}\n${text}`,
            );
          }
        }
      }
    }
    assert.ok(changing > 15, `only ${changing}`);
  });

  it('the actions offered after a plan are the applicable ones, and the rest of the task starts in its state', () => {
    for (let seed = 0; seed < 60 * SCALE; seed++) {
      const { text, successors, reached } = tradingTask(seed);
      const [task, { state, path }] = [taskOf(text), reached.at(-1)];
      const applicable = successors(state, []).flatMap((next) => (next.state ? next.path : []));
      assert.deepEqual(
        nextActions(task, sequenceOf(path))
          .map(({ action }) => action)
          .sort(),
        applicable.sort(),
        text,
      );
      const { init } = taskOf(remainderOf(task, sequenceOf(path), path.length).problem.text).problem;
      assert.deepEqual(
        init.map(({ predicate, terms }) => spell(predicate, terms)).sort(),
        [...state].sort(),
        text,
      );
    }
  });
});
