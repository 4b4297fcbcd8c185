import { type ExtensionContext, ProgressLocation, window } from 'vscode';
import type { FileStatus, GoalSupportAnswer } from '../../../server/src/protocol';
import { titleName } from '../documents';
import type { Server } from '../server';
import { Panel } from './panel';
import { Stored } from './stored';

interface Question {
  readonly uri: string;
  readonly goal?: string;
  /** The cursor, which may stand on a goal. */
  readonly offset?: number;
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

  async show(question: Question): Promise<void> {
    this.answer = undefined;
    this.panel.reveal('Planning Graph');
    await window.withProgress(
      { location: ProgressLocation.Window, title: 'Growing the planning graph' },
      () => this.ask(question),
    );
  }

  private async ask(question: Question): Promise<void> {
    this.question = question;
    const answer = await this.server.ask('altalt/goalSupport', question);
    if (question !== this.question) return;
    if ('problem' in answer) {
      this.question = { uri: answer.problem.uri, goal: answer.support.goal };
      this.panel.setTitle(`Graph: ${titleName(answer.problem)}`);
    } else if (this.answer && 'problem' in this.answer) {
      // While the text has errors, the last picture stays.
      return this.markStale();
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

  /** A problem that is not open has no status, so its domain's counts too. */
  private follow({ uri, kind, partner, state }: FileStatus): void {
    const { question } = this;
    if (!this.panel.isOpen || !this.answer || !question) return;
    if (uri !== question.uri && (kind !== 'domain' || partner?.uri !== question.uri)) return;
    if (state === 'ready' || state === 'solving') this.ask({ ...question }).catch(console.error);
    else this.markStale();
  }

  private markStale(): void {
    if (!this.isStale) this.panel.post({ type: 'stale' });
    this.isStale = true;
  }
}
