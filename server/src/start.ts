import { type Connection, type InitializeParams, TextDocumentSyncKind } from 'vscode-languageserver';
import type { Jobs } from './jobs/jobs';
import type { Programs } from './planners/planner';
import { type ClientOptions, ServerCommand } from './protocol';
import { followChanges } from './session/changes';
import { Client } from './session/client';
import { clientFileAccess } from './session/client-files';
import { serveCommands } from './session/commands';
import { Live } from './session/live';
import { Plans } from './session/plans';
import { serveRequests } from './session/requests';
import type { Session } from './session/session';
import { Analyses } from './workspace/analyses';
import { chooseFileAccess, type FileAccess } from './workspace/file-access';
import { baseName } from './workspace/uri';
import { Workspace } from './workspace/workspace';

/** What differs between Node and the browser. */
export interface Host {
  readonly disk?: FileAccess;
  readonly programs?: Programs;
  createJobs(options: ClientOptions): Jobs;
}

export function startServer(connection: Connection, host: Host): void {
  connection.onInitialize((params) => {
    const client = new Client(connection, params);
    const workspace = openWorkspace(client, host, params);
    const jobs = host.createJobs(client.options);
    const analyses = new Analyses(jobs, ({ problem }, analysis) => {
      if (analysis.status === 'failed')
        client.tell('error', `${baseName(problem.file)}: ${analysis.message}`);
      live.now();
    });
    const plans = new Plans(workspace.files, client);
    const { programs } = host;
    const session: Session = {
      client,
      workspace,
      jobs,
      programs,
      analyses,
      plans,
      refresh: () => live.now(),
    };
    const live = new Live(session);

    jobs.warmUp();
    followChanges(session, live);
    serveCommands(session);
    connection.onShutdown(() => {
      live.end();
      jobs.dispose();
    });
    return {
      serverInfo: { name: 'altalt' },
      capabilities: {
        ...serveRequests(session),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        executeCommandProvider: { commands: Object.values(ServerCommand), workDoneProgress: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
}

function openWorkspace({ connection, options }: Client, { disk }: Host, params: InitializeParams): Workspace {
  const remote = clientFileAccess(options.fileAccess ? connection : undefined);
  const workspace = new Workspace(chooseFileAccess(disk, remote));
  const { workspaceFolders, rootUri } = params;
  workspace.files.workspaceFolders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  for (const [uri, partnerUri] of options.pairs ?? []) workspace.pairing.choose(uri, partnerUri);
  return workspace;
}
