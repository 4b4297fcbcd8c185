import { Uri, workspace } from 'vscode';

/** What some files held when a view was drawn from them: a URI and a hash for each. */
export type Fingerprints = readonly (readonly [uri: string, hash: number | null])[];

export function takeFingerprints(uris: readonly string[]): Promise<Fingerprints> {
  return Promise.all(uris.map(async (uri) => [uri, await fingerprint(uri)] as const));
}

export async function haveChanged(fingerprints: Fingerprints): Promise<boolean> {
  const now = await takeFingerprints(fingerprints.map(([uri]) => uri));
  return now.some(([, hash], index) => hash !== fingerprints[index][1]);
}

async function fingerprint(uri: string): Promise<number | null> {
  const file = Uri.parse(uri);
  const open = workspace.textDocuments.find((document) => document.uri.toString() === file.toString());
  try {
    const text = open?.getText() ?? new TextDecoder().decode(await workspace.fs.readFile(file));
    // VS Code gives an open document one kind of line end, so opening a file must not count as a change.
    return hashText(text.replace(/\r\n?/g, '\n'));
  } catch {
    return null;
  }
}

/** FNV-1a. */
function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}
