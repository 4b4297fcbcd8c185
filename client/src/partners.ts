import { type Memento, type QuickPickItem, Uri, window, workspace } from 'vscode';
import type { Server } from './server';

type Pair = readonly [uri: string, partnerUri: string];

const KEY = 'pairs';
const MOST_PAIRS = 200;

export async function choosePartner(server: Server, uri: string): Promise<void> {
  const { kind, partner, candidates } = await server.ask('altalt/status', { uri });
  const wanted = kind === 'problem' ? 'domain' : 'problem';
  const items: (QuickPickItem & { uri?: string })[] = candidates.map((candidate) => ({
    label: workspace.asRelativePath(Uri.parse(candidate.uri)),
    description: candidate.uri === partner?.uri ? `${candidate.name} (in use)` : candidate.name,
    uri: candidate.uri,
  }));
  const choice = await window.showQuickPick([...items, { label: '$(folder-opened) Another file…' }], {
    placeHolder: `Choose the ${wanted} that goes with this file`,
    matchOnDescription: true,
  });
  if (!choice) return;
  const partnerUri = choice.uri ?? (await browse(uri, wanted));
  if (partnerUri) await server.run('pair', uri, partnerUri);
}

async function browse(uri: string, wanted: string): Promise<string | undefined> {
  const file = Uri.parse(uri);
  const chosen = await window.showOpenDialog({
    title: `Choose the ${wanted}`,
    defaultUri: file.scheme === 'untitled' ? undefined : Uri.joinPath(file, '..'),
  });
  return chosen?.[0].toString();
}

export function rememberedPairs(state: Memento): readonly Pair[] {
  return state.get<Pair[]>(KEY, []);
}

export function rememberPairs(state: Memento, server: Server): void {
  server.onPaired(({ uri, partnerUri }) => {
    // The names of untitled files are handed out again, to unrelated texts.
    if ([uri, partnerUri].some((file) => file.startsWith('untitled:'))) return;
    const others = rememberedPairs(state).filter(([file]) => file !== uri);
    void state.update(KEY, [...others, [uri, partnerUri]].slice(-MOST_PAIRS));
  });
}
