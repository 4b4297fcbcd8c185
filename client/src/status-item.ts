import { type ExtensionContext, StatusBarAlignment, type StatusBarItem, ThemeColor, window } from 'vscode';
import { ClientCommand, type FileStatus } from '../../server/src/protocol';
import { currentEditor, fileName, LANGUAGES } from './documents';
import type { Server } from './server';

const ICONS: Record<FileStatus['state'], string> = {
  unpaired: 'debug-disconnect',
  errors: 'error',
  unsupported: 'info',
  analysing: 'loading~spin',
  ready: 'link',
  refused: 'warning',
  solving: 'loading~spin',
};

const LONGEST_DETAIL = 48;

/** Shows the current file's partner and how far its analysis has got. A click chooses another partner. */
export function showStatus(context: ExtensionContext, server: Server): void {
  const item = window.createStatusBarItem('status', StatusBarAlignment.Left);
  item.name = 'PDDL Status';

  const currentUri = (): string | undefined => {
    const active = window.activeTextEditor?.document;
    return active && !LANGUAGES.includes(active.languageId)
      ? undefined
      : currentEditor()?.document.uri.toString();
  };
  const accept = (status: FileStatus): void => {
    if (status.uri === currentUri()) draw(item, status);
  };
  const refresh = (): void => {
    const uri = currentUri();
    if (uri) server.ask('altalt/status', { uri }).then(accept, () => item.hide());
    else item.hide();
  };
  context.subscriptions.push(
    item,
    server.onStatus(accept),
    window.onDidChangeActiveTextEditor(refresh),
    window.onDidChangeVisibleTextEditors(refresh),
  );
  server.onRunning(refresh);
}

function draw(item: StatusBarItem, { uri, kind, partner, state, detail }: FileStatus): void {
  if (kind === 'other') return item.hide();
  const wanted = kind === 'problem' ? 'domain' : 'problem';
  const brief = detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL - 1)}…` : detail;
  const label = partner ? `${fileName(partner.uri)} · ${brief}` : brief;
  // In a status item `$(name)` would be drawn as an icon.
  item.text = `$(${ICONS[state]}) ${label.replaceAll('$(', '\\$(').replaceAll('`', '')}`;
  const pairing = partner ? `Paired with the ${wanted} ${partner.name}.\n` : '';
  item.tooltip = `${pairing}${detail}\nClick to choose the ${wanted}.`;
  // With no argument the command would take the plan view's problem while that view has the focus.
  item.command = { title: `Choose the ${wanted}`, command: ClientCommand.choosePartner, arguments: [uri] };
  item.accessibilityInformation = { label: `PDDL: ${pairing}${detail}`, role: 'button' };
  const needsDomain = state === 'unpaired' && kind !== 'domain';
  item.backgroundColor = needsDomain ? new ThemeColor('statusBarItem.warningBackground') : undefined;
  item.show();
}
