import { type QuickPickItem, Uri, window, workspace } from 'vscode';
import { fileName } from './documents';
import type { Server } from './server';

const MOST_OFFERED = 200;

/** Compares the plan of a problem or a plan file with another, which the user picks unless it is given. */
export async function comparePlans(server: Server, uri: string, given?: string): Promise<void> {
  const other = given ?? (await chooseOther(server, uri));
  if (other) await server.run('compare', uri, other);
}

async function chooseOther(server: Server, uri: string): Promise<string | undefined> {
  const folder = Uri.joinPath(Uri.parse(uri), '..');
  const [{ kind, partner }, files] = await Promise.all([
    server.ask('altalt/status', { uri }),
    planFilesNear(folder),
  ]);
  const solved =
    kind === 'plan' &&
    partner &&
    (await server.ask('altalt/planText', { uri: partner.uri, form: 'parallel' }));
  const items: (QuickPickItem & { uri?: string })[] = [
    ...(solved ? [{ label: `The plan found for ${fileName(partner.uri)}`, uri: partner.uri }] : []),
    ...files
      .filter((file) => file !== uri)
      .map((file) => ({ label: workspace.asRelativePath(Uri.parse(file)), uri: file })),
    { label: '$(folder-opened) Another file…' },
  ];
  const choice = await window.showQuickPick(items, { placeHolder: 'Choose the plan to compare with' });
  if (!choice || choice.uri) return choice?.uri;
  const defaultUri = folder.scheme === 'untitled' ? undefined : folder;
  return (await window.showOpenDialog({ title: 'Choose a plan file', defaultUri }))?.[0].toString();
}

/** The plan files that are open, and those in the folder. */
async function planFilesNear(folder: Uri): Promise<string[]> {
  const open = workspace.textDocuments
    .filter(({ languageId }) => languageId === 'plan')
    .map(({ uri }) => uri);
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  const beside = entries
    .filter(([name]) => /\.plan$|^sas_plan(\.\d+)?$/i.test(name))
    .map(([name]) => Uri.joinPath(folder, name));
  return [...new Set([...beside, ...open].map(String))].slice(0, MOST_OFFERED);
}
