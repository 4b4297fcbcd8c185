import { schemeOf } from './uri';

/** Reads files that are not open. Nothing rejects: what cannot be read is `undefined` or left out. */
export interface FileAccess {
  /** May stop after `maxBytes`. */
  readFile(uri: string, maxBytes?: number): Promise<Uint8Array | undefined>;
  readFolder(uri: string): Promise<readonly FolderEntry[]>;
  /** The PDDL and plan files below the workspace's folders. */
  findFiles(folders: readonly string[], limit: number): Promise<readonly string[]>;
  /** Changes when the file or folder does; always the same where that cannot be known cheaply. */
  stamp(uri: string): Promise<string>;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export const SOURCE_FILE_NAME = /\.(pddl|plan)$/i;

/** `file:` URIs go to the disk where there is one, and all others to `remote`. */
export function chooseFileAccess(disk: FileAccess | undefined, remote: FileAccess): FileAccess {
  const accessTo = (uri: string): FileAccess => (disk && schemeOf(uri) === 'file' ? disk : remote);
  return {
    readFile: (uri, maxBytes) => accessTo(uri).readFile(uri, maxBytes),
    readFolder: (uri) => accessTo(uri).readFolder(uri),
    stamp: (uri) => accessTo(uri).stamp(uri),
    findFiles: (folders, limit) =>
      (disk && folders.every((folder) => accessTo(folder) === disk) ? disk : remote).findFiles(
        folders,
        limit,
      ),
  };
}
