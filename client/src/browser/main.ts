import { type ExtensionContext, Uri } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import { startExtension } from '../start';

/** The server's worker ends with the extension host's own, so there is nothing to deactivate. */
export async function activate(context: ExtensionContext): Promise<void> {
  const scriptUrl = (name: string): string =>
    Uri.joinPath(context.extensionUri, 'dist/browser', name).toString(true);
  const startServer = (): Promise<Worker> => Promise.resolve(new Worker(scriptUrl('server.js')));
  await startExtension(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, startServer, options),
    workerUrl: scriptUrl('worker.js'),
  });
}
