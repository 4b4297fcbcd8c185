import { Uri, window, workspace } from 'vscode';
import { fileName } from './documents';

/**
 * Asks where to save `text`, suggesting a name beside `source`, and gives the file written. The dialog asks
 * before it replaces a file. It has no filters, with which some systems add an ending after they have asked.
 */
export async function saveBeside(source: string, ending: string, text: string): Promise<Uri | undefined> {
  const sourceUri = Uri.parse(source);
  const folder =
    sourceUri.scheme === 'untitled' ? workspace.workspaceFolders?.at(0)?.uri : Uri.joinPath(sourceUri, '..');
  const name = fileName(source).replace(/\.[^.]*$/, '') + ending;
  const target = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, name) });
  if (target) await workspace.fs.writeFile(target, new TextEncoder().encode(text));
  return target;
}
