import { folderSuite, manifestSuite } from '../suites/find-suite';
import { type CaseRun, runCase } from '../suites/run-case';
import type { CaseResult, Suite, TestCase } from '../suites/suite';
import { solveOptions } from '../workspace/settings';
import { type Caller, stopSignal } from './progress';
import type { Session } from './session';

const RUNS_KEPT = 200;

/** Runs test cases without disturbing the plan view, and keeps their plans until one is asked for. */
export class Suites {
  private readonly runs = new Map<string, CaseRun>();

  constructor(private readonly session: Session) {}

  read({ uri, text }: { readonly uri: string; readonly text?: string }): Promise<Suite> {
    const { files } = this.session.workspace;
    return /\.json$/i.test(uri) ? manifestSuite(files, uri, text) : folderSuite(files, uri);
  }

  async run(testCase: TestCase, caller: Caller): Promise<CaseResult> {
    return (await this.runAndKeep(testCase, caller)).result;
  }

  /** Brings up the case's plan, or the reason why it has none. A case whose run is not kept is run first. */
  async show(testCase: TestCase, caller: Caller): Promise<CaseResult> {
    const { result, solve } = this.runs.get(keyOfCase(testCase)) ?? (await this.runAndKeep(testCase, caller));
    const { client, plans } = this.session;
    if (!solve) client.tell('info', `${result.label}: ${result.message}`);
    else {
      plans.show(
        { subject: solve.task.problem, task: solve.task, origin: 'solve', content: solve.state },
        true,
      );
      await plans.checkTexts();
    }
    return result;
  }

  private async runAndKeep(testCase: TestCase, caller: Caller): Promise<CaseRun> {
    const { client, workspace, jobs } = this.session;
    const { options } = solveOptions(await client.settings(testCase.problem), 'settings');
    const run = await runCase(
      {
        workspace,
        solve: (request, onUpdate) => jobs.solve(request, onUpdate),
        options: (ofCase) => ({ ...options, ...ofCase }),
        stop: stopSignal(caller),
      },
      testCase,
    );
    const key = keyOfCase(testCase);
    this.runs.delete(key);
    if (run.solve && run.result.passed !== null) this.runs.set(key, run);
    for (const old of [...this.runs.keys()].slice(0, -RUNS_KEPT)) this.runs.delete(old);
    return run;
  }
}

function keyOfCase({ id, domain, problem, options }: TestCase): string {
  return JSON.stringify([id, domain, problem, options]);
}
