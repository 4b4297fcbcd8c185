import { open, readdir, readFile, stat } from 'node:fs/promises';
import { type FileAccess, type FolderEntry, SOURCE_FILE_NAME } from '../workspace/file-access';
import { childOf, parseUri } from '../workspace/uri';

/** Bounds the walk when the workspace is a home folder with few PDDL files in it. A walk with no limit misses none. */
const MAX_FOLDERS_WALKED = 5000;

export const disk: FileAccess = {
  readFile: (uri, maxBytes) => readRegularFile(pathOf(uri), maxBytes).catch(() => undefined),
  readFolder,
  findFiles,
  stamp: (uri) =>
    stat(pathOf(uri)).then(
      ({ ino, size, ctimeMs }) => `${ino} ${size} ${ctimeMs}`,
      () => 'missing',
    ),
};

async function readRegularFile(path: string, maxBytes = Infinity): Promise<Uint8Array | undefined> {
  // Opening a named pipe would wait for a writer for ever.
  const stats = await stat(path);
  if (!stats.isFile()) return undefined;
  if (stats.size <= maxBytes) return readFile(path);
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(maxBytes), 0, maxBytes, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** A link to a folder does not count as a folder, so no walk can loop. */
async function readFolder(uri: string): Promise<FolderEntry[]> {
  const entries = await readdir(pathOf(uri), { withFileTypes: true }).catch(() => []);
  return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
}

async function findFiles(roots: readonly string[], limit: number): Promise<string[]> {
  const found: string[] = [];
  const folders = [...roots];
  const mostFolders = limit === Infinity ? Infinity : MAX_FOLDERS_WALKED;
  for (let i = 0; i < Math.min(folders.length, mostFolders) && found.length < limit; i++) {
    for (const { name, isFolder } of await readFolder(folders[i])) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (isFolder) folders.push(childOf(folders[i], name));
      else if (SOURCE_FILE_NAME.test(name)) found.push(childOf(folders[i], name));
    }
  }
  return found.slice(0, limit);
}

function pathOf(uri: string): string {
  return parseUri(uri).fsPath;
}
