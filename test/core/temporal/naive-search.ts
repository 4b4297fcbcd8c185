// PDDL 2.1 on the random tasks, written for plainness. It shares nothing with the planner or its validator.
import type { Plan } from '../../../planner-core/src/plan/plan';
import { range } from '../planner/harness';
import type { Literal, RandomAction, RandomTask, Snap } from './random-tasks';

interface World {
  readonly atoms: readonly boolean[];
  readonly level: number;
  readonly cost: number;
}

export interface Values {
  makespan: number;
  actions: number;
  metric: number;
}

const holds = (literals: readonly Literal[], { atoms }: World) =>
  literals.every(({ atom, value }) => atoms[atom] === value);

const isApplicable = ({ needs, leastLevel }: Snap, world: World) =>
  holds(needs, world) && world.level >= (leastLevel ?? -Infinity);

const canGoOn = ({ overAll, eitherOf, leastLevel }: RandomAction['run'], world: World) =>
  isApplicable({ needs: overAll, leastLevel, gives: [] }, world) &&
  (eitherOf.length === 0 || eitherOf.some((literal) => holds([literal], world)));

/** As in VAL, a `when` that does not fire reads nothing. */
function disturbs(a: Snap, b: Snap, world: World): boolean {
  const read = b.surcharge && holds([b.surcharge], world) ? [...b.needs, b.surcharge] : b.needs;
  const clashes = ({ atom, value }: Literal) =>
    read.some((other) => other.atom === atom) ||
    b.gives.some((other) => other.atom === atom && other.value !== value);
  return a.gives.some(clashes) || (a.gain !== undefined && b.leastLevel !== undefined);
}

/** The world after simultaneous events, if they can happen together. */
function after(world: World, events: readonly Snap[]): World | undefined {
  if (!events.every((event) => isApplicable(event, world))) return undefined;
  if (events.some((a, i) => events.some((b, j) => i !== j && disturbs(a, b, world)))) return undefined;
  const atoms = [...world.atoms];
  let { level, cost } = world;
  for (const event of events) {
    for (const { atom, value } of event.gives) atoms[atom] = value;
    level += event.gain ?? 0;
    cost += (event.cost ?? 0) + (event.surcharge && holds([event.surcharge], world) ? 2 : 0);
  }
  return { atoms, level, cost };
}

const firstWorld = ({ init, level }: RandomTask): World => ({ atoms: init, level, cost: 0 });

const literalsAt = ({ timed }: RandomTask, time: number): Snap[] =>
  timed.filter((literal) => literal.time === time).map((literal) => ({ needs: [], gives: [literal] }));

/** What a plan comes to, or `undefined` if it is not valid. */
export function valuesOf(task: RandomTask, plan: Plan): Values | undefined {
  const round = (time: number) => Number(time.toFixed(6));
  const items = plan.map(({ time, action, duration = 0 }) => ({
    ...task.actions.find(({ name }) => `(${name})` === action),
    from: round(time),
    to: round(time + duration),
  }));
  if (
    items.some(({ run, from, to }) => run && !(round(to - from) >= run.least && round(to - from) <= run.most))
  )
    return undefined;
  const times = new Set([
    ...items.flatMap(({ from, to }) => [from, to]),
    ...task.timed.map(({ time }) => time),
  ]);
  let world = firstWorld(task);
  for (const time of [...times].sort((a, b) => a - b)) {
    const events = items.flatMap(({ start, run, from, to }) =>
      from === time ? [start] : to === time ? [run.end] : [],
    );
    world = after(world, [...events, ...literalsAt(task, time)]);
    if (!world || !items.every(({ run, from, to }) => time < from || time >= to || canGoOn(run, world)))
      return undefined;
  }
  // As in VAL, timed literals count only in a plan with no action.
  const makespan = Math.max(0, ...(plan.length > 0 ? items.map(({ to }) => to) : times));
  const metric = task.perTime * makespan + world.cost;
  return holds(task.goal, world) ? { makespan, actions: plan.length, metric } : undefined;
}

interface Node {
  readonly world: World;
  readonly running: readonly { readonly action: RandomAction; readonly until: number }[];
  readonly plan: Plan;
}

/**
 * Tries every set of starts at every whole-number time up to the horizon, for plans of at most so many actions.
 * Gives those that are valid, leaving out each that only reaches a world again with no fewer actions.
 */
export function plansOf(task: RandomTask, horizon: number, maxActions: number): Plan[] {
  const plans: Plan[] = [];
  let nodes: Node[] = [{ world: firstWorld(task), running: [], plan: [] }];
  for (let time = 0; time <= horizon; time++) {
    const next = new Map<string, Node>();
    for (const { world, running, plan } of nodes) {
      const fixed = [
        ...running.filter(({ until }) => until === time).map(({ action }) => action.run.end),
        ...literalsAt(task, time),
      ];
      for (const starts of setsOfStarts(task, world, maxActions - plan.length)) {
        const changed = after(world, [...fixed, ...starts.map(({ action }) => action.start)]);
        const begun = starts.map(({ action, duration = 0 }) => ({ action, until: time + duration }));
        const left = [...running, ...begun].filter(({ until }) => until > time);
        if (!changed || !left.every(({ action, until }) => until <= horizon && canGoOn(action.run, changed)))
          continue;
        const longer = [
          ...plan,
          ...starts.map(({ action, duration }) => ({ time, action: `(${action.name})`, duration })),
        ];
        const key = JSON.stringify([changed, left.map(({ action, until }) => action.name + until).sort()]);
        if (next.has(key) && next.get(key).plan.length <= longer.length) continue;
        next.set(key, { world: changed, running: left, plan: longer });
        if (left.length === 0 && valuesOf(task, longer)) plans.push(longer);
      }
    }
    nodes = [...next.values()];
  }
  return plans;
}

function setsOfStarts({ actions }: RandomTask, world: World, most: number) {
  let sets: { action: RandomAction; duration?: number }[][] = [[]];
  for (const action of actions.filter(({ start }) => isApplicable(start, world))) {
    const { run } = action;
    const durations = run ? range(run.most - run.least + 1).map((extra) => run.least + extra) : [undefined];
    const open = sets.filter(({ length }) => length < most);
    sets = [...sets, ...open.flatMap((set) => durations.map((duration) => [...set, { action, duration }]))];
  }
  return sets;
}
