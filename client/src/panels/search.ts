import { type ExtensionContext, ProgressLocation, window } from 'vscode';
import type { NamedFile } from '../../../server/src/protocol';
import { fileName, titleName } from '../documents';
import type { Server } from '../server';
import type { TracedSearch } from '../webview/messages';
import { type Fingerprints, haveChanged, takeFingerprints } from './fingerprints';
import { Panel } from './panel';
import { Stored } from './stored';

interface Search extends TracedSearch {
  readonly sources: Fingerprints;
}

/** The search view. A search can take long, so an edit only marks it as stale. */
export class SearchView {
  private readonly panel: Panel;
  private readonly stored: Stored<Search>;
  private shown: Search | undefined;
  private isStale = false;

  constructor(
    context: ExtensionContext,
    private readonly server: Server,
  ) {
    this.stored = new Stored(context, 'search');
    this.panel = new Panel(context, 'search', {
      subject: () => this.shown?.problem.uri,
      onReady: async () => {
        const search = this.shown ?? (await this.stored.read());
        if (search) await this.draw(this.shown ?? search);
        else this.panel.close();
      },
    });
    server.onStatus(() => void this.checkStale());
  }

  async show(uri: string): Promise<void> {
    const { kind, partner, actionNames } = await this.server.ask('altalt/status', { uri });
    const problem = kind !== 'problem' && partner ? partner : await this.named(uri, partner);
    const sources = await takeFingerprints(partner ? [uri, partner.uri] : [uri]);
    const result = await window.withProgress(
      { location: ProgressLocation.Notification, title: 'Tracing AltAlt^p', cancellable: true },
      async (_, token) => {
        const tracing = this.server.ask('altalt/trace', { uri: problem.uri }, token);
        await Promise.allSettled([tracing]);
        return token.isCancellationRequested ? undefined : tracing;
      },
    );
    if (!result) return;
    const search = { problem, result, actionNames, sources };
    this.stored.write(search);
    this.panel.reveal(`Search: ${titleName(problem)}`);
    await this.draw(search);
  }

  /** A status names only other files, so a problem's own name comes from its domain's. */
  private async named(uri: string, domain: NamedFile | undefined): Promise<NamedFile> {
    const status = domain && (await this.server.ask('altalt/status', { uri: domain.uri }));
    return status?.candidates.find((problem) => problem.uri === uri) ?? { uri, name: fileName(uri) };
  }

  private async draw(search: Search): Promise<void> {
    this.shown = search;
    this.isStale = false;
    const { problem, result, actionNames } = search;
    this.panel.post({ type: 'search', problem, result, actionNames });
    await this.checkStale();
  }

  private async checkStale(): Promise<void> {
    const shown = this.shown;
    if (!shown || this.isStale || !this.panel.isOpen) return;
    if (!(await haveChanged(shown.sources)) || shown !== this.shown) return;
    this.isStale = true;
    this.panel.post({ type: 'stale' });
  }
}
