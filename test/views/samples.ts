import type { Expansion } from '../../planner-core/src/altalt/trace';
import type { GoalSupport } from '../../planner-core/src/explain/figures/support';
import type { PlanStory, StoryAction } from '../../planner-core/src/plan/causes/story';
import { withBound } from '../../planner-core/src/plan/objective';
import { planOf } from '../../planner-core/src/plan/plan';
import type { FoundPlan, Solved } from '../../planner-core/src/solve/result';
import type { LocatedDiagnostic } from '../../planner-core/src/syntax/diagnostic';
import type { PlanUpdate } from '../../server/src/protocol';

export const DOMAIN = { uri: 'file:///my%20work/domain.pddl', name: 'post' };
export const PROBLEM = { uri: 'file:///my%20work/first%20round.pddl', name: 'first-round' };
export const ACTION_NAMES = ['refuel', 'load', 'drive', 'unload'];
export const STATS = { firstPlanMs: 4.2, totalMs: 1260 };
export const FONTS = { name: (text: string) => 7 * text.length, detail: (text: string) => 6 * text.length };

/** Markup, the end of each kind of quoting, a character that XML cannot hold, and names that objects inherit. */
export const ODD_NAMES = [
  '<img/src=x/onerror=throw(1)>',
  '"></svg><script>',
  "&amp;']]>\u0001",
  '__proto__',
  'constructor',
];

export const SHORT_PLAN = [
  ['(load a van depot)', '(load b van depot)', '(load c bike depot)'],
  ['(drive van depot town)', '(drive bike depot farm)'],
  ['(unload a van town)', '(unload b van town)', '(unload c bike farm)'],
];

export const LONG_PLAN = SHORT_PLAN.flat().map((action) => [action]);

/** The story of a plan in a parcel domain. Any other action needs and changes nothing. */
export function storyOf(steps: string[][]): PlanStory {
  const madeBy = new Map<string, number>();
  const actions: StoryAction[] = [];
  const changes = steps.map((texts, step) => {
    const first = actions.length;
    for (const text of texts) {
      const [name, ...args] = text.slice(1, -1).split(' ');
      const { needs, adds } = effectsOf(name, args);
      const place = { file: DOMAIN.uri, start: name.length, end: 2 * name.length };
      const told = needs.map((fact) => ({ fact, from: madeBy.get(fact) ?? null }));
      actions.push({ step, text, name, args, place, needs: told, adds, deletes: needs.slice(0, 1) });
    }
    const done = actions.slice(first);
    done.forEach(({ adds }, offset) => adds.forEach((atom) => madeBy.set(atom, first + offset)));
    return { added: done.flatMap(({ adds }) => adds), removed: done.flatMap(({ deletes }) => deletes) };
  });
  const goals = actions.filter(({ name }) => name === 'unload').flatMap(({ adds }) => adds);
  return {
    stepCount: steps.length,
    actions,
    goals: goals.map((text, start) => ({
      text,
      place: { file: PROBLEM.uri, start, end: start + 1 },
      by: madeBy.get(text)!,
      reached: true,
    })),
    initialState: [
      ...new Set(
        actions.flatMap(({ needs }) => needs.filter(({ from }) => from === null).map(({ fact }) => fact)),
      ),
    ],
    changes,
    objects: [...new Set(actions.flatMap(({ args }) => args))].map((name) => ({ name, type: 'object' })),
  };
}

function effectsOf(name: string, [x, y, z]: string[]): { needs: string[]; adds: string[] } {
  if (name === 'load') return { needs: [`(at ${x} ${z})`, `(at ${y} ${z})`], adds: [`(in ${x} ${y})`] };
  if (name === 'unload') return { needs: [`(in ${x} ${y})`, `(at ${y} ${z})`], adds: [`(at ${x} ${z})`] };
  return name === 'drive' ? { needs: [`(at ${x} ${y})`], adds: [`(at ${x} ${z})`] } : { needs: [], adds: [] };
}

/** `vans` vans that each carry parcel after parcel, for `length` steps. */
export function bigPlan(vans: number, length: number): string[][] {
  const action = (van: number, step: number): string => {
    const trip = Math.floor(step / 3);
    const [parcel, from, to] = [`p${van}-${trip}`, `town${trip}`, `town${trip + 1}`];
    return [
      `(load ${parcel} van${van} ${from})`,
      `(drive van${van} ${from} ${to})`,
      `(unload ${parcel} van${van} ${to})`,
    ][step % 3];
  };
  return Array.from({ length }, (_, step) => Array.from({ length: vans }, (_, van) => action(van, step)));
}

export function update(changes: Partial<PlanUpdate> = {}): PlanUpdate {
  return {
    uri: PROBLEM.uri,
    origin: 'solve',
    domain: DOMAIN,
    problem: PROBLEM,
    actionNames: ACTION_NAMES,
    reveal: false,
    stale: false,
    ...changes,
  };
}

/** A plan that is valued by its steps, of which a task needs 3. */
export function found(steps: string[][], changes: Partial<FoundPlan> = {}): FoundPlan {
  return {
    steps,
    schedule: planOf(steps),
    foundBy: ['altalt-p'],
    measures: { steps: steps.length, actions: steps.flat().length },
    objective: withBound({ kind: 'steps', direction: 'minimize' }, steps.length, Math.min(3, steps.length)),
    ...changes,
  };
}

export function solved(steps: string[][], changes: Partial<Solved> = {}): Solved {
  return {
    status: 'solved',
    ...found(steps),
    lowerBound: Math.min(3, steps.length),
    optimal: steps.length <= 3,
    diagnostics: [],
    stats: STATS,
    ...changes,
  };
}

export function planned(steps: string[][], changes: Partial<PlanUpdate> = {}): PlanUpdate {
  return update({ result: solved(steps), story: storyOf(steps), ...changes });
}

export function diagnostic(message: string, changes: Partial<LocatedDiagnostic> = {}): LocatedDiagnostic {
  return {
    file: PROBLEM.uri,
    line: 7,
    column: 3,
    endLine: 7,
    endColumn: 9,
    severity: 'error',
    code: 'sample',
    message,
    ...changes,
  };
}

export const DELAYED_GOAL: GoalSupport = {
  goal: '(at a town)',
  level: 3,
  nodes: [
    { kind: 'fact', text: '(at a town)', level: 3, isGoal: true },
    { kind: 'action', text: '(unload a van town)', level: 3, place: { file: DOMAIN.uri, start: 6, end: 12 } },
    { kind: 'fact', text: '(in a van)', level: 1 },
    { kind: 'fact', text: '(at van town)', level: 1 },
    { kind: 'action', text: '(load a van depot)', level: 1 },
    { kind: 'action', text: '(drive van depot town)', level: 1 },
    { kind: 'fact', text: '(at a depot)', level: 0 },
    { kind: 'fact', text: '(at van depot)', level: 0 },
  ],
  edges: [
    [1, 0],
    [2, 1],
    [3, 1],
    [4, 2],
    [5, 3],
    [6, 4],
    [7, 4],
    [7, 5],
  ].map(([from, to]) => ({ from, to })),
  delays: [
    { facts: [2, 3], action: 1, until: 2, reason: '`(drive van depot town)` deletes `(at van depot)`.' },
  ],
  omitted: 4,
};

export const BROKEN_GOAL: GoalSupport = {
  goal: '(open gate)',
  level: null,
  nodes: [
    { kind: 'fact', text: '(open gate)', level: null, isGoal: true },
    { kind: 'action', text: '(unlock ?k gate)', level: null },
    { kind: 'fact', text: '(fits ?k gate)', level: null, broken: 'No action adds `fits`.' },
    { kind: 'fact', text: '(at van depot)', level: 0 },
  ],
  edges: [
    [1, 0],
    [2, 1],
    [3, 1],
  ].map(([from, to]) => ({ from, to })),
  delays: [],
  omitted: 0,
};

export function expansion(index: number, changes: Partial<Expansion> = {}): Expansion {
  const pivot = { action: '(unload a van town)', estimate: 6 };
  return {
    index,
    onSolution: true,
    chosenBy: 'depth-first',
    pushups: [],
    branch: [],
    subgoals: [
      { fact: '(at a town)', level: 3 },
      { fact: '(at van depot)', level: 0 },
    ],
    estimate: 8,
    childCount: 9,
    children: [pivot, { action: '(unload a bike town)', estimate: 7 }],
    pivot,
    fattening: [],
    ...changes,
  };
}
