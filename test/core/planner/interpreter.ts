// The meaning of a random task, computed in the slowest and plainest way. A state is a set of atoms as text.
import { OBJECTS, write } from './random-tasks';

const bound = (form, binding) => form.map((term) => binding[term] ?? term);
const keyOf = (state) => [...state].sort().join();

export function holds(form, state, binding = {}) {
  const [head, ...rest] = form;
  const test = (part) => holds(part, state, binding);
  const testWith = (object) => holds(rest[1], state, { ...binding, [rest[0][0]]: object });
  if (head === 'and') return rest.every(test);
  if (head === 'or') return rest.some(test);
  if (head === 'not') return !test(rest[0]);
  if (head === 'imply') return !test(rest[0]) || test(rest[1]);
  if (head === 'forall') return OBJECTS.every(testWith);
  if (head === 'exists') return OBJECTS.some(testWith);
  if (head === '=') return new Set(bound(rest, binding)).size === 1;
  return state.has(write(bound(form, binding)));
}

function instances({ name, parameters }) {
  return parameters.length === 0
    ? [{ text: `(${name})`, binding: {} }]
    : OBJECTS.map((object) => ({ text: `(${name} ${object})`, binding: { '?x': object } }));
}

export const groundActions = (task) =>
  task.actions.flatMap((action) => instances(action).map((one) => ({ ...action, ...one })));

function withDerived(task, atoms) {
  const state = new Set([...atoms].filter((atom) => !atom.startsWith('(d')));
  for (const rule of task.rules) {
    for (let size = -1; size !== state.size;) {
      size = state.size;
      for (const { text, binding } of instances(rule)) if (holds(rule.body, state, binding)) state.add(text);
    }
  }
  return state;
}

export const initialState = (task) => withDerived(task, task.init.map(write));

export function effectsOf(form, state, binding, changes = { adds: [], deletes: [] }) {
  const [head, ...rest] = form;
  if (head === 'and') rest.forEach((part) => effectsOf(part, state, binding, changes));
  else if (head === 'forall')
    OBJECTS.forEach((object) => effectsOf(rest[1], state, { ...binding, [rest[0][0]]: object }, changes));
  else if (head === 'when')
    effectsOf(holds(rest[0], state, binding) ? rest[1] : ['and'], state, binding, changes);
  else if (head === 'not') changes.deletes.push(write(bound(rest[0], binding)));
  else changes.adds.push(write(bound(form, binding)));
  return changes;
}

/** The next state, or `undefined` if the action is not applicable. */
export function apply(task, { precondition, effect, binding }, state) {
  if (!state || !holds(precondition, state, binding)) return undefined;
  const { adds, deletes } = effectsOf(effect, state, binding);
  return withDerived(task, [...[...state].filter((atom) => !deletes.includes(atom)), ...adds]);
}

/** The states at each depth of a breadth-first search. `successors` is given a state and the path to it. */
export function layers(task, successors) {
  const found = [[{ state: initialState(task), path: [] }]];
  const seen = new Set([keyOf(found[0][0].state)]);
  for (const layer of found) {
    const next = layer
      .flatMap(({ state, path }) => successors(state, path))
      .filter(({ state }) => state && !seen.has(keyOf(state)) && seen.add(keyOf(state)));
    if (next.length > 0) found.push(next);
  }
  return found;
}

export function sequentialLayers(task) {
  const actions = groundActions(task);
  return layers(task, (state, path) =>
    actions.map((action) => ({ state: apply(task, action, state), path })),
  );
}

/** Tries every set of applicable actions that `isStep(actions, state, path)` allows. A subset of a step is a step. */
export function parallelLayers(task, isStep) {
  const actions = groundActions(task);
  return layers(task, (state, path) => {
    let steps = [[]];
    for (const action of actions.filter((one) => apply(task, one, state))) {
      steps = [
        ...steps,
        ...steps.map((step) => [...step, action]).filter((step) => isStep(step, state, path)),
      ];
    }
    return steps.slice(1).map((step) => ({
      state: step.reduce((reached, action) => apply(task, action, reached), state),
      path: [...path, step.map(({ text }) => text)],
    }));
  });
}

/** The depth at which a formula first holds. */
export function depthOf(found, form) {
  const depth = found.findIndex((layer) => layer.some(({ state }) => holds(form, state)));
  return depth < 0 ? Infinity : depth;
}

/** A ground action without formulas, as three lists of atoms and one of negated ones. */
export function literalsOf({ precondition, effect, binding }) {
  const atoms = (forms) => forms.map((form) => write(bound(form, binding)));
  const parts = precondition.slice(1);
  return {
    needs: atoms(parts.filter(([head]) => head !== 'not')),
    needsFalse: atoms(parts.filter(([head]) => head === 'not').map(([, atom]) => atom)),
    ...effectsOf(effect, new Set(), binding),
  };
}

export function interfere(a, b) {
  const harms = (x, y) =>
    x.deletes.some((atom) => y.needs.includes(atom) || y.adds.includes(atom)) ||
    x.adds.some((atom) => y.needsFalse.includes(atom));
  return harms(a, b) || harms(b, a);
}

/** The step rule for actions without formulas, for a set whose last action is the only new one. */
export const isPlainStep = (step) =>
  step.slice(0, -1).every((other) => !interfere(literalsOf(other), literalsOf(step.at(-1))));

/** Whether the plan reaches the goal with the actions of each step in order, and in reverse order. */
export function reachesGoal(task, steps) {
  const actions = new Map(groundActions(task).map((action) => [action.text, action]));
  return [steps.flat(), steps.flatMap((step) => step.toReversed())].every((sequence) => {
    const end = sequence.reduce((state, text) => apply(task, actions.get(text), state), initialState(task));
    return end !== undefined && holds(task.goal, end);
  });
}
