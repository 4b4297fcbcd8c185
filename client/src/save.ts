import { FileSystemError, Uri, window, workspace } from 'vscode';
import { fileName } from './documents';

/** Asks where to save `text`, suggesting a name beside `source`, and gives the file written. */
export async function saveBeside(source: string, ending: string, text: string): Promise<Uri | undefined> {
  const sourceUri = Uri.parse(source);
  const folder =
    sourceUri.scheme === 'untitled' ? workspace.workspaceFolders?.at(0)?.uri : Uri.joinPath(sourceUri, '..');
  const name = fileName(source).replace(/\.[^.]*$/, '') + ending;
  const target = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, name) });
  if (!target || !(await mayWrite(target, text))) return undefined;
  await workspace.fs.writeFile(target, new TextEncoder().encode(text));
  return target;
}

/** The API does not promise that the dialog asks before it names a file that exists, and not every system's does. */
async function mayWrite(target: Uri, text: string): Promise<boolean> {
  if (!(await wouldLoseText(target, text))) return true;
  const question = `Replace what is in ${fileName(target.toString())}?`;
  const options = { modal: true, detail: 'The file holds other text, which will be lost.' };
  return (await window.showWarningMessage(question, options, 'Replace')) !== undefined;
}

/** A browser's dialog makes the file itself, empty. */
async function wouldLoseText(target: Uri, text: string): Promise<boolean> {
  try {
    const present = await workspace.fs.readFile(target);
    return present.length > 0 && new TextDecoder().decode(present) !== text;
  } catch (error) {
    return !(error instanceof FileSystemError && error.code === 'FileNotFound');
  }
}
