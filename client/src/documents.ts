import {
  Range,
  type TextEditor,
  type TextDocumentShowOptions,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';

export const LANGUAGES = ['pddl', 'plan'];

/** The editor of the PDDL or plan file that the user is working on, also while a panel has the focus. */
export function currentEditor(): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor && LANGUAGES.includes(editor.document.languageId),
  );
}

export function fileName(uri: string): string {
  const { path } = Uri.parse(uri);
  return path.slice(path.lastIndexOf('/') + 1);
}

/** For a tab. The problems of a benchmark often share one name, so the file's is used unless it says nothing. */
export function titleName({ uri, name }: { readonly uri: string; readonly name?: string }): string {
  const file = fileName(uri);
  return file === 'problem.pddl' ? (name ?? file) : file;
}

export async function revealSpan(file: string, start: number, end: number): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(file));
  const selection = new Range(document.positionAt(start), document.positionAt(end));
  // The click also selected something in the page, where the arrow keys should go on working.
  await openAsText(document.uri, { selection, preserveFocus: true });
}

/** Lines and columns count from 1. */
export async function revealLine(file: string, line: number, column: number): Promise<void> {
  await openAsText(Uri.parse(file), { selection: new Range(line - 1, column - 1, line - 1, column - 1) });
}

/** Uses a column that holds text, so that the panel that was clicked stays in sight. */
export async function openAsText(uri: Uri, options: TextDocumentShowOptions = {}): Promise<void> {
  const editors = window.visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
  const editor = editors.find(({ document }) => document.uri.toString() === uri.toString()) ?? editors.at(0);
  const elsewhere = window.tabGroups.all.find(({ isActive }) => !isActive)?.viewColumn ?? ViewColumn.Beside;
  await window.showTextDocument(uri, { ...options, viewColumn: editor?.viewColumn ?? elsewhere });
}
