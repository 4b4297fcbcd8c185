import { ErrorCodes, ExecuteCommandRequest, ResponseError } from 'vscode-languageserver';
import { offeredPlanners } from '../planners/offers';
import { type ClientRequests, ServerCommand } from '../protocol';
import { subjectOf } from '../workspace/workspace';
import { comparePlans } from './extra-plans';
import { solveWith } from './other-planners';
import { pair } from './pair';
import { parallelize, planText, restorePlan, showPlan } from './plan-files';
import type { Caller } from './progress';
import { goalSupport, initialState, status } from './questions';
import type { Session } from './session';
import { keepImproving, solve, trace } from './solve';
import { Suites } from './suites';
import { told } from './what-if/changed-task';
import { finishPlan } from './what-if/finish-plan';
import { solveUsing } from './what-if/solve-using';

/** Answers `workspace/executeCommand`, and the requests of protocol.ts. */
export function serveCommands(session: Session): void {
  const { connection } = session.client;
  function answer<Method extends keyof ClientRequests>(
    method: Method,
    handler: (
      params: ClientRequests[Method]['params'],
      caller: Caller,
    ) => ClientRequests[Method]['result'] | Promise<ClientRequests[Method]['result']>,
  ): void {
    connection.onRequest<unknown, unknown>(
      method,
      (params: ClientRequests[Method]['params'], cancellation: Caller['cancellation']) =>
        handler(params, { cancellation }),
    );
  }

  answer('altalt/status', ({ uri }) => status(session, uri));
  answer('altalt/goalSupport', (params, caller) => goalSupport(session, params, caller));
  answer('altalt/initialState', (params) => initialState(session, params));
  const suites = new Suites(session);
  answer('altalt/suite', (params) => suites.read(params));
  answer('altalt/runCase', ({ testCase }, caller) => suites.run(testCase, caller));
  answer('altalt/showCase', ({ testCase }, caller) => suites.show(testCase, caller));
  answer('altalt/planners', (settings) =>
    session.programs ? offeredPlanners(session.programs, settings) : [],
  );
  answer('altalt/solveWith', (params, caller) => solveWith(session, params, caller));
  answer('altalt/restorePlan', (update) => restorePlan(session, update));
  answer('altalt/trace', ({ uri }, caller) => trace(session, uri, caller));
  answer('altalt/planText', (params) => planText(session, params));
  connection.onRequest(
    ExecuteCommandRequest.type,
    ({ command, arguments: args = [], workDoneToken }, cancellation) =>
      execute(session, command, args, { cancellation, workDoneToken }),
  );
}

function execute(
  session: Session,
  command: string,
  [first, detail]: unknown[],
  caller: Caller,
): Promise<unknown> {
  const uri = uriArgument(first, `The first argument of ${command}`);
  switch (command) {
    case ServerCommand.solve:
      return solve(session, uri, detail, caller);
    case ServerCommand.improve:
      return keepImproving(session, uri, detail, caller);
    case ServerCommand.stop:
      return stop(session, uri);
    case ServerCommand.parallelize:
      return parallelize(session, uri, caller);
    case ServerCommand.finishPlan:
      return finishPlan(
        session,
        uri,
        countArgument(detail, `The second argument of ${command}`),
        caller,
      ).then((answer) => told(session, answer));
    case ServerCommand.solveUsing:
      if (typeof detail === 'string')
        return solveUsing(session, uri, detail, caller).then((answer) => told(session, answer));
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `The second argument of ${command} must be an action's name.`,
      );
    case ServerCommand.showPlan:
      return showPlan(session, uri);
    case ServerCommand.compare:
      return comparePlans(session, uri, uriArgument(detail, `The second argument of ${command}`));
    case ServerCommand.pair:
      return pair(session, uri, typeof detail === 'string' ? detail : undefined);
    default:
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
  }
}

function uriArgument(value: unknown, name: string): string {
  if (typeof value === 'string' && /^[a-z][a-z\d+.-]+:/i.test(value)) return value;
  throw new ResponseError(ErrorCodes.InvalidParams, `${name} must be a file's URI.`);
}

function countArgument(value: unknown, name: string): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
  throw new ResponseError(ErrorCodes.InvalidParams, `${name} must be a whole number, 0 or more.`);
}

async function stop({ plans, workspace }: Session, uri: string): Promise<null> {
  const reading = plans.isRunning(uri) ? undefined : await workspace.readWithProblem(uri);
  plans.stop(reading ? subjectOf(reading) : uri);
  return null;
}
