import { FileType, Uri, workspace } from 'vscode';
import type { Server } from './server';

/** Lets the server read what only the editor can: files in a browser or in a virtual workspace. */
export function serveFiles(server: Server): void {
  server.answer('altalt/readFile', async ({ uri }) => {
    try {
      return toBase64(await workspace.fs.readFile(Uri.parse(uri)));
    } catch {
      return null;
    }
  });
  server.answer('altalt/readFolder', async ({ uri }) => {
    try {
      const entries = await workspace.fs.readDirectory(Uri.parse(uri));
      return entries.map(([name, type]) => ({ name, isFolder: (type & FileType.Directory) !== 0 }));
    } catch {
      return null;
    }
  });
  server.answer('altalt/findFiles', async ({ limit }) => {
    const files = await workspace.findFiles('**/*.{pddl,PDDL,plan}', '**/node_modules/**', limit);
    return files.map(String);
  });
}

function toBase64(bytes: Uint8Array): string {
  // In pieces, since a call takes only so many arguments.
  const piece = 8192;
  let binary = '';
  for (let start = 0; start < bytes.length; start += piece)
    binary += String.fromCharCode(...bytes.subarray(start, start + piece));
  return btoa(binary);
}
