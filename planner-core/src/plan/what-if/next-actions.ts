// The actions that can run after the start of a plan, found in its state without grounding the task.
import { append } from '../../collections/multimap';
import { bind } from '../../model/binding';
import {
  type Action,
  conjunctsOf,
  type DurativeAction,
  isVariable,
  spell,
  type Task,
} from '../../model/task';
import type { Plan, ScheduledAction } from '../plan';
import { instantiateAction } from '../states/actions';
import { fire } from '../states/firing';
import { withoutNoise } from '../states/quantity';
import { indexOf, type TaskIndex } from '../states/task-index';
import type { Execution } from '../validation/execution';
import { undefinedPartOf } from '../validation/undefined-values';
import type { PlanMemory } from '../validation/validate';
import { faultIn, justAfter, Progress } from './prefix';

type Schema = Action | DurativeAction;

interface Wanted {
  /** When they must start: in a plan of steps, the last step or the one after it. Left out, as early as each can. */
  readonly time?: number;
  /** Only instances of this action, whose first arguments are these. */
  readonly startingWith?: readonly string[];
}

// The search runs between keystrokes, so each part of it is bounded.
const MOST_PER_SCHEMA = 40;
const MOST_TIMES = 12;
const MOST_MATCHES = 500_000;
const MOST_INSTANCES = 3000;
const MOST_ACTIONS_VALIDATED = 20_000;
/** Setting the validator up costs as much as so many actions. */
const LEAST_VALIDATED_AT_ONCE = 50;

/** `plan` must be free of faults. Where very many actions can run, some are left out. */
export function nextActions(
  task: Task,
  plan: Plan,
  { time, startingWith = [] }: Wanted = {},
): ScheduledAction[] {
  const index = indexOf(task);
  const progress = new Progress(task, plan);
  const { execution } = progress;
  const [name, ...given] = startingWith;
  const schemas = [...index.actions.values()].filter(
    (schema) => startingWith.length === 0 || schema.name === name,
  );
  const found = new Map<string, ScheduledAction>();
  const counts = new Map<Schema, number>();
  const memory: PlanMemory = {};
  let validated = 0;

  for (const start of time === undefined ? startTimes(execution) : [time]) {
    progress.runUntil(start);
    // What goes on at the same time may be in the way, which only the validator can tell.
    const hasCompany = index.isTemporal || progress.pending.length > 0;
    const facts = new Map<string, (readonly string[])[]>();
    for (const fact of progress.facts()) append(facts, fact.name, fact.args);
    for (const schema of schemas) {
      let instances = 0;
      for (const args of matchesOf(index, schema, given, facts, MOST_MATCHES / schemas.length)) {
        const count = counts.get(schema) ?? 0;
        if (count === MOST_PER_SCHEMA || ++instances > MOST_INSTANCES / schemas.length) break;
        const next = found.has(spell(schema.name, args))
          ? undefined
          : ifApplicable(execution, schema, args, start);
        if (!next) continue;
        if (
          hasCompany &&
          (validated += Math.max(plan.length, LEAST_VALIDATED_AT_ONCE)) > MOST_ACTIONS_VALIDATED
        )
          return [...found.values()];
        if (
          hasCompany &&
          faultIn(
            task,
            [...plan, next].sort((a, b) => a.time - b.time),
            memory,
          )
        )
          continue;
        found.set(next.action, next);
        counts.set(schema, count + 1);
      }
    }
  }
  return [...found.values()];
}

/** A new step or, with time, the moments after the last start and after each end or timed literal that follows it. */
function startTimes({ plan, happenings, isTemporal }: Execution): number[] {
  const last = plan.at(-1)?.time;
  if (!isTemporal) return [(last ?? -1) + 1];
  const later = happenings.filter(({ time }) => last === undefined || time > last);
  const times = [last === undefined ? 0 : justAfter(last), ...later.map(({ time }) => justAfter(time))];
  return times.slice(0, MOST_TIMES);
}

function ifApplicable(
  execution: Execution,
  schema: Schema,
  args: readonly string[],
  time: number,
): ScheduledAction | undefined {
  const { state, instances } = execution;
  const duration = 'duration' in schema ? shortestDuration(execution, schema, args) : undefined;
  const { start } = instantiateAction(instances, schema, args, duration);
  state.admitNewTerms();
  if (
    Number.isNaN(duration) ||
    !state.holds(start.precondition) ||
    undefinedPartOf(state, fire(state, start))
  )
    return undefined;
  return { time, action: start.text, ...(duration !== undefined && { duration }) };
}

/** With no lower bound above 0, the upper bound, or 1. NaN if a bound is undefined. */
function shortestDuration(execution: Execution, schema: DurativeAction, args: readonly string[]): number {
  const binding = bind(schema.parameters, args);
  const bounds = (comparators: readonly string[]): number[] =>
    schema.duration
      .filter(({ comparator }) => comparators.includes(comparator))
      .map(({ value }) => execution.amountOf(value, { binding }));
  const least = Math.max(0, ...bounds(['=', '>=']), ...bounds(['>']).map((bound) => justAfter(bound)));
  const most = Math.min(...bounds(['=', '<=']), ...bounds(['<']).map((bound) => bound / 2));
  return withoutNoise(least !== 0 ? least : most === Infinity ? 1 : most);
}

/** The arguments for which the atoms that the action needs at its start are among the facts. */
function* matchesOf(
  index: TaskIndex,
  schema: Schema,
  given: readonly string[],
  facts: ReadonlyMap<string, readonly (readonly string[])[]>,
  allowance: number,
): Generator<string[]> {
  const { parameters } = schema;
  const conditions =
    'precondition' in schema
      ? conjunctsOf(schema.precondition)
      : [
          ...conjunctsOf(schema.atStart.condition),
          ...conjunctsOf(schema.overAll).filter(
            (one) => one.kind === 'atom' && index.isStatic(one.predicate),
          ),
        ];
  const atoms = conditions.flatMap((one) =>
    one.kind === 'atom' && !index.rules.has(one.predicate) ? one : [],
  );
  const ranges = new Map(parameters.map(({ name, types }) => [name, index.objectsOf(types)]));

  function* extend(values: ReadonlyMap<string, string>, open: typeof atoms): Generator<string[]> {
    if (open.length > 0) {
      // The atom that leaves the fewest choices goes first.
      const choices = ({ predicate, terms }: (typeof atoms)[number]): number =>
        (facts.get(predicate)?.length ?? 0) **
        (terms.filter((term) => isVariable(term) && !values.has(term)).length / terms.length || 0);
      const atom = open.reduce((best, other) => (choices(other) < choices(best) ? other : best));
      for (const fact of facts.get(atom.predicate) ?? []) {
        if (--allowance < 0) return;
        if (
          atom.terms.some((term, i) => (isVariable(term) ? (values.get(term) ?? fact[i]) : term) !== fact[i])
        )
          continue;
        const more = new Map([...values, ...atom.terms.map((term, i) => [term, fact[i]] as const)]);
        if (
          atom.terms.every(
            (term, i) => more.get(term) === fact[i] && ranges.get(term)?.has(fact[i]) !== false,
          )
        )
          yield* extend(
            more,
            open.filter((other) => other !== atom),
          );
      }
      return;
    }
    const free = parameters.find(({ name }) => !values.has(name));
    if (!free) yield parameters.map(({ name }) => values.get(name) ?? name);
    else
      for (const object of index.objectsOf(free.types))
        yield* extend(new Map(values).set(free.name, object), []);
  }

  if (given.every((object, i) => i < parameters.length && index.objectsOf(parameters[i].types).has(object)))
    yield* extend(new Map(given.map((object, i) => [parameters[i].name, object])), atoms);
}
