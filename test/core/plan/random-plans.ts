import { Random } from '../../../planner-core/src/collections/random';
import { load } from '../planner/harness';
import { apply, groundActions, initialState } from '../planner/interpreter';
import { pddlOf, randomTask } from '../planner/random-tasks';

/**
 * A random task with no goal, and a walk through it whose steps are sets of applicable actions.
 * A step stays in the walk if `keeps(task, steps)` says so.
 */
export function randomWalk(seed, kind, width, keeps = () => true) {
  const naive = { ...randomTask(seed, kind), goal: ['and'] };
  const files = pddlOf(naive);
  const task = load(files);
  const random = new Random(seed + 1);
  const steps = [];
  let state = initialState(naive);
  for (let tries = 0; tries < 10; tries++) {
    const applicable = groundActions(naive).filter((action) => apply(naive, action, state));
    if (applicable.length === 0) break;
    const step = [
      ...new Set(Array.from({ length: width }, () => applicable[random.below(applicable.length)])),
    ];
    const texts = step.map(({ text }) => text);
    if (!keeps(task, [...steps, texts], step)) continue;
    steps.push(texts);
    state = step.reduce((reached, action) => apply(naive, action, reached), state);
  }
  return { naive, files, task, steps };
}

/** The states after a plan, over all orders of each step; `undefined` stands for an order that fails. */
export function endStates(naive, steps) {
  const actions = new Map(groundActions(naive).map((action) => [action.text, action]));
  const keyOf = (state) => state && [...state].sort().join();
  const after = (state, step) =>
    step.length === 0
      ? [state]
      : distinct(
          step.flatMap((text, i) => after(apply(naive, actions.get(text), state), step.toSpliced(i, 1))),
        );
  const distinct = (states) => [...new Map(states.map((state) => [keyOf(state), state])).values()];
  return steps
    .reduce((states, step) => distinct(states.flatMap((state) => after(state, step))), [initialState(naive)])
    .map(keyOf);
}
