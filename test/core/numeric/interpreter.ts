// The meaning of a random numeric task, as plainly as it can be written. It shares nothing with the planner.
import { write } from '../planner/random-tasks';
import { OBJECTS } from './random-tasks';

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? NaN : a / b),
};
const COMPARISONS = {
  '<': (d) => d < 0,
  '<=': (d) => d <= 0,
  '=': (d) => d === 0,
  '>=': (d) => d >= 0,
  '>': (d) => d > 0,
};
const UPDATES = {
  assign: (_, amount) => amount,
  increase: (old, amount) => (old || 0) + amount,
  decrease: (old, amount) => (old || 0) - amount,
  'scale-up': ARITHMETIC['*'],
  'scale-down': ARITHMETIC['/'],
};
/** Truth values, ordered so that `and` is the least and `or` the greatest. */
const [FALSE, UNKNOWN, TRUE] = [0, 0.5, 1];

const put = (form, variable, object) => {
  if (!Array.isArray(form)) return form === variable ? object : form;
  return form.map((part) => put(part, variable, object));
};
const instancesOf = ([[variable], body]) => OBJECTS.map((object) => put(body, variable, object));

export class Interpreter {
  actions;
  start;

  constructor(readonly task) {
    this.actions = task.actions.flatMap(({ name, parameters, precondition, effect }) =>
      (parameters.length > 0 ? OBJECTS : [undefined]).map((object) => ({
        name: write(object ? [name, object] : [name]),
        precondition: put(precondition, '?o', object),
        effect: put(effect, '?o', object),
      })),
    );
    const values = Object.fromEntries(task.values.map(([term, value]) => [write(term), value]));
    this.start = { atoms: new Set(task.init.map(write)), values, length: 0 };
  }

  value(form, state) {
    if (typeof form === 'number') return form;
    const [head, ...rest] = form;
    if (head === 'total-time') return state.length;
    if (head in ARITHMETIC) return rest.map((part) => this.value(part, state)).reduce(ARITHMETIC[head]);
    return state.values[write(form)] ?? NaN;
  }

  truth(form, state) {
    const [head, ...rest] = form;
    const truths = (parts) => parts.map((part) => this.truth(part, state));
    if (head === 'and' || head === 'forall')
      return Math.min(TRUE, ...truths(head === 'and' ? rest : instancesOf(rest)));
    if (head === 'or' || head === 'exists')
      return Math.max(FALSE, ...truths(head === 'or' ? rest : instancesOf(rest)));
    if (head === 'not') return TRUE - this.truth(rest[0], state);
    if (head === 'imply') return this.truth(['or', ['not', rest[0]], rest[1]], state);
    if (head === 'd') return Number(this.truth(this.task.rule, state) === TRUE);
    if (!(head in COMPARISONS)) return Number(state.atoms.has(write(form)));
    const difference = this.value(rest[0], state) - this.value(rest[1], state);
    return Number.isNaN(difference)
      ? UNKNOWN
      : Number(COMPARISONS[head](Math.abs(difference) < 1e-12 ? 0 : difference));
  }

  isGoal(state) {
    return this.truth(this.task.goal, state) === TRUE;
  }

  /** The state after an action, or `undefined` if it cannot be applied. */
  apply({ precondition, effect }, state) {
    if (this.truth(precondition, state) !== TRUE) return undefined;
    const fired = this.firing(effect, state);
    if (fired.includes(UNKNOWN)) return undefined;
    const atoms = new Set(state.atoms);
    const values = { ...state.values };
    const updates = fired.filter(([head]) => head in UPDATES);
    for (const [head, atom] of fired) if (head === 'not') atoms.delete(write(atom));
    for (const form of fired) if (form[0] !== 'not' && !updates.includes(form)) atoms.add(write(form));
    for (const [operation, term, amount] of updates) {
      const name = write(term);
      const isAlone = updates.filter(([, other]) => write(other) === name).length === 1;
      values[name] = UPDATES[operation](values[name] ?? NaN, this.value(amount, state)) + 0;
      if (Number.isNaN(values[name]) || (!isAlone && !operation.endsWith('crease'))) return undefined;
    }
    return { atoms, values, length: state.length + 1 };
  }

  firing(form, state) {
    const [head, ...rest] = form;
    if (head === 'and' || head === 'forall')
      return (head === 'and' ? rest : instancesOf(rest)).flatMap((part) => this.firing(part, state));
    if (head !== 'when') return [form];
    const truth = this.truth(rest[0], state);
    return truth === TRUE ? this.firing(rest[1], state) : truth === FALSE ? [] : [UNKNOWN];
  }

  /** Whether two actions may surely share a step: what one changes, the other at most increases or decreases too. */
  areIndependent(a, b) {
    const [ours, theirs] = [a, b].map(({ precondition, effect }) => [
      ...this.mentions(precondition, 'reads'),
      ...this.mentions(effect, 'sets'),
    ]);
    return ours.every(([name, use]) =>
      theirs.every(([other, its]) => name !== other || (use === its && use !== 'sets')),
    );
  }

  /** The atoms and terms in a form, each with its use. */
  mentions(form, use) {
    if (!Array.isArray(form)) return [];
    const [head, ...rest] = form;
    if (head === 'd') return this.mentions(this.task.rule, 'reads');
    if (/^([pqrxyfk]|spent)$/.test(head)) return [[write(form), use]];
    if (head === 'when') return [...this.mentions(rest[0], 'reads'), ...this.mentions(rest[1], use)];
    if (head in UPDATES)
      return [
        [write(rest[0]), head.endsWith('crease') ? 'adds' : 'sets'],
        ...this.mentions(rest[1], 'reads'),
      ];
    const parts = head === 'forall' || head === 'exists' ? instancesOf(rest) : rest;
    return parts.flatMap((part) => this.mentions(part, use));
  }

  /** The last state of a sequence of actions, or `undefined` if one cannot be applied. */
  run(names, from = this.start) {
    const named = (name) => this.actions.find((action) => action.name === name);
    return names.reduce((state, name) => state && this.apply(named(name), state), from);
  }

  /** States in breadth-first order with their paths, and whether they are all. `(spent)` tells none apart. */
  explore(limit) {
    const keyOf = ({ atoms, values }) =>
      `${[...atoms].sort()} ${Object.entries({ ...values, '(spent)': 0 }).sort()}`;
    const nodes = [{ state: this.start, path: [] }];
    const seen = new Set([keyOf(this.start)]);
    for (const { state, path } of nodes) {
      if (nodes.length > limit) return { nodes, isAll: false };
      for (const action of this.actions) {
        const next = this.apply(action, state);
        if (!next || seen.has(keyOf(next))) continue;
        seen.add(keyOf(next));
        nodes.push({ state: next, path: [...path, action.name] });
      }
    }
    return { nodes, isAll: true };
  }
}
