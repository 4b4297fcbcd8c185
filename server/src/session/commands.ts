import { ErrorCodes, ExecuteCommandRequest, ResponseError } from 'vscode-languageserver';
import { type ClientRequests, ServerCommand } from '../protocol';
import { subjectOf } from '../workspace/workspace';
import { pair } from './pair';
import { parallelize, planText, showPlan } from './plan-files';
import type { Caller } from './progress';
import { goalSupport, status } from './questions';
import type { Session } from './session';
import { keepImproving, solve, trace } from './solve';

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
  [uri, detail]: unknown[],
  caller: Caller,
): Promise<unknown> {
  if (typeof uri !== 'string' || !/^[a-z][a-z\d+.-]+:/i.test(uri)) {
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `The first argument of ${command} must be a file's URI.`,
    );
  }
  switch (command) {
    case ServerCommand.solve:
      return solve(session, uri, detail, caller);
    case ServerCommand.improve:
      return keepImproving(session, uri, detail, caller);
    case ServerCommand.stop:
      return stop(session, uri);
    case ServerCommand.parallelize:
      return parallelize(session, uri, caller);
    case ServerCommand.showPlan:
      return showPlan(session, uri);
    case ServerCommand.pair:
      return pair(session, uri, typeof detail === 'string' ? detail : undefined);
    default:
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
  }
}

async function stop({ plans, workspace }: Session, uri: string): Promise<null> {
  const reading = plans.isRunning(uri) ? undefined : await workspace.readWithProblem(uri);
  plans.stop(reading ? subjectOf(reading) : uri);
  return null;
}
