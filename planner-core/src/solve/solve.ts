import { Budget, LimitReached } from '../budget';
import { type Grounding, groundTask } from '../ground/ground';
import { relevantPart } from '../ground/relevance';
import { loadTask } from '../model/load';
import { unlessRefused } from '../model/refusals';
import type { Steps } from '../model/task';
import { locate } from '../syntax/lines';
import type { Work } from '../work';
import { Findings, roundMs } from './findings';
import { withDefaults } from './options';
import type { Refused, SolveResult } from './result';
import type { Lane, SolveHost, SolveRequest, SolveRun } from './run';
import type { Session } from './session';
import { findAndImprove, parallelize } from './stages';

/** Solves a task to the end on this thread. */
export function solve(request: SolveRequest, host: SolveHost): SolveResult {
  const run = startSolve(request, host, 'only');
  for (;;) {
    const result = run.advance();
    if (result) return result;
  }
}

export function startSolve(request: SolveRequest, host: SolveHost, lane: Lane): SolveRun {
  return start(request, host, lane, findAndImprove);
}

/** De-orders and tightens a given plan. One that is not valid is invalid input. */
export function startParallelize(request: SolveRequest, steps: Steps, host: SolveHost): SolveRun {
  return start(request, host, 'only', (session) => parallelize(session, steps));
}

function start(
  request: SolveRequest,
  host: SolveHost,
  lane: Lane,
  stages: (session: Session) => Work<Refused | void>,
): SolveRun {
  const options = withDefaults(request.options);
  const budget = new Budget(host, options.timeLimit, options.memoryLimit);
  const loaded = unlessRefused(loadTask(request.domain, request.problem));
  const diagnostics = locate(
    loaded.diagnostics.filter(({ severity }) => severity !== 'hint'),
    [request.domain, request.problem],
  );
  if (loaded.status !== 'ok') {
    const refused = { ...loaded, diagnostics, stats: { totalMs: roundMs(budget.elapsedMs) } };
    return { advance: () => refused, receive: () => undefined };
  }
  const { task } = loaded;
  const findings = new Findings(task, diagnostics, host, budget);

  function* work(): Work<SolveResult> {
    try {
      findings.announce('grounding', 'Grounding the actions');
      const ground = groundTask(task, budget);
      findings.groundActions = countActions(ground);
      const relevant = relevantPart(ground);
      yield;
      return (
        (yield* stages({ task, ground, relevant, options, lane, budget, findings })) ?? findings.result()
      );
    } catch (error) {
      if (error instanceof LimitReached) return findings.result(error);
      throw error;
    }
  }

  const working = work();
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

/** The operators that one action was split into are neighbours, and count once. */
function countActions({ actionIds }: Grounding): number {
  return actionIds.reduce((count, id, i) => (id === actionIds[i - 1] ? count : count + 1), 0);
}
