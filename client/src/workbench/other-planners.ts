import { type ExtensionContext, type OutputChannel, ProgressLocation, window } from 'vscode';
import type { OtherPlanner } from '../../../server/src/planners/planner';
import type { PlannerOutcome } from '../../../server/src/planners/run-planner';
import { withoutLinks } from '../../../server/src/protocol';
import { plainMessage } from '../plain-messages';
import type { Server } from '../server';
import { choosePlanner, editPlanners } from './choose-planner';
import type { Runs } from './runs';

const NOT_ON_THE_WEB =
  'VS Code for the Web cannot start other planners, since they are programs on your machine. Open this folder in ' +
  'desktop VS Code or a remote workspace. A plan that you made elsewhere can be checked here: open it as a .plan file.';

/** "Solve with…". The server runs the planner, and puts its plan into the plan view. */
export class OtherPlanners {
  private output: OutputChannel | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly server: Server,
    private readonly runs: Runs,
    private readonly canRunPrograms: boolean,
  ) {
    server.onPlannerOutput(({ text }) => this.channel().append(text));
  }

  private async choose(uri: string, name?: string): Promise<OtherPlanner | undefined> {
    if (!this.canRunPrograms) {
      void window.showInformationMessage(NOT_ON_THE_WEB);
      return undefined;
    }
    const planner = await choosePlanner(this.server, uri, name);
    if (planner) this.channel().clear();
    return planner;
  }

  async solveWith(uri: string, name?: string): Promise<PlannerOutcome | undefined> {
    const planner = await this.choose(uri, name);
    if (!planner) return undefined;
    const title = `Solving with ${withoutLinks(planner.name)}`;
    const outcome = await window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (_, cancellation) =>
        this.runs.track(cancellation, (token) =>
          this.server.ask('altalt/solveWith', { uri, planner }, token),
        ),
    );
    void this.tell(outcome);
    return outcome;
  }

  private async tell({ status, message: written, lastOutput }: PlannerOutcome): Promise<void> {
    const message = plainMessage(written);
    if (status === 'stopped') window.setStatusBarMessage(message, 6000);
    else if (status === 'not-started') {
      if (await window.showErrorMessage(message, 'Edit Planners')) await editPlanners();
    } else if (status === 'no-plan') {
      this.channel().show(true);
      const output = lastOutput ? `Its output ends: ${lastOutput}` : 'It printed nothing.';
      if (await window.showWarningMessage(`${message} ${output}`, 'Show Output')) this.channel().show();
    }
  }

  private channel(): OutputChannel {
    if (!this.output) {
      this.output = window.createOutputChannel('PDDL Planner');
      this.context.subscriptions.push(this.output);
    }
    return this.output;
  }
}
