import { CancellationTokenSource, type ExtensionContext, FileType, Uri, window, workspace } from 'vscode';
import { withoutLinks } from '../../../server/src/protocol';
import { fileName, revealLine } from '../documents';
import { plainMessage } from '../plain-messages';
import { saveBeside } from '../save';
import type { Server } from '../server';
import type { FromPage, SuiteTable } from '../webview/messages';
import { isManifest, readSuite } from '../workbench/read-suite';
import type { Runs } from '../workbench/runs';
import { Panel } from './panel';
import { Stored } from './stored';

/** "Solve all": the table of a folder's problems, or of a manifest's cases. They are solved one after another. */
export class SuiteView {
  private readonly panel: Panel;
  private readonly stored: Stored<SuiteTable>;
  private shown: SuiteTable | undefined;
  private solving = new CancellationTokenSource();

  constructor(
    context: ExtensionContext,
    private readonly server: Server,
    private readonly runs: Runs,
  ) {
    this.stored = new Stored(context, 'suite');
    this.panel = new Panel(context, 'suite', {
      subject: () => this.shown?.uri,
      onReady: async () => {
        const table = this.shown ?? (await this.stored.read());
        if (table) this.show(this.shown ?? table);
        else this.panel.close();
      },
      onMessage: (message) => this.handle(message),
      onClose: () => this.solving.cancel(),
    });
  }

  /** A file other than a manifest stands for its folder. */
  async solveAll(target: string): Promise<SuiteTable | undefined> {
    const uri = await suiteUriOf(Uri.parse(target));
    const suite = uri === undefined ? undefined : await readSuite(this.server, uri);
    if (!suite || suite.cases.length === 0) {
      const reason = suite
        ? (suite.refusal ?? 'The manifest has no cases.')
        : 'Save this file in a folder first.';
      void window.showWarningMessage(withoutLinks(plainMessage(reason)));
      return undefined;
    }
    this.solving.cancel();
    const solving = (this.solving = new CancellationTokenSource());
    const rows = suite.cases.map((testCase) => ({ testCase }));
    const name = workspace.asRelativePath(Uri.parse(suite.uri));
    const table: SuiteTable = {
      uri: suite.uri,
      name: name.startsWith('/') ? fileName(suite.uri) : name,
      rows,
      current: 0,
    };
    this.panel.reveal(`Results: ${fileName(suite.uri)}`);
    this.show(table);
    try {
      await this.runs.track(solving.token, async (token) => {
        for (const [index, { testCase }] of rows.entries()) {
          if (token.isCancellationRequested) break;
          const result = await this.server.ask('altalt/runCase', { testCase }, token);
          table.rows[index] = { testCase, result };
          table.current = index + 1;
          if (this.shown === table) this.panel.post({ type: 'suiteRow', index, result });
        }
      });
    } finally {
      table.current = undefined;
      if (this.shown === table) {
        this.show(table);
        this.stored.write(table);
      }
    }
    return table;
  }

  private show(table: SuiteTable): void {
    this.shown = table;
    this.panel.post({ type: 'suite', table });
  }

  private handle(message: FromPage): Promise<unknown> | undefined {
    if (!this.shown) return undefined;
    const { uri, rows } = this.shown;
    switch (message.type) {
      case 'stop':
        return Promise.resolve(this.solving.cancel());
      case 'solve':
        return this.solveAll(uri);
      case 'openCase': {
        const { testCase, result } = rows[message.index];
        const wasSolved = result && result.status !== 'skipped' && result.domain !== undefined;
        if (wasSolved) return this.server.ask('altalt/showCase', { testCase });
        return revealLine(testCase.line ? uri : testCase.problem, testCase.line ?? 1, 1);
      }
      case 'exportCsv':
        return saveBeside(`${uri.replace(/\/[^/]*\.ptest\.json$/, '')}/results`, '.csv', message.csv);
      default:
        return undefined;
    }
  }
}

async function suiteUriOf(target: Uri): Promise<string | undefined> {
  if (target.scheme === 'untitled') return undefined;
  const isSuite = isManifest(target) || ((await workspace.fs.stat(target)).type & FileType.Directory) !== 0;
  return (isSuite ? target : Uri.joinPath(target, '..')).toString();
}
