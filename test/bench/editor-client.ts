import { spawn } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { join } from 'node:path';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import type { Files } from './editor-inputs';

/** The built server over stdio, with the files open. The first of them is the one that is edited. */
export async function startServer(files: Files) {
  const child = spawn(process.execPath, [join(__dirname, '../../dist/server.js'), '--stdio']);
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const events = new EventEmitter();
  connection.onNotification((method, params) => events.emit(method, params));
  connection.listen();
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  await connection.sendRequest('initialize', {
    processId: process.pid,
    capabilities,
    initializationOptions: { views: true },
  });
  const open = (name: string, text: string) =>
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: `untitled:${name}`, languageId: 'pddl', version: 0, text },
    });
  const uri = `untitled:${Object.keys(files)[0]}`;
  const opened = next('textDocument/publishDiagnostics', (params) => params.uri === uri);
  for (const [name, text] of Object.entries(files)) await open(name, text);
  const lineCount = Object.values(files)[0].split('\n').length;
  let version = 0;

  async function next(method: string, isWanted) {
    for await (const [params] of on(events, method)) if (isWanted(params)) return params;
  }
  return {
    uri,
    opened,
    connection,
    open,
    next,
    /** Types a space at the end of one line after another, all over the file. No line or column moves. */
    edit() {
      const end = { line: (version * 7919) % lineCount, character: 1e6 };
      const contentChanges = [{ range: { start: end, end }, text: ' ' }];
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges,
      });
    },
    diagnostics: () =>
      next('textDocument/publishDiagnostics', (params) => params.uri === uri && params.version === version),
    stop: () => child.kill(),
  };
}
