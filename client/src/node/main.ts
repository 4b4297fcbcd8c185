import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { startExtension, type StopExtension } from '../start';

let stop: StopExtension | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
  stop = await startExtension(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, { run, debug }, options),
    canRunPrograms: true,
  });
}

export async function deactivate(): Promise<void> {
  await stop?.();
}
