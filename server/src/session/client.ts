import {
  type ClientCapabilities,
  CodeLensRefreshRequest,
  type Connection,
  type InitializeParams,
  InlayHintRefreshRequest,
  MessageType,
  SemanticTokensRefreshRequest,
  ShowMessageNotification,
} from 'vscode-languageserver';
import {
  markdown,
  markdownWithCommands,
  type Markup,
  plainText,
  withoutLinks,
} from '../features/text/markup';
import type { ClientOptions, ServerNotifications } from '../protocol';

const MESSAGE_TYPES = {
  error: MessageType.Error,
  warning: MessageType.Warning,
  info: MessageType.Info,
} as const;

/** The editor at the other end. Nothing is asked of it that it has not said it can do. */
export class Client {
  readonly capabilities: ClientCapabilities;
  readonly options: ClientOptions;
  readonly markup: Markup;
  readonly takesVersionedEdits: boolean;
  private pushedSettings: unknown;
  private pulledSettings: Promise<unknown> | undefined;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
  ) {
    this.capabilities = params.capabilities;
    this.options = (params.initializationOptions as ClientOptions | null | undefined) ?? {};
    const readsMarkdown = this.capabilities.textDocument?.hover?.contentFormat?.includes('markdown');
    this.markup = !readsMarkdown ? plainText : this.options.views ? markdownWithCommands : markdown;
    this.takesVersionedEdits = this.capabilities.workspace?.workspaceEdit?.documentChanges === true;
  }

  /** The `altalt` section as the client has it: unchecked, and for one file if `scopeUri` is given. */
  async settings(scopeUri?: string): Promise<unknown> {
    if (!this.capabilities.workspace?.configuration) return this.pushedSettings;
    const pull = (): Promise<unknown> =>
      this.connection.workspace.getConfiguration({ scopeUri, section: 'altalt' }).catch(() => undefined);
    return (
      (await (scopeUri === undefined ? (this.pulledSettings ??= pull()) : pull())) ?? this.pushedSettings
    );
  }

  changeSettings(all: unknown): void {
    this.pushedSettings = (all as { altalt?: unknown } | null | undefined)?.altalt;
    this.pulledSettings = undefined;
  }

  notify<Method extends keyof ServerNotifications>(
    method: Method,
    params: ServerNotifications[Method],
  ): void {
    if (this.options.views) this.send(() => this.connection.sendNotification(method, params));
  }

  tell(type: keyof typeof MESSAGE_TYPES, message: string): void {
    const params = { type: MESSAGE_TYPES[type], message: withoutLinks(message) };
    this.send(() => this.connection.sendNotification(ShowMessageNotification.type, params));
  }

  /** For a client that has no view to show it in. */
  tellWithoutViews(type: keyof typeof MESSAGE_TYPES, message: string): void {
    if (!this.options.views) this.tell(type, message);
  }

  /** Has the client ask again for what another file, a setting or a worker has changed. */
  refresh(feature: 'codeLens' | 'inlayHint' | 'semanticTokens'): void {
    const { method } = {
      codeLens: CodeLensRefreshRequest,
      inlayHint: InlayHintRefreshRequest,
      semanticTokens: SemanticTokensRefreshRequest,
    }[feature];
    if (this.capabilities.workspace?.[feature]?.refreshSupport)
      this.send(() => this.connection.sendRequest(method));
  }

  /** For a message whose failure does not matter: the client may refuse it, or be gone. */
  send(message: () => Promise<unknown>): void {
    (async () => message())().catch(() => undefined);
  }

  logFault(error: unknown): void {
    const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.send(() => Promise.resolve(this.connection.console.error(text)));
  }
}
