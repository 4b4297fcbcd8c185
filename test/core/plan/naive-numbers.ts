// Small random tasks with numbers and time, and their meaning written down as plainly as possible.
import { Random } from '../../../planner-core/src/collections/random';
import { files, load } from '../planner/harness';
import { write } from '../planner/random-tasks';

const ATOMS = ['p', 'q', 'r', 's'];
/** `u` has no value at the start. */
const NUMBERS = ['x', 'y', 'x', 'y', 'z', 'z', 'u'];
const RULE = ['or', ['s'], ['>', ['z'], 2]];

/** A plain action has only a `start`. */
export function randomNumericTask(seed, isTemporal) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
  const oneOf = (...makers) => pick(makers)();
  const atom = () => [pick(ATOMS)];
  const literal = () => oneOf(atom, atom, () => ['not', atom()]);
  const constant = () => random.below(4);
  const number = () => [pick(NUMBERS)];
  const expression = () =>
    oneOf(constant, constant, number, () => [pick(['+', '-', '*']), number(), constant()]);
  const comparison = () => [pick(['<', '<=', '=', '>=', '>', '>=']), number(), expression()];
  const test = () =>
    oneOf(
      literal,
      literal,
      literal,
      comparison,
      () => ['not', comparison()],
      () => ['or', literal(), comparison()],
      () => pick([['d'], ['not', ['d']]]),
    );
  const update = () => [
    pick(['increase', 'increase', 'decrease', 'assign', 'scale-up']),
    number(),
    expression(),
  ];
  const change = () => oneOf(literal, literal, update);
  const effect = () => oneOf(change, change, change, () => ['when', test(), change()]);
  const snap = () => ({ needs: some(1, test), effects: some(2, effect) });
  const actions = Array.from({ length: 7 }, (_, i) => ({
    name: `a${i}`,
    start: snap(),
    ...(isTemporal &&
      i > 0 && {
        duration: oneOf(
          () => 1 + constant(),
          () => 1 + constant(),
          () => ['+', ['x'], 1],
        ),
        overAll: some(1, test),
        end: snap(),
      }),
  }));
  const timed = isTemporal ? some(2, (_, i) => ({ time: 2 + 4 * i + constant(), effects: [literal()] })) : [];
  const init = {
    facts: ATOMS.filter(() => random.below(2)),
    numbers: { x: constant(), y: constant(), z: constant() },
  };
  return { actions, timed, init, random };
}

export function modelOf({ actions, timed, init }) {
  const at = (time, forms) => forms.map((form) => `(${time} ${write(form)})`).join(' ');
  const effectsAt = (time, forms) =>
    forms
      .map((form) =>
        form[0] === 'when' ? `(when ${at(time, [form[1]])} ${at(time, [form[2]])})` : at(time, [form]),
      )
      .join(' ');
  const schemas = actions.map(({ name, start, duration, overAll, end }) =>
    end
      ? `(:durative-action ${name} :parameters () :duration (= ?duration ${write(duration)})
          :condition (and ${at('at start', start.needs)} ${at('over all', overAll)} ${at('at end', end.needs)})
          :effect (and ${effectsAt('at start', start.effects)} ${effectsAt('at end', end.effects)}))`
      : `(:action ${name} :parameters () :precondition ${write(['and', ...start.needs])} :effect ${write(['and', ...start.effects])})`,
  );
  const facts = [
    ...init.facts.map((fact) => [fact]),
    ...Object.entries(init.numbers).map(([name, value]) => ['=', [name], value]),
    ...timed.map(({ time, effects }) => ['at', time, effects[0]]),
  ];
  const { domain, problem } = files(
    `(:predicates (p) (q) (r) (s) (d)) (:functions (x) (y) (z) (u)) (:derived (d) ${write(RULE)}) ${schemas.join('\n')}`,
    `(:init ${facts.map(write).join(' ')}) (:goal (and)) (:metric minimize (+ (x) (* 10 (y))))`,
  );
  const text = domain.text.replace(':action-costs', ':fluents :durative-actions :timed-initial-literals');
  return load({ domain: { ...domain, text }, problem });
}

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '>=': (a, b) => a >= b,
  '>': (a, b) => a > b,
};

/** A number, true or false; `undefined` where it has no value. */
export function valueOf(form, state) {
  if (typeof form === 'number') return form;
  const [head, ...rest] = form;
  if (head === 'd') return valueOf(RULE, state) === true;
  if (rest.length === 0) return ATOMS.includes(head) ? state.facts.includes(head) : state.numbers[head];
  const values = rest.map((part) => valueOf(part, state));
  if (head === 'or' && values.includes(true)) return true;
  if (values.includes(undefined)) return undefined;
  return head === 'or' ? false : head === 'not' ? !values[0] : OPERATORS[head](...values);
}

const namesIn = (form) =>
  !Array.isArray(form)
    ? []
    : form[0] === 'd'
      ? namesIn(RULE)
      : form.length === 1
        ? form
        : form.slice(1).flatMap(namesIn);

/** What a snap action reads and does in a state; `undefined` if it cannot run. */
function fire({ needs = [], effects, reads = [] }, state) {
  const whens = effects.filter(([head]) => head === 'when');
  if (needs.some((need) => valueOf(need, state) !== true)) return undefined;
  if (whens.some(([, test]) => valueOf(test, state) === undefined)) return undefined;
  const firing = whens.filter(([, test]) => valueOf(test, state));
  const writes = [...effects.filter(([head]) => head !== 'when'), ...firing.map((when) => when[2])].map(
    ([head, target, amount]) => {
      if (!target) return { name: head, how: 'add' };
      if (head === 'not') return { name: target[0], how: 'delete' };
      const [by, old] = [valueOf(amount, state), valueOf(target, state)];
      const value = head === 'scale-up' ? by * old : head === 'decrease' ? -by : +by;
      return { name: target[0], how: head.endsWith('crease') ? 'sum' : 'set', value, reads: namesIn(amount) };
    },
  );
  const isContradicted = (a) => a.how === 'set' && writes.some((b) => a !== b && a.name === b.name);
  if (writes.some((one) => Number.isNaN(one.value) || isContradicted(one))) return undefined;
  const tests = [...needs, ...reads, ...firing.map(([, test]) => test)];
  return { writes, reads: [...tests.flatMap(namesIn), ...writes.flatMap((one) => one.reads ?? [])] };
}

function after(state, writes) {
  const named = (how) => writes.filter((one) => one.how === how);
  const has = (how, atom) => named(how).some(({ name }) => name === atom);
  const numbers = { ...state.numbers };
  for (const { name, value } of named('set')) numbers[name] = value + 0;
  for (const { name, value } of named('sum')) numbers[name] = (numbers[name] ?? 0) + value;
  return {
    facts: ATOMS.filter((atom) => has('add', atom) || (state.facts.includes(atom) && !has('delete', atom))),
    numbers,
  };
}

const actionOf = (task, text) => task.actions.find(({ name }) => text === `(${name})`);

/** The state after plain actions, one after another; `undefined` if one fails. */
export function runSequence(task, texts) {
  return texts.reduce((state, text) => {
    const fired = state && fire(actionOf(task, text).start, state);
    return fired && after(state, fired.writes);
  }, task.init);
}

/** The state after a temporal plan, by PDDL 2.1; `undefined` if it is invalid. */
export function runTimed(task, plan) {
  const tick = (time) => Math.round(time * 1000);
  const runs = plan.map(({ time, action, duration = 0 }) => ({
    ...actionOf(task, action),
    from: tick(time),
    to: tick(time + duration),
    given: duration,
  }));
  const events = [
    ...task.timed.map(({ time, effects }) => ({ at: tick(time), effects })),
    ...runs.map((run) => ({ at: run.from, ...run.start, run, reads: run.end ? [run.duration] : [] })),
    ...runs.filter(({ end }) => end).map((run) => ({ at: run.to, ...run.end })),
  ];
  const disturbs = (a, b) =>
    a.writes.some(
      ({ name, how }) =>
        b.reads.includes(name) ||
        b.writes.some((other) => other.name === name && (other.how !== how || how === 'set')),
    );
  let state = task.init;
  for (const now of new Set(events.map(({ at }) => at).sort((a, b) => a - b))) {
    const happening = events.filter(({ at }) => at === now);
    if (
      happening.some(({ run }) => run?.end && (run.given < 0 || valueOf(run.duration, state) !== run.given))
    )
      return undefined;
    const fired = happening.map((event) => fire(event, state));
    if (fired.includes(undefined) || fired.some((a) => fired.some((b) => a !== b && disturbs(a, b))))
      return undefined;
    state = after(
      state,
      fired.flatMap(({ writes }) => writes),
    );
    const invariants = runs.flatMap(({ from, to, overAll = [] }) => (from <= now && now < to ? overAll : []));
    if (invariants.some((test) => valueOf(test, state) !== true)) return undefined;
  }
  return state;
}

/** Tries to add random actions at whole times to a valid plan. `judge` sees each try, and the valid ones stay. */
export function randomTimedPlan(task, judge = () => undefined) {
  const { random, actions } = task;
  let plan = [];
  for (let tries = 0; tries < 30; tries++) {
    const { name, duration } = actions[random.below(actions.length)];
    const length = Array.isArray(duration) ? 1 + random.below(4) : duration;
    const added = { time: random.below(14), action: `(${name})`, ...(duration && { duration: length }) };
    const longer = [...plan, added].sort((a, b) => a.time - b.time);
    const end = runTimed(task, longer);
    judge(longer, end);
    if (end) plan = longer;
  }
  return plan;
}

/** The same for a sequence of plain actions. */
export function randomSequence(naive, judge = () => undefined) {
  const texts = [];
  for (let tries = 0; tries < 12; tries++) {
    const text = `(a${naive.random.below(7)})`;
    const end = runSequence(naive, [...texts, text]);
    judge([...texts, text], end);
    if (end) texts.push(text);
  }
  return texts;
}
