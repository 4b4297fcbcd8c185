import { LimitReached } from '../budget';
import { takes } from '../ground/features';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { Progression } from '../ground/progression';
import { deorderPlan } from '../plan/ordering/deorder';
import type { Plan } from '../plan/plan';
import { prune } from '../tighten/prune';
import { schedule } from '../tighten/schedule';
import { runFor, type Work } from '../work';
import type { GroundContext } from './context';
import { ENGINES, type Engines, type SearchOutcome } from './engines';
import { namePlan, parallelPlan } from './naming';
import type { Stage } from './result';
import { planWithMargins } from './with-margins';

/** What AltAlt^p may spend alone, graph included. It is work and not time, so a busy machine gives the same plan. */
const LEAD = 2_000_000;
/** On a larger task the lead would go on the graph alone. */
const MAX_FOR_LEAD = { operators: 6000, facts: 700 };
/** On two cores, AltAlt^p gets the second to itself for this much work if its lead was not enough. */
const OWN_CORE = 150_000_000;
/** With more operators, a second copy of the graph would take too much memory. */
const MAX_OPERATORS_FOR_OWN_CORE = 100_000;
/** Up to this much work the task is so small that AltAlt^p's plan is shown as it is. */
const SMALL_TASK_WORK = 100_000;
/** Pruning may take as much work as all that came before it, within these limits. */
const PRUNING_WORK = { least: 1_000_000, most: 50_000_000 };

/** Runs the engines until `findings` has a plan, which may come from the other lane. Gives false if there is none. */
export function* findFirstPlan(context: GroundContext, engines: Engines): Work<boolean> {
  const { relevant, options, lane, budget, findings } = context;
  const lead = deservesLead(relevant) ? LEAD : undefined;
  const ownCore = deservesCore(relevant) ? OWN_CORE : undefined;
  const search = engines.search(lane === 'second' ? ownCore : lead);
  const workBefore = budget.work;
  while (!findings.solved) {
    const { done, value: outcome } = search.next();
    if (!done && ownCore && lane === 'first' && budget.work - workBefore > (lead ?? 0))
      findings.callSecondLane();
    if (!done) yield;
    else if (!outcome.plan) return false;
    else if (outcome.engine === 'forward' || outcome.engine === 'sat')
      yield* addSequence(context, outcome.engine, outcome.plan.flat());
    else {
      const spent = budget.work - workBefore;
      // The second lane runs no rival: forward search has been running on the first all along.
      const mayBeBeaten =
        options.engine === 'auto' &&
        lane !== 'second' &&
        spent > SMALL_TASK_WORK &&
        outcome.plan.length > findings.lowerBound;
      const rival = mayBeBeaten
        ? yield* unlessLimited(rivalOf(outcome.plan, context, engines, spent))
        : undefined;
      yield* addRegressionPlan(context, outcome, outcome.plan);
      if (rival) findings.addPlan(parallelPlan(rival.sequence, context), rival.foundBy, true);
    }
  }
  return true;
}

function deservesLead(task: GroundTask): boolean {
  const { operators, facts } = MAX_FOR_LEAD;
  return takes(ENGINES['altalt-p'], task) && task.operatorCount <= operators && task.factCount <= facts;
}

function deservesCore(task: GroundTask): boolean {
  return takes(ENGINES['altalt-p'], task) && task.operatorCount <= MAX_OPERATORS_FOR_OWN_CORE;
}

interface Sequence {
  readonly sequence: readonly number[];
  readonly foundBy: readonly Stage[];
}

/** Forward search's plan, if it comes within `allowance` and may be better than AltAlt^p's, which wins a tie on steps. */
function* rivalOf(
  plan: GroundPlan,
  context: GroundContext,
  engines: Engines,
  allowance: number,
): Work<Sequence | undefined> {
  const { relevant, budget, findings } = context;
  const { result: outcome } = yield* runFor(engines.progress({ lookahead: 'on-novelty' }), allowance, budget);
  if (!outcome?.plan) return undefined;
  const rival = yield* cleaned('forward', outcome.plan.flat(), context);
  const isBySteps = findings.objective.kind === 'steps';
  return isBySteps && schedule(rival.sequence, relevant).length >= plan.length ? undefined : rival;
}

/** Looking ahead, and horizons with steps to spare, leave many needless actions. They stay only under `--engine forward`, which is that search alone. */
function* cleaned(
  engine: Stage,
  found: readonly number[],
  { relevant, options, budget }: GroundContext,
): Work<Sequence> {
  const allowance = Math.min(Math.max(budget.work, PRUNING_WORK.least), PRUNING_WORK.most);
  const pruned =
    options.engine === 'auto'
      ? yield* unlessLimited(prune(found, new Progression(relevant), budget, allowance))
      : undefined;
  return pruned && pruned.length < found.length
    ? { sequence: pruned, foundBy: [engine, 'prune', 'deorder'] }
    : { sequence: found, foundBy: [engine, 'deorder'] };
}

function* addSequence(context: GroundContext, engine: Stage, found: readonly number[]): Work<void> {
  const { sequence, foundBy } = yield* cleaned(engine, found, context);
  const plan = parallelPlan(sequence, context);
  const safer = yield* saferThan(plan, context);
  context.findings.addPlan(safer ?? plan, safer ? ['forward', 'deorder'] : foundBy, true);
}

function* addRegressionPlan(
  context: GroundContext,
  { engine, trace }: SearchOutcome,
  steps: GroundPlan,
): Work<void> {
  const { task, relevant, options, findings } = context;
  const plan = options.deorder ? deorderPlan(task, namePlan(steps, relevant)) : namePlan(steps, relevant);
  const safer = options.engine === 'auto' ? yield* saferThan(plan, context) : undefined;
  if (safer) findings.addPlan(safer, ['forward', 'deorder'], true);
  else findings.addPlan(plan, options.deorder ? [engine, 'deorder'] : [engine], true, trace);
}

/** Where VAL would refuse the plan: one that it accepts, if that can be found. */
function* saferThan(plan: Plan, context: GroundContext): Work<Plan | undefined> {
  const { findings } = context;
  const safer = findings.suitsVal(plan) ? undefined : yield* planWithMargins(context);
  return safer && findings.suitsVal(safer) ? safer : undefined;
}

/** A limit that is reached while a plan is in hand must not lose that plan. */
function* unlessLimited<Result>(work: Work<Result>): Work<Result | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}
