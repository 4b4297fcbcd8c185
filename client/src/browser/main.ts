import { type ExtensionContext, Uri } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { startExtension } from '../start';

/** The server's worker ends with the extension host's own, so there is nothing to deactivate. */
export async function activate(context: ExtensionContext): Promise<void> {
  const scriptUrl = (name: string): string =>
    Uri.joinPath(context.extensionUri, 'dist/browser', name).toString(true);
  // VS Code wraps `Worker`, so the language client would not recognise one: it gets the two ends instead.
  const startServer = (): Promise<MessageTransports> => {
    const worker = new Worker(scriptUrl('server.js'));
    return Promise.resolve({
      reader: new BrowserMessageReader(worker),
      writer: new BrowserMessageWriter(worker),
    });
  };
  await startExtension(context, {
    createClient: (id, name, options) => new LanguageClient(id, name, startServer, options),
    workerUrl: scriptUrl('worker.js'),
    canRunPrograms: false,
  });
}
