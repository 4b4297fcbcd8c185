import { type Uri, workspace } from 'vscode';
import type { Suite } from '../../../server/src/suites/suite';
import type { Server } from '../server';

export const MANIFESTS = '**/*.ptest.json';

export function isManifest({ path }: Uri): boolean {
  return path.endsWith('.ptest.json');
}

/** The server is not told of JSON documents, so an unsaved manifest's text goes with the request. */
export function readSuite(server: Server, uri: string): Promise<Suite> {
  const unsaved = workspace.textDocuments.find(
    (document) => document.isDirty && document.uri.toString() === uri,
  );
  return server.ask('altalt/suite', { uri, text: unsaved?.getText() });
}
