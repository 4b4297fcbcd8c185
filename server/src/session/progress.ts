import type { CancellationToken, ProgressToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import { withoutLinks } from '../features/text/markup';
import { outcomeText } from '../features/text/wording';
import type { Job, SolveState } from '../jobs/jobs';
import type { Client } from './client';

/** A request's means of showing the progress of its work, and of cancelling it. */
export interface Caller {
  readonly cancellation: CancellationToken;
  readonly workDoneToken?: ProgressToken;
}

export type StartSolve = (onUpdate: (state: SolveState) => void) => Job<SolveState>;

/** Shows a solve's progress in the client, whose Cancel ends it, as cancelling the request does. */
export function withProgress(client: Client, title: string, caller: Caller, start: StartSolve): StartSolve {
  return (onUpdate) => {
    let reporter: WorkDoneProgressReporter | undefined;
    const job = cancelledBy(
      caller.cancellation,
      start((state) => {
        const { result, progress } = state;
        reporter?.report(result.status === 'solved' ? outcomeText(result) : (progress?.message ?? ''));
        onUpdate(state);
      }),
    );
    client.send(async () => {
      reporter = await openReporter(client, caller, job);
      reporter.begin(withoutLinks(title), undefined, undefined, true);
      await job.done;
      reporter.done();
    });
    return job;
  };
}

export function cancelledBy<Value>(cancellation: CancellationToken, job: Job<Value>): Job<Value> {
  const listener = cancellation.onCancellationRequested(() => job.cancel());
  void job.done.then(() => listener.dispose());
  return job;
}

export function stopSignal({ cancellation }: Caller): AbortSignal {
  const controller = new AbortController();
  if (cancellation.isCancellationRequested) controller.abort();
  cancellation.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

async function openReporter(
  { connection }: Client,
  { workDoneToken }: Caller,
  job: Job<unknown>,
): Promise<WorkDoneProgressReporter> {
  if (workDoneToken !== undefined) return connection.window.attachWorkDoneProgress(workDoneToken);
  const reporter = await connection.window.createWorkDoneProgress();
  cancelledBy(reporter.token, job);
  return reporter;
}
