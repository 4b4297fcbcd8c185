import type { NamedFile } from '../protocol';
import type { Files } from './files';
import type { Header } from './headers';
import { baseName, folderOf, isInside, keyOf, schemeOf } from './uri';

const MAX_NEARBY_FOLDERS = 40;
const READS_AT_ONCE = 16;

export interface FoundFile extends NamedFile {
  readonly header: Header;
}

/**
 * The files around `uri` in groups (rings), the nearest first: its folder, the folder above, the folders beside
 * and below, the open files, and the rest of the workspace. A ring is read only when it is asked for.
 */
export async function* ringsAround(
  files: Files,
  uri: string,
  reach: 'nearby' | 'workspace',
): AsyncGenerator<string[]> {
  const seen = new Set<string>();
  function unseen(uris: readonly string[]): string[] {
    const fresh: string[] = [];
    for (const other of uris) {
      const key = keyOf(other);
      if (!seen.has(key)) fresh.push(files.spelling(other));
      seen.add(key);
    }
    return fresh;
  }
  const open = files.openFiles.map(({ file }) => file).filter((other) => canBelongTogether(uri, other));
  const filesIn = async (folders: readonly string[]): Promise<string[]> => {
    const keys = new Set(folders.map(keyOf));
    const listings = await Promise.all(folders.map((folder) => files.list(folder)));
    const unsaved = open.filter((other) => keys.has(keyOf(folderOf(other) ?? other)));
    return unseen([...listings.flatMap((listing) => listing.files), ...unsaved]);
  };

  const folder = folderOf(uri);
  if (folder !== undefined) {
    const parent = folderOf(folder);
    yield await filesIn([folder]);
    if (parent !== undefined) yield await filesIn([parent]);
    yield await filesIn(await foldersNear(files, folder, parent));
  }
  yield unseen(open);
  if (reach === 'workspace') yield unseen(await files.workspaceFiles());
}

/** The files among `uris` that have a header of the wanted sort, in order. */
export async function* withHeader(
  files: Files,
  uris: readonly string[],
  isWanted: (header: Header) => boolean,
): AsyncGenerator<FoundFile> {
  for (let from = 0; from < uris.length; from += READS_AT_ONCE) {
    const batch = uris.slice(from, from + READS_AT_ONCE);
    const headers = await Promise.all(batch.map((uri) => files.headersAt(uri)));
    for (const [i, uri] of batch.entries()) {
      const header = headers[i].find(isWanted);
      if (header) yield { uri, name: header.name, header };
    }
  }
}

export async function* filesAround(
  files: Files,
  uri: string,
  reach: 'nearby' | 'workspace',
  isWanted: (header: Header) => boolean,
): AsyncGenerator<FoundFile> {
  for await (const ring of ringsAround(files, uri, reach)) yield* withHeader(files, ring, isWanted);
}

export async function take<Item>(items: AsyncIterable<Item>, limit = Infinity): Promise<Item[]> {
  const taken: Item[] = [];
  for await (const item of items) if (taken.push(item) >= limit) break;
  return taken;
}

/** A `git:` document shows an old version, which must not stand in for the file. */
function canBelongTogether(a: string, b: string): boolean {
  const schemes = [schemeOf(a), schemeOf(b)];
  return schemes[0] === schemes[1] || (schemes.includes('untitled') && !schemes.includes('git'));
}

/** Outside a workspace, the folders beside this one are other projects unless their names say otherwise. */
async function foldersNear(files: Files, folder: string, parent: string | undefined): Promise<string[]> {
  const below = (await files.list(folder)).folders;
  if (parent === undefined) return below.slice(0, MAX_NEARBY_FOLDERS);
  const isOurs = files.workspaceFolders.some((root) => isInside(parent, root));
  const beside = (await files.list(parent)).folders.filter(
    (other) => isOurs || /^(domain|problem|instance|task|plan|pddl)s?$/i.test(baseName(other)),
  );
  const above = folderOf(parent);
  return [...(above === undefined ? [] : [above]), ...below, ...beside].slice(0, MAX_NEARBY_FOLDERS);
}
