import { commands, type ExtensionContext } from 'vscode';
import type { PlanUpdate } from '../../../server/src/protocol';
import { comparePlans } from '../compare';
import { titleName } from '../documents';
import { copyPlan, fetchPlanTexts, type PlanTexts, savePlan } from '../plan-export';
import type { Server } from '../server';
import type { FromPage, WantedAction } from '../webview/messages';
import { type Fingerprints, haveChanged, takeFingerprints } from './fingerprints';
import { Panel } from './panel';
import { Stored } from './stored';

/** A plan that can be shown and saved without the server that found it. */
interface KeptPlan {
  readonly update: PlanUpdate;
  readonly texts: PlanTexts;
  readonly sources: Fingerprints;
}

/** The plan view. It shows the plan that the user asked for last. */
export class PlanView {
  private readonly panel: Panel;
  private readonly stored: Stored<KeptPlan>;
  private readonly solving = new Set<string>();
  private shown: PlanUpdate | undefined;
  private kept: Promise<KeptPlan | undefined> = Promise.resolve(undefined);
  /** The last of those that held a plan, which a solve that has only begun does not. */
  private found = this.kept;
  /** The shown plan is from an earlier server, so this one will not say when it goes stale. */
  private isOrphan = false;
  private wanted: WantedAction | undefined;

  constructor(
    context: ExtensionContext,
    private readonly server: Server,
  ) {
    this.stored = new Stored(context, 'plan');
    this.panel = new Panel(context, 'plan', {
      subject: () => this.shown?.problem?.uri ?? this.shown?.uri,
      onReady: () => (this.shown ? this.showAgain(this.shown) : this.restore()),
      onMessage: (message) => this.handle(message),
    });
    server.onPlan((update) => this.receive(update));
    server.onStatus(() => void this.checkOrphan());
    server.onStopped(() => void this.loseServer());
  }

  focusedProblem(): string | undefined {
    return this.panel.hasFocus ? this.shown?.problem?.uri : undefined;
  }

  async texts(): Promise<PlanTexts | undefined> {
    return (await this.kept)?.texts;
  }

  /** Brings a file's plan forward, with one of its actions selected if that is given. */
  async open(uri: string, action?: number): Promise<void> {
    await this.server.run('showPlan', uri);
    this.wanted = action === undefined ? undefined : { action, id: Date.now() };
    if (this.wanted) this.panel.post({ type: 'showAction', ...this.wanted });
  }

  async compare(uri: string, other?: string): Promise<void> {
    await this.restoreOrphan();
    await comparePlans(this.server, uri, other);
  }

  async stopAll(): Promise<void> {
    await Promise.all([...this.solving].map((uri) => this.server.run('stop', uri)));
  }

  private receive(update: PlanUpdate): void {
    if (update.progress) this.solving.add(update.uri);
    else this.solving.delete(update.uri);
    void commands.executeCommand('setContext', 'altalt.solving', this.solving.size > 0);

    const isBusy = this.shown !== undefined && this.solving.has(this.shown.uri);
    const followsTyping = update.origin === 'as-you-type' && !update.stale && !isBusy;
    if (!update.reveal && update.uri !== this.shown?.uri && !followsTyping) return;
    this.isOrphan = false;
    this.wanted = undefined;
    // While an edit has no plan of its own, the page goes on showing the last one.
    const showsLastPlan = !update.story && update.origin === 'as-you-type' && update.uri === this.shown?.uri;
    if (!showsLastPlan) this.keep(update);
    if (update.reveal) this.panel.reveal(titleOf(update));
    this.show(update);
  }

  private show(update: PlanUpdate): void {
    this.shown = update;
    this.panel.setTitle(titleOf(update));
    this.panel.post({ type: 'plan', update });
    void this.texts().then((texts) =>
      commands.executeCommand('setContext', 'altalt.hasPlan', !!texts?.best.parallel),
    );
  }

  private showAgain(update: PlanUpdate): void {
    this.show(update);
    if (this.wanted) this.panel.post({ type: 'showAction', ...this.wanted });
  }

  private keep(update: PlanUpdate): void {
    const files = [update.uri, update.domain?.uri, update.problem?.uri].filter((uri) => uri !== undefined);
    const earlier = this.found;
    this.kept = Promise.all([fetchPlanTexts(this.server, update), takeFingerprints(files)]).then(
      ([texts, sources]) => {
        const kept = { update: { ...update, progress: undefined }, texts, sources };
        if (update.story || !update.progress) this.stored.write(kept);
        return kept;
      },
      async () => ((await earlier)?.update.uri === update.uri ? earlier : undefined),
    );
    if (update.story) this.found = this.kept;
  }

  private async restore(): Promise<void> {
    const kept = await this.stored.read();
    if (this.shown) return;
    if (!kept) return this.panel.close();
    this.kept = Promise.resolve(kept);
    if (kept.update.story) this.found = this.kept;
    this.isOrphan = true;
    this.show(kept.update);
    if (kept.update.origin === 'file') await this.server.run('showPlan', kept.update.uri);
    else await this.checkOrphan();
  }

  private async checkOrphan(): Promise<void> {
    const shown = this.shown;
    if (!this.isOrphan || !shown || shown.stale) return;
    const kept = await this.kept;
    if (kept && (await haveChanged(kept.sources)) && shown === this.shown)
      this.show({ ...shown, stale: true });
  }

  private async improve(uri: string, objective: string): Promise<void> {
    await this.restoreOrphan();
    await this.server.run('improve', uri, { objective });
  }

  /** A new server can go on from the shown plan only once it has been given it. */
  private async restoreOrphan(): Promise<void> {
    await this.checkOrphan();
    if (this.isOrphan && this.shown && !this.shown.stale)
      await this.server.ask('altalt/restorePlan', this.shown);
  }

  private async loseServer(): Promise<void> {
    this.solving.clear();
    void commands.executeCommand('setContext', 'altalt.solving', false);
    this.isOrphan = true;
    const interrupted = this.shown;
    if (!interrupted?.progress) return;
    const found = interrupted.story ? undefined : await this.found;
    if (interrupted !== this.shown) return;
    const earlier = found?.update.uri === interrupted.uri ? found.update : undefined;
    if (earlier) this.kept = this.found;
    const failure = 'The language server stopped during the solve.';
    this.show({ ...(earlier ?? interrupted), progress: undefined, failure });
    await this.checkOrphan();
  }

  private async postInitialState(uri: string): Promise<void> {
    // A server that has not seen the plan knows only today's text, which a stale plan does not fit.
    const answer =
      this.isOrphan && this.shown?.stale
        ? { message: 'The files have changed since this plan was found. Solve again to see its states.' }
        : await this.server.ask('altalt/initialState', { uri, ofPlan: true });
    if (uri === this.shown?.uri) this.panel.post({ type: 'initialState', answer });
  }

  private handle(message: FromPage): Promise<unknown> | undefined {
    if (!this.shown) return undefined;
    switch (message.type) {
      case 'stop':
      case 'parallelize':
        return this.server.run(message.type, this.shown.uri);
      case 'improve':
        return this.improve(this.shown.uri, message.objective);
      case 'compare':
        return this.compare(this.shown.uri);
      case 'askInitialState':
        return this.postInitialState(this.shown.uri);
      case 'save':
        return savePlan(this.server, this.texts(), message.which, message.form);
      case 'copy':
        return copyPlan(this.texts(), message.which, message.form);
      default:
        return undefined;
    }
  }
}

function titleOf({ uri, problem }: PlanUpdate): string {
  return `Plan: ${titleName({ uri, name: problem?.name })}`;
}
