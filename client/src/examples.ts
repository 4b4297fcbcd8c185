import { type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode';

const EXAMPLES = [
  { label: 'harbour', detail: 'Cranes and barges that work side by side' },
  { label: 'kitchen', detail: 'Two cooks, two pans and negative preconditions' },
  { label: 'greenhouse', detail: 'Quantifiers, conditional effects, a derived predicate and costs' },
  { label: 'milk-round', detail: 'Numbers: a battery, a load, and the fewest kilometres' },
  { label: 'pottery', detail: 'Time: durations, a window, and actions that must overlap' },
  { label: 'escape-room', detail: 'A mistake to find: there is no plan' },
];

/** Opens a copy, which the user can edit and save, since the installed files may be read-only. */
export async function openExample(context: ExtensionContext, name?: string): Promise<void> {
  const example =
    EXAMPLES.find(({ label }) => label === name) ??
    (await window.showQuickPick(EXAMPLES, { placeHolder: 'Choose an example' }));
  if (!example) return;
  // Chosen once: the focus can move while the first file opens.
  let viewColumn: ViewColumn | undefined = columnBesideWalkthrough();
  for (const file of ['domain.pddl', 'problem.pddl']) {
    const copy = Uri.joinPath(context.globalStorageUri, example.label, file);
    if (!(await exists(copy))) {
      const original = Uri.joinPath(context.extensionUri, 'examples', example.label, file);
      await workspace.fs.writeFile(copy, await workspace.fs.readFile(original));
    }
    ({ viewColumn } = await window.showTextDocument(copy, { preview: false, viewColumn }));
  }
}

function columnBesideWalkthrough(): ViewColumn {
  const isWalkthrough = window.tabGroups.activeTabGroup.activeTab && !window.activeTextEditor;
  return isWalkthrough
    ? (window.visibleTextEditors.at(0)?.viewColumn ?? ViewColumn.Beside)
    : ViewColumn.Active;
}

function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
