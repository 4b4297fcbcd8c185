import type { Connection } from 'vscode-languageserver';
import type { ServerRequests } from '../protocol';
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

/** `file:` URIs go to the disk where there is one, and all others to a client that offers to read them. */
export function chooseFileAccess(disk: FileAccess | undefined, client: Connection | undefined): FileAccess {
  const remote = clientFileAccess(client);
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

function clientFileAccess(client: Connection | undefined): FileAccess {
  async function ask<Method extends keyof ServerRequests>(
    method: Method,
    params: ServerRequests[Method]['params'],
  ): Promise<ServerRequests[Method]['result'] | undefined> {
    return client?.sendRequest<ServerRequests[Method]['result']>(method, params).catch(() => undefined);
  }
  return {
    async readFile(uri) {
      const base64 = await ask('altalt/readFile', { uri });
      return typeof base64 === 'string' ? fromBase64(base64) : undefined;
    },
    readFolder: async (uri) => (await ask('altalt/readFolder', { uri })) ?? [],
    findFiles: async (_folders, limit) => (await ask('altalt/findFiles', { limit })) ?? [],
    stamp: () => Promise.resolve(''),
  };
}

function fromBase64(base64: string): Uint8Array {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}
