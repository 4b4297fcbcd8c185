import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { createJobs } from '../../server/src/jobs/create';
import { disk } from '../../server/src/node/disk';
import { programs } from '../../server/src/node/programs/programs';
import { startServer } from '../../server/src/start';
import { Workers } from './workers';

const FULL_CAPABILITIES = {
  window: { workDoneProgress: true, showMessage: {} },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

/** A client that declares nothing and has none of our views. */
export const PLAIN = { capabilities: {}, options: {} };

const editors: Editor[] = [];

/** Writes the files to a new folder, and starts a server there. */
export async function startEditor(files: Record<string, string | Uint8Array> = {}, setup = {}) {
  const editor = new Editor(setup);
  editors.push(editor);
  for (const [name, text] of Object.entries(files)) editor.write(name, text);
  await editor.initialize(setup);
  return editor;
}

/** For `afterEach`. It fails the test if the server logged a fault. */
export async function closeEditors() {
  for (const editor of editors.splice(0)) await editor.quit();
}

/** A language client, joined to the server by streams. */
export class Editor {
  readonly folder = join(realpathSync(mkdtempSync(join(tmpdir(), 'altalt-'))), 'home', 'my work');
  readonly workers = new Workers();
  readonly heard: { method: string; params }[] = [];
  /** How the server's requests are answered, by method. */
  readonly answers = {};
  readonly documents = new Map<string, TextDocument>();
  readonly connection;
  readonly root: string;
  settings = {};
  capabilities;
  private readonly waiting = new Set<() => void>();

  constructor({ root = undefined, access = disk, settings = {}, hasPrograms = true }) {
    this.root = root ?? pathToFileURL(this.folder).href;
    this.settings = settings;
    mkdirSync(this.folder, { recursive: true });
    const [up, down] = [new PassThrough(), new PassThrough()];
    startServer(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), {
      disk: access,
      programs: hasPrograms ? programs : undefined,
      createJobs: () => createJobs(this.workers),
    });
    this.connection = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
    const wake = () => [...this.waiting].forEach((check) => check());
    const hear = (method, params) => {
      this.heard.push({ method, params });
      wake();
    };
    this.workers.onHold = wake;
    this.answers['workspace/configuration'] = () => [this.settings];
    this.connection.onNotification(hear);
    this.connection.onUnhandledProgress((params) => hear('$/progress', params));
    this.connection.onRequest((method, params) => {
      hear(method, params);
      return this.answers[method]?.(params) ?? null;
    });
    this.connection.listen();
  }

  async initialize({ capabilities = FULL_CAPABILITIES, options = { views: true }, hasWorkspace = true }) {
    const rootUri = hasWorkspace ? this.root : null;
    const params = { processId: null, rootUri, capabilities, initializationOptions: options };
    this.capabilities = (await this.request('initialize', params)).capabilities;
    this.notify('initialized', {});
  }

  async quit() {
    await this.connection.sendRequest('shutdown');
    this.connection.dispose();
    rmSync(join(this.folder, '../..'), { recursive: true });
    assert.deepEqual(this.all('window/logMessage'), []);
    assert.equal(this.workers.alive, 0);
  }

  uri(name: string) {
    return name.includes(':') ? name : `${this.root}/${name.split('/').map(encodeURIComponent).join('/')}`;
  }

  nameOf(uri: string) {
    return decodeURIComponent(uri.replace(`${this.root}/`, ''));
  }

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, text: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  document(name: string) {
    const fromDisk = () =>
      TextDocument.create(this.uri(name), 'pddl', 0, readFileSync(this.path(name), 'utf8'));
    return this.documents.get(this.uri(name)) ?? fromDisk();
  }

  open(name: string, text = this.document(name).getText()) {
    const [uri, languageId] = [this.uri(name), name.endsWith('.plan') ? 'plan' : 'pddl'];
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    return this;
  }

  close(name: string) {
    this.documents.delete(this.uri(name));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** Types over the first `before` in an open file. */
  replace(name: string, before: string, after: string) {
    const document = this.document(name);
    const range = { start: this.at(name, `|${before}`).position, end: this.at(name, `${before}|`).position };
    const contentChanges = [{ range, text: after }];
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    this.notify('textDocument/didChange', { textDocument, contentChanges });
  }

  /** Tells the server what a file watcher would. */
  watched(name: string, change: 'created' | 'changed' | 'deleted') {
    const type = ['created', 'changed', 'deleted'].indexOf(change) + 1;
    this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type }] });
  }

  configure(settings) {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings: { altalt: settings } });
  }

  /** The place of `|` in the first piece of the file that reads like `marked`. */
  at(name: string, marked: string) {
    const document = this.document(name);
    const start = document.getText().indexOf(marked.replace('|', ''));
    assert.ok(start >= 0, `${name} does not hold ${marked}`);
    return {
      textDocument: { uri: document.uri },
      position: document.positionAt(start + marked.indexOf('|')),
    };
  }

  whole(name: string) {
    const document = this.document(name);
    const range = { start: document.positionAt(0), end: document.positionAt(Infinity) };
    return { textDocument: { uri: document.uri }, range };
  }

  /** `file:line text`, with lines from 1. */
  describe({ uri, range }) {
    return `${this.nameOf(uri)}:${range.start.line + 1} ${this.document(this.nameOf(uri)).getText(range)}`;
  }

  /** The texts that a workspace edit would give, by file. */
  applied(edit) {
    const changes = edit.documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    return Object.fromEntries(
      (changes ?? Object.entries(edit.changes)).map(([uri, edits]) => {
        const name = this.nameOf(uri);
        return [name, TextDocument.applyEdits(this.document(name), edits)];
      }),
    );
  }

  request(method: string, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method: string, params) {
    void this.connection.sendNotification(method, params);
  }

  ask(feature: string, name: string, marked?: string, more = {}) {
    return this.request(`textDocument/${feature}`, {
      ...(marked ? this.at(name, marked) : this.whole(name)),
      ...more,
    });
  }

  run(command: string, name: string, ...args) {
    const params = { command: `altalt.server.${command}`, arguments: [this.uri(name), ...args] };
    return this.request('workspace/executeCommand', params);
  }

  async hover(name: string, marked: string) {
    return (await this.ask('hover', name, marked))?.contents.value;
  }

  async lenses(name: string) {
    return (await this.ask('codeLens', name)).map(
      ({ range, command }) => `${range.start.line + 1}: ${command.title}`,
    );
  }

  all(method: string) {
    return this.heard.filter((message) => message.method === method).map(({ params }) => params);
  }

  until(find) {
    return new Promise((resolve) => {
      const check = () => {
        const found = find();
        if (!found) return;
        this.waiting.delete(check);
        resolve(found);
      };
      this.waiting.add(check);
      check();
    });
  }

  /** Waits until the last message of this sort about the file passes the test. */
  latest(method: string, name: string, test) {
    return this.until(() => {
      const last = this.all(method).findLast(({ uri }) => uri === this.uri(name));
      return last && test(last) && last;
    });
  }

  /** Waits until the file's current version has exactly these codes, hints aside. */
  async codes(name: string, ...codes: string[]) {
    const shown = (diagnostics) => diagnostics.filter(({ severity }) => severity < 4);
    const found = await this.diagnostics(
      name,
      (all) => String(shown(all).map(({ code }) => code)) === String(codes),
    );
    return shown(found);
  }

  async diagnostics(name: string, test = (all) => all !== undefined) {
    const version = this.documents.get(this.uri(name))?.version;
    const isIt = (params) => params.version === version && test(params.diagnostics);
    return (await this.latest('textDocument/publishDiagnostics', name, isIt)).diagnostics;
  }

  state(name: string, state: string) {
    return this.latest('altalt/statusChanged', name, (status) => status.state === state);
  }

  plan(name: string, test) {
    return this.latest('altalt/plan', name, test);
  }
}
