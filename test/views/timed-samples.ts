import type { Need, PlanStory, StoryAction } from '../../planner-core/src/plan/causes/story';
import { PROBLEM, storyOf } from './samples';

export type Timed = readonly [time: number, action: string, duration?: number];

/** The van waits for the town's gate, which a timed literal opens. `honk` takes no time. */
export const TIMED_PLAN: Timed[] = [
  [0, '(load a van depot)', 2],
  [0, '(load c bike depot)', 1],
  [1.001, '(drive bike depot farm)', 9],
  [2.001, '(drive van depot town)', 4],
  [6.002, '(honk van)'],
  [8.001, '(unload a van town)', 3.5],
  [10.002, '(unload c bike farm)', 1],
];

const GATE = [
  { time: 8, text: '(open town)' },
  { time: 13, text: '(not (open town))' },
  { time: 500, text: '(open town)' },
];

/** The parcel domain in which each drive needs and burns 3 of a vehicle's 10 units of fuel, and costs 1. */
export function withFuel(story: PlanStory): PlanStory {
  const values = new Map<string, number>();
  const initialValues: Record<string, number> = { '(total-cost)': 0 };
  const changed = story.changes.map((): Record<string, number> => ({}));
  const actions = story.actions.map((action): StoryAction => {
    if (action.name !== 'drive') return action;
    const fuel = `(fuel ${action.args[0]})`;
    const when = story.timing && ('at start' as const);
    const at = story.timing ? story.changes.findIndex(({ time }) => time === action.time) : action.step;
    const updates = Object.entries({ [fuel]: -3, '(total-cost)': 1 }).map(([fluent, by]) => {
      const from = values.get(fluent) ?? (initialValues[fluent] ??= 10);
      const to = from + by < 0 ? 10 : from + by;
      values.set(fluent, (changed[at][fluent] = to));
      return { fluent, from, to, when };
    });
    return { ...action, updates, needs: [...action.needs, { fact: `(>= ${fuel} 3)`, from: null, when }] };
  });
  const changes = story.changes.map((change, index) => ({ ...change, values: changed[index] }));
  return { ...story, actions, changes, initialValues };
}

/** The parcel domain with durations: an action deletes at its start, adds at its end, and needs its vehicle throughout. */
export function timedStoryOf(plan: readonly Timed[], literals = GATE): PlanStory {
  const plain = storyOf(plan.map(([, text]) => [text]));
  const starts = [...new Set(plan.map(([time]) => time))];
  const actions = plain.actions.map((action, index): StoryAction => {
    const [time, , duration] = plan[index];
    const gate = literals.findIndex(
      ({ text }) => action.name === 'unload' && text === `(open ${action.args[2]})`,
    );
    const needs = action.needs.map((need, at): Need => ({
      ...need,
      when: at === 0 ? 'at start' : 'over all',
    }));
    if (gate >= 0) needs.push({ fact: literals[gate].text, from: null, when: 'at end', timedLiteral: gate });
    const atEnd = duration === undefined ? undefined : { adds: action.adds, deletes: [] };
    return { ...action, step: starts.indexOf(time), time, duration, needs, atEnd };
  });
  const end = (index: number) => plan[index][0] + (plan[index][2] ?? 0);
  const events = [
    ...actions.flatMap(({ time, adds, deletes }, index) => [
      { time: time!, added: [], removed: deletes },
      { time: end(index), added: adds, removed: [] },
    ]),
    ...literals.map(({ time, text }) =>
      text.startsWith('(not ')
        ? { time, added: [], removed: [text.slice(5, -1)] }
        : { time, added: [text], removed: [] },
    ),
  ];
  const changes = [...new Set(events.map(({ time }) => time))]
    .sort((a, b) => a - b)
    .map((time) => {
      const due = events.filter((event) => event.time === time);
      return {
        time,
        added: due.flatMap(({ added }) => added),
        removed: due.flatMap(({ removed }) => removed),
      };
    });
  const latest = (among: number[]) => among.sort((a, b) => end(b) - end(a)).at(0);
  const criticalPath: number[] = [];
  for (let action = latest([...actions.keys()]); action !== undefined;) {
    criticalPath.unshift(action);
    action = latest(actions[action].needs.flatMap(({ from }) => from ?? []));
  }
  const place = { file: PROBLEM.uri, start: 40, end: 50 };
  const timedLiterals = literals.map((literal) => ({ ...literal, place }));
  const timing = { makespan: end(criticalPath.at(-1)!), timedLiterals, criticalPath };
  return { ...plain, stepCount: starts.length, actions, changes, timing };
}

/** Gives each column of `bigPlan` its own clock, with durations that differ from action to action. */
export function scheduled(steps: string[][]): Timed[] {
  const clocks = steps[0].map(() => 0);
  return steps
    .flatMap((step, index) =>
      step.map((action, van): Timed => {
        const [time, duration] = [
          clocks[van],
          action.startsWith('(drive') ? 3 + ((index * 7 + van * 5) % 11) : 2,
        ];
        clocks[van] = Math.round((time + duration) * 1000 + 1) / 1000;
        return [time, action, duration];
      }),
    )
    .sort(([a], [b]) => a - b);
}
