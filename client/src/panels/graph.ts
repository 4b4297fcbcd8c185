import { type ExtensionContext, ProgressLocation, window } from 'vscode';
import type { FileStatus, GoalSupportAnswer } from '../../../server/src/protocol';
import type { Server } from '../server';
import { Panel } from './panel';
import { Stored } from './stored';

interface Question {
  readonly uri: string;
  readonly goal?: string;
}

/** The planning graph view. It is cheap to draw, so it follows the edits. */
export class GraphView {
  private readonly panel: Panel;
  private readonly stored: Stored<Question>;
  private question: Question | undefined;
  private answer: GoalSupportAnswer | undefined;
  private isStale = false;

  constructor(
    context: ExtensionContext,
    private readonly server: Server,
  ) {
    this.stored = new Stored(context, 'graph');
    this.panel = new Panel(context, 'graph', {
      subject: () => this.question?.uri,
      onReady: () => (this.question ? this.post() : this.restore()),
    });
    server.onStatus((status) => this.follow(status));
  }

  async show(uri: string, goal?: string): Promise<void> {
    this.answer = undefined;
    this.panel.reveal('Planning Graph');
    await window.withProgress(
      { location: ProgressLocation.Window, title: 'Growing the planning graph' },
      () => this.ask({ uri, goal }),
    );
  }

  private async ask(question: Question): Promise<void> {
    this.question = question;
    const answer = await this.server.ask('altalt/goalSupport', question);
    if (question !== this.question) return;
    if ('problem' in answer) {
      this.question = { uri: answer.problem.uri, goal: answer.support.goal };
      this.panel.setTitle(`Graph: ${answer.problem.name}`);
    }
    this.answer = answer;
    this.isStale = false;
    this.stored.write(this.question);
    this.post();
  }

  private post(): void {
    if (this.answer) this.panel.post({ type: 'graph', answer: this.answer });
    if (this.isStale) this.panel.post({ type: 'stale' });
  }

  private async restore(): Promise<void> {
    const question = await this.stored.read();
    if (this.question) return;
    if (question) await this.ask(question);
    else this.panel.close();
  }

  /** While the text has errors the last picture stays, marked as stale. */
  private follow({ uri, state }: FileStatus): void {
    if (!this.panel.isOpen || !this.answer || uri !== this.question?.uri || state === 'solving') return;
    if (state === 'ready') this.ask({ ...this.question }).catch(console.error);
    else if (!this.isStale) {
      this.isStale = true;
      this.panel.post({ type: 'stale' });
    }
  }
}
