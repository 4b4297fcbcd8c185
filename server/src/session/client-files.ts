import type { Connection } from 'vscode-languageserver';
import type { ServerRequests } from '../protocol';
import type { FileAccess } from '../workspace/file-access';

/** Reads files through a client that offers to. Without one, no file is found. */
export function clientFileAccess(client: Connection | undefined): FileAccess {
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
