import { spawn } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { join } from 'node:path';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import type { Files } from './editor-inputs';

/** A prime, so that the edits go all over the file. */
const STRIDE = 7919;

/** The built server over stdio, with the files open. The first of them is edited, but no name on `sparedLine`. */
export async function startServer(files: Files, sparedLine = -1) {
  const child = spawn(process.execPath, [join(__dirname, '../../dist/server.js'), '--stdio']);
  const reader = new StreamMessageReader(child.stdout);
  // The wait for the rest of a message from a stopped server would keep this process alive.
  reader.partialMessageTimeout = 0;
  const connection = createMessageConnection(reader, new StreamMessageWriter(child.stdin));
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
  const lines = Object.values(files)[0].split('\n');
  const nameEnds = lines.flatMap((text, line) => {
    const character = text.replace(/;.*/, '').search(/(?<=\w)\W*$/);
    return character < 0 || line === sparedLine ? [] : [{ line, character }];
  });
  let version = 0;

  function change(start, end, text: string) {
    void connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range: { start, end }, text }],
    });
  }

  /** At the end of a line, so the task stays as it was and no name moves. */
  function space() {
    const end = { line: (version * STRIDE) % lines.length, character: 1e6 };
    change(end, end, ' ');
  }

  async function next(method: string, isWanted) {
    for await (const [params] of on(events, method)) if (isWanted(params)) return params;
  }
  return {
    uri,
    opened,
    connection,
    open,
    next,
    space,
    /** In turn: a letter that spoils the last name on a line, its removal, and a space. */
    type() {
      if (version % 3 === 2) return space();
      const { line, character } = nameEnds[((Math.floor(version / 3) + 1) * STRIDE) % nameEnds.length];
      const isUndo = version % 3 === 1;
      change({ line, character }, { line, character: character + Number(isUndo) }, isUndo ? '' : 'x');
    },
    diagnostics: () =>
      next('textDocument/publishDiagnostics', (params) => params.uri === uri && params.version === version),
    stop: () => child.kill(),
  };
}
