import { type CancellationToken, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { take, withHeader } from '../../workspace/nearby';
import { cachedOn, type TextFile } from '../../workspace/text-file';
import { keyOf } from '../../workspace/uri';
import type { Workspace } from '../../workspace/workspace';
import { flatten, outline } from './outline';

const MAX_SYMBOLS = 500;
const MAX_CLOSED_PROBLEMS = 100;

/** Searches the open files, every domain of the workspace, and its first problems. */
export async function workspaceSymbols(
  { files }: Workspace,
  query: string,
  cancellation: CancellationToken,
): Promise<SymbolInformation[]> {
  const all = await files.workspaceFiles();
  const domains = await take(withHeader(files, all, ({ kind }) => kind === 'domain'));
  const problems = await take(
    withHeader(files, all, ({ kind }) => kind === 'problem'),
    MAX_CLOSED_PROBLEMS,
  );
  const uris = [
    ...files.openFiles.map(({ file }) => file),
    ...[...domains, ...problems].map(({ uri }) => uri),
  ];
  const found: SymbolInformation[] = [];
  for (const uri of new Map(uris.map((uri) => [keyOf(uri), uri])).values()) {
    if (found.length >= MAX_SYMBOLS || cancellation.isCancellationRequested) break;
    const file = await files.get(uri);
    if (!file || file.isPlan) continue;
    found.push(
      ...symbolsOf(file)
        .filter(({ name }) => holdsInOrder(name, query))
        .slice(0, MAX_SYMBOLS),
    );
  }
  return found.slice(0, MAX_SYMBOLS);
}

const symbolsOf = cachedOn((file: TextFile) =>
  flatten(file.file, outline({ file, rivals: [] })).filter(({ kind }) => kind !== SymbolKind.Namespace),
);

function holdsInOrder(name: string, query: string): boolean {
  let from = 0;
  for (const letter of query.toLowerCase().trim()) {
    from = name.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
