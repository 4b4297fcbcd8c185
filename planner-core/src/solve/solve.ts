import { Budget, LimitReached } from '../budget';
import { loadWithin } from '../model/load';
import { unlessRefused } from '../model/refusals';
import { lengthOf, objectiveOf, whyUnmeasurable } from '../plan/objective';
import { deorderPlan } from '../plan/ordering/deorder';
import type { Plan } from '../plan/plan';
import { locate } from '../syntax/lines';
import type { Work } from '../work';
import type { SolveContext } from './context';
import { solveDurative } from './durative/durative';
import { Findings, roundMs } from './findings';
import { metricNotice } from './metric-notice';
import { withDefaults } from './options';
import type { Refused, SolveResult } from './result';
import type { Lane, SolveHost, SolveRequest, SolveRun } from './run';
import { findAndImprove } from './stages';
import { verdictOn } from './verdict';

/** No stage uses as many seeds as this. */
const SEEDS_PER_LANE = 1000;

/** Solves a task to the end on this thread. */
export function solve(request: SolveRequest, host: SolveHost): SolveResult {
  const run = startSolve(request, host, 'only');
  for (;;) {
    const result = run.advance();
    if (result) return result;
  }
}

export function startSolve(request: SolveRequest, host: SolveHost, lane: Lane): SolveRun {
  const options = withDefaults(request.options);
  const budget = new Budget(host, options.timeLimit, options.memoryLimit);
  const sources = [request.domain, request.problem];
  const read = loadWithin(budget, request.domain, request.problem);
  const loaded = read.status === 'limit' ? read : unlessRefused(read);
  const diagnostics = locate(
    loaded.diagnostics.filter(({ severity }) => severity !== 'hint'),
    sources,
  );
  const stats = { totalMs: roundMs(budget.elapsedMs) };
  if (loaded.status === 'limit') return ended({ ...loaded, lowerBound: 0, diagnostics, stats });
  if (loaded.status !== 'ok') return ended({ ...loaded, diagnostics, stats });
  const { task } = loaded;
  const lack = options.objective !== 'auto' && whyUnmeasurable(task, options.objective);
  if (lack) {
    const message = `The objective \`${options.objective}\` does not fit this task: ${lack}. Use the objective \`auto\`.`;
    return ended({ status: 'invalid-input', message, diagnostics, stats });
  }

  const notices = request.parallelize ? [] : metricNotice(task, request.options);
  const objective = objectiveOf(task, options.objective);
  const findings = new Findings(task, objective, [...diagnostics, ...locate(notices, sources)], host, budget);
  findings.raiseBound('steps', request.lowerBound ?? 0);
  // How long the earlier solve took differs from one resumption to the next.
  const round = Math.round(request.resume?.stats.totalMs ?? 0);
  const seed = SEEDS_PER_LANE * (2 * round + (lane === 'second' ? 1 : 0));
  const working = runStages(request, { task, options, lane, seed, budget, findings });
  return {
    task,
    advance() {
      const { done, value } = working.next();
      if (done) return value;
      findings.report();
      return undefined;
    },
    receive: (result) => findings.receive(result),
  };
}

function ended(result: SolveResult): SolveRun {
  return { advance: () => result, receive: () => undefined };
}

function* runStages({ parallelize, resume }: SolveRequest, context: SolveContext): Work<SolveResult> {
  const { findings } = context;
  try {
    const refusal = parallelize && startFrom(parallelize, context);
    if (refusal) return refusal;
    if (resume) findings.resume(resume);
    // A plan to start from goes out before the task is ground.
    if (findings.solved) yield;
    const stages = lengthOf(context.task) === 'makespan' ? solveDurative : findAndImprove;
    return (yield* stages(context)) ?? findings.result();
  } catch (error) {
    if (error instanceof LimitReached) return findings.result(error);
    throw error;
  }
}

/** De-orders the user's plan. One that is not valid is invalid input. */
function startFrom(plan: Plan, { task, options, budget, findings }: SolveContext): Refused | undefined {
  const { valid, faults } = verdictOn(task, plan);
  if (!valid) {
    const { diagnostics, stats } = findings.result();
    const message = `The plan is not valid. ${faults[0].message}`;
    return { status: 'invalid-input', message, diagnostics, stats };
  }
  findings.given = plan;
  findings.addPlan(deorderPlan(task, plan, { separation: options.separation, budget }), ['deorder'], true);
  return undefined;
}
