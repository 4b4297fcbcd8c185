import { type ExtensionContext, workspace } from 'vscode';
import type { InitialStateAnswer } from '../../../server/src/protocol';
import { titleName } from '../documents';
import type { Server } from '../server';
import { Panel } from './panel';
import { Stored } from './stored';

/** The pause in typing after which the picture is drawn again. */
const PAUSE_MS = 250;

/** The picture of a problem's initial state and goal. It follows the edits. */
export class StateView {
  private readonly panel: Panel;
  private readonly stored: Stored<string>;
  private uri: string | undefined;
  private answer: InitialStateAnswer | undefined;
  private isStale = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private questionsAsked = 0;

  constructor(
    context: ExtensionContext,
    private readonly server: Server,
  ) {
    this.stored = new Stored(context, 'state');
    this.panel = new Panel(context, 'state', {
      subject: () => this.uri,
      onReady: () => (this.uri ? this.post() : this.restore()),
    });
    server.onStatus(({ uri }) => this.follow(uri));
    context.subscriptions.push(
      workspace.onDidChangeTextDocument(({ document }) => this.follow(document.uri.toString())),
    );
  }

  async show(uri: string): Promise<void> {
    this.answer = undefined;
    this.panel.reveal('Initial State');
    await this.ask(uri);
  }

  private async ask(uri: string): Promise<void> {
    this.uri = uri;
    const question = ++this.questionsAsked;
    const answer = await this.server.ask('altalt/initialState', { uri });
    if (question !== this.questionsAsked) return;
    // While the text has errors, the last picture stays.
    this.isStale = 'message' in answer && this.answer !== undefined && 'problem' in this.answer;
    if (!this.isStale) this.answer = answer;
    if ('problem' in answer) {
      this.uri = answer.problem.uri;
      this.panel.setTitle(`State: ${titleName(answer.problem)}`);
    }
    this.stored.write(this.uri);
    this.post();
  }

  private post(): void {
    if (this.answer) this.panel.post({ type: 'initialState', answer: this.answer });
    if (this.isStale) this.panel.post({ type: 'stale' });
  }

  private async restore(): Promise<void> {
    const uri = await this.stored.read();
    if (this.uri) return;
    if (uri) await this.ask(uri);
    else this.panel.close();
  }

  private follow(changed: string): void {
    const domain = this.answer && 'domain' in this.answer ? this.answer.domain.uri : undefined;
    if (!this.panel.isOpen || (changed !== this.uri && changed !== domain)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void (this.uri && this.ask(this.uri).catch(console.error)), PAUSE_MS);
  }
}
