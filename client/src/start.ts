import { type ExtensionContext, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { ClientCommand, type ClientOptions } from '../../server/src/protocol';
import { registerCommands } from './commands';
import { LANGUAGES } from './documents';
import { serveFiles } from './file-access';
import { GraphView } from './panels/graph';
import { PlanView } from './panels/plan';
import { SearchView } from './panels/search';
import { StateView } from './panels/state';
import { rememberedPairs, rememberPairs } from './partners';
import { withoutBackticks } from './plain-messages';
import { Server } from './server';
import { showStatus } from './status-item';
import { openWorkbench } from './workbench/workbench';

/** What differs between Node and the browser. */
export interface Platform {
  createClient(id: string, name: string, options: LanguageClientOptions): BaseLanguageClient;
  readonly workerUrl?: string;
  readonly canRunPrograms: boolean;
}

export type StopExtension = () => Promise<void>;

export async function startExtension(context: ExtensionContext, platform: Platform): Promise<StopExtension> {
  const client = platform.createClient('altalt', 'PDDL', {
    documentSelector: editableSchemes(context).flatMap((scheme) =>
      LANGUAGES.map((language) => ({ scheme, language })),
    ),
    // A function, so that a restarted server hears of the pairs chosen since the first start.
    initializationOptions: (): ClientOptions => ({
      views: true,
      fileAccess: true,
      workerUrl: platform.workerUrl,
      pairs: rememberedPairs(context.workspaceState),
    }),
    middleware: withoutBackticks,
    synchronize: { configurationSection: 'altalt' },
    markdown: { isTrusted: { enabledCommands: Object.values(ClientCommand) } },
  });
  const server = new Server(client);
  const views = {
    plan: new PlanView(context, server),
    graph: new GraphView(context, server),
    state: new StateView(context, server),
    search: new SearchView(context, server),
  };
  serveFiles(server);
  rememberPairs(context.workspaceState, server);
  showStatus(context, server);
  registerCommands(context, server, views, openWorkbench(context, server, platform.canRunPrograms));
  await client.start();
  return () => client.stop();
}

/**
 * Not every scheme: the old side of a diff is a document too (`git:`), and the server would take it for
 * a second domain of the same name.
 */
function editableSchemes(context: ExtensionContext): string[] {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
  return [...new Set(['file', 'untitled', 'vscode-vfs', context.globalStorageUri.scheme, ...folders])];
}
