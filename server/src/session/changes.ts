import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileSystemWatcher,
  TextDocuments,
  WatchKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { textFile } from '../workspace/text-file';
import { folderOf, isInside, keyOf } from '../workspace/uri';
import type { Live } from './live';
import type { Session } from './session';

const SOURCE_FILES = '*.{pddl,PDDL,plan}';

/** Hears of changes to documents, files, folders and settings. */
export function followChanges(session: Session, live: Live): void {
  const { client, workspace } = session;
  const { connection } = client;
  const { files } = workspace;
  const can = client.capabilities.workspace;
  const watchAround = folderWatcher(session);

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const earlier = files.openFile(document.uri);
    const file = textFile(document.uri, document.getText(), document.version, document.languageId);
    files.open({ ...file, lineage: earlier?.lineage ?? {} });
    if (earlier) return live.afterTyping();
    watchAround(document.uri);
    live.now();
  });
  documents.onDidSave(() => live.now());
  documents.onDidClose(({ document }) => {
    files.close(document.uri);
    live.close(document.uri);
    live.now();
  });
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const moved = changes.filter(({ type }) => type !== FileChangeType.Changed);
    if (moved.length > 0) files.forgetTrees(moved.map(({ uri }) => uri));
    for (const { uri } of changes) files.forget(uri);
    live.now();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    client.changeSettings(settings);
    live.now();
  });
  connection.onInitialized(() => {
    if (can?.didChangeConfiguration?.dynamicRegistration) {
      client.send(() =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'altalt' }),
      );
    }
    // A folder that is removed or renamed is reported without the files in it.
    const folders = { globPattern: '**/*', kind: WatchKind.Delete };
    watch(session, [{ globPattern: `**/${SOURCE_FILES}` }, folders]);
    if (!can?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = new Set(removed.map(({ uri }) => keyOf(uri)));
      const kept = files.workspaceFolders.filter((uri) => !gone.has(keyOf(uri)));
      files.workspaceFolders = [...kept, ...added.map(({ uri }) => uri)];
      live.now();
    });
  });
}

/** A client watches only its workspace, unless it is asked for a folder by name. */
function folderWatcher(session: Session): (uri: string) => void {
  const watched = new Set<string>();
  return (uri) => {
    const folder = folderOf(uri);
    if (!folder || !session.client.capabilities.workspace?.didChangeWatchedFiles?.relativePatternSupport)
      return;
    for (const baseUri of [folder, folderOf(folder) ?? folder]) {
      const isCovered = session.workspace.files.workspaceFolders.some((root) => isInside(baseUri, root));
      if (isCovered || watched.has(keyOf(baseUri))) continue;
      watched.add(keyOf(baseUri));
      watch(session, [{ globPattern: { baseUri, pattern: SOURCE_FILES } }]);
    }
  };
}

function watch({ client }: Session, watchers: FileSystemWatcher[]): void {
  if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  client.send(() => client.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
}
