import {
  commands,
  type ExtensionContext,
  TabInputWebview,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { currentEditor, revealLine, revealSpan } from '../documents';
import { saveBeside } from '../save';
import type { FromPage, ToPage } from '../webview/messages';
import { BlankWatch } from './blank-watch';
import { pageHtml, type PageName } from './page-html';

/** What a view supplies to its panel. */
interface PanelOwner {
  /** The problem or plan file that the page is about. */
  subject(): string | undefined;
  /** The page has loaded, for the first time or after being hidden, and wants its content. */
  onReady(): void | Promise<void>;
  /** Gets the messages that mean nothing to other views. */
  onMessage?(message: FromPage): Promise<unknown> | undefined;
  onClose?(): void;
}

/** The one tab of a view. VS Code drops the page of a hidden tab, and revives the tab after a reload. */
export class Panel {
  private tab: WebviewPanel | undefined;
  private readonly blankWatch = new BlankWatch(() => this.replaceTab());

  constructor(
    private readonly context: ExtensionContext,
    private readonly page: PageName,
    private readonly owner: PanelOwner,
  ) {
    context.subscriptions.push(
      window.registerWebviewPanelSerializer(`altalt.${page}`, {
        deserializeWebviewPanel: (tab) => {
          // A hidden tab is revived only when it is shown, by which time a command may have made another.
          this.tab?.dispose();
          this.adopt(tab);
          return Promise.resolve();
        },
      }),
    );
  }

  get isOpen(): boolean {
    return this.tab !== undefined;
  }

  get hasFocus(): boolean {
    return this.tab?.active ?? false;
  }

  /** Leaves the focus where it is, so that the user can go on typing. */
  reveal(title: string): void {
    if (this.tab) this.tab.reveal(undefined, true);
    else {
      const place = { viewColumn: this.page === 'suite' ? textColumn() : panelColumn(), preserveFocus: true };
      this.adopt(window.createWebviewPanel(`altalt.${this.page}`, title, place));
    }
    this.setTitle(title);
  }

  close(): void {
    this.tab?.dispose();
  }

  setTitle(title: string): void {
    if (this.tab) this.tab.title = title;
  }

  /** A page that is not loaded misses this, and is served when it says `ready`. */
  post(message: ToPage): void {
    void this.tab?.webview.postMessage(message);
  }

  private adopt(tab: WebviewPanel): void {
    this.tab = tab;
    tab.iconPath = Uri.joinPath(this.context.extensionUri, 'media/icon.png');
    tab.onDidDispose(() => {
      if (this.tab !== tab) return;
      this.tab = undefined;
      this.owner.onClose?.();
      this.blankWatch.setVisible(false);
    });
    tab.onDidChangeViewState(() => {
      if (this.tab === tab) this.blankWatch.setVisible(tab.visible);
    });
    this.blankWatch.setVisible(false);
    this.blankWatch.setVisible(tab.visible);
    tab.webview.onDidReceiveMessage((message: FromPage) => {
      this.handle(message).catch(showError);
    });
    tab.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    this.load(tab).catch(showError);
  }

  /** The new tab opens before the old one closes, so that their column stays. */
  private replaceTab(): void {
    const blank = this.tab;
    if (!blank) return;
    // A tab that was revived after a reload can report the first column, wherever it is.
    const group = window.tabGroups.all.find(
      ({ activeTab }) =>
        activeTab?.input instanceof TabInputWebview &&
        activeTab.input.viewType.endsWith(`altalt.${this.page}`),
    );
    const place = {
      viewColumn: group?.viewColumn ?? blank.viewColumn ?? panelColumn(),
      preserveFocus: !blank.active,
    };
    this.adopt(window.createWebviewPanel(`altalt.${this.page}`, blank.title, place));
    blank.dispose();
  }

  private async load(tab: WebviewPanel): Promise<void> {
    const read = async (ending: string): Promise<string> => {
      const file = Uri.joinPath(this.context.extensionUri, 'dist/webview', this.page + ending);
      return new TextDecoder().decode(await workspace.fs.readFile(file));
    };
    const [script, styles] = await Promise.all([read('.js'), read('.css')]);
    if (this.tab === tab) tab.webview.html = pageHtml(this.page, { script, styles });
  }

  private async handle(message: FromPage): Promise<unknown> {
    const handled = this.owner.onMessage?.(message);
    if (handled) return handled;
    const subject = this.owner.subject();
    switch (message.type) {
      case 'ready':
        this.blankWatch.loaded();
        return this.owner.onReady();
      case 'reveal':
        return revealSpan(message.place.file, message.place.start, message.place.end);
      case 'revealLine':
        return revealLine(message.file, message.line, message.column);
      case 'openSettings':
        return commands.executeCommand('workbench.action.openSettings', `@ext:${this.context.extension.id}`);
      case 'exportSvg':
        return subject && saveBeside(subject, `.${this.page}.svg`, message.svg);
      case 'showGraph':
        return commands.executeCommand('altalt.showGraph', subject, message.goal);
      case 'solve':
      case 'solveWith':
      case 'showState':
      case 'showSearch':
        return commands.executeCommand(`altalt.${message.type}`, subject);
      default:
        return undefined;
    }
  }
}

function showError(error: unknown): void {
  void window.showErrorMessage(error instanceof Error ? error.message : String(error));
}

/** Beside the text, never over it. Our panels share a column, so that each does not make the text narrower. */
function panelColumn(): ViewColumn {
  const text = currentEditor()?.viewColumn ?? columnOfTable();
  const shared = window.tabGroups.all.find(
    ({ viewColumn, tabs }) =>
      viewColumn !== text &&
      tabs.some(({ input }) => input instanceof TabInputWebview && input.viewType.includes('altalt.')),
  );
  return shared?.viewColumn ?? (text === undefined ? ViewColumn.Beside : text + 1);
}

/** The table of "Solve all" takes the place of the text, so that the plans that it opens stand beside it. */
function textColumn(): ViewColumn {
  return currentEditor()?.viewColumn ?? ViewColumn.One;
}

function columnOfTable(): ViewColumn | undefined {
  const isTable = (input: unknown): boolean =>
    input instanceof TabInputWebview && input.viewType.endsWith('altalt.suite');
  return window.tabGroups.all.find(({ activeTab }) => isTable(activeTab?.input))?.viewColumn;
}
