import {
  commands,
  ConfigurationTarget,
  type QuickPickItem,
  QuickPickItemKind,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { OtherPlanner } from '../../../server/src/planners/planner';
import { fileName } from '../documents';
import { plainMessage } from '../plain-messages';
import type { Server } from '../server';

const SOURCE_TITLES: Record<OtherPlanner['source'], string> = {
  'altalt.planners': 'from altalt.planners',
  'pddl.planners': 'from pddl.planners',
  PATH: 'on the PATH',
};

type Choice = QuickPickItem & { readonly choose?: () => Thenable<OtherPlanner | undefined> };

/**
 * Asks which planner to run on `uri`, and shows the command that each stands for. The one that is called `name`
 * is taken unasked. Every run of another planner starts here, so this is where trust is checked.
 */
export async function choosePlanner(
  server: Server,
  uri: string,
  name?: string,
): Promise<OtherPlanner | undefined> {
  if (!workspace.isTrusted) {
    void askForTrust();
    return undefined;
  }
  const planners = await offeredFor(server, uri);
  const named = planners.find((planner) => planner.name === name);
  if (named) return named;
  const choices = planners.flatMap((planner, i): Choice[] => [
    ...(planner.source === planners[i - 1]?.source ? [] : [separator(SOURCE_TITLES[planner.source])]),
    {
      label: withoutIcons(planner.name),
      detail: planner.fault
        ? `$(warning) ${withoutIcons(plainMessage(planner.fault))}`
        : commandText(planner),
      choose: () => Promise.resolve(planner),
    },
  ]);
  const choice = await window.showQuickPick<Choice>(
    [
      ...choices,
      separator(''),
      { label: '$(folder-opened) Add a planner’s program…', choose: () => addProgram(server, uri) },
      { label: '$(gear) Edit the list of planners', choose: editPlanners },
    ],
    {
      placeHolder:
        planners.length > 0
          ? 'Choose the planner to run'
          : 'Fast Downward, FF, ENHSP, POPF, OPTIC and LPG were not found on the PATH',
    },
  );
  return choice?.choose?.();
}

function offeredFor(server: Server, uri: string): Promise<OtherPlanner[]> {
  const file = Uri.parse(uri);
  const folder =
    (workspace.getWorkspaceFolder(file) ?? workspace.workspaceFolders?.at(0))?.uri ??
    Uri.joinPath(file, '..');
  // A workspace's planners come in addition to the user's, not in their place.
  const entriesOf = (section: string): unknown[] => {
    const values = workspace.getConfiguration(section, file).inspect('planners');
    const entries = [values?.workspaceFolderValue, values?.workspaceValue, values?.globalValue].flat();
    return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
  };
  return server.ask('altalt/planners', {
    own: entriesOf('altalt'),
    borrowed: entriesOf('pddl'),
    folder: folder.scheme === 'file' ? folder.fsPath : undefined,
  });
}

async function addProgram(server: Server, uri: string): Promise<OtherPlanner | undefined> {
  const [program] =
    (await window.showOpenDialog({ title: 'Choose the planner’s program, script or .jar' })) ?? [];
  if (!program) return undefined;
  const settings = workspace.getConfiguration('altalt');
  const name = fileName(program.toString());
  const entries = [settings.inspect('planners')?.globalValue ?? []].flat();
  await settings.update(
    'planners',
    [...entries, { name, command: [program.fsPath] }],
    ConfigurationTarget.Global,
  );
  return (await offeredFor(server, uri)).findLast(
    ({ source, command }) => source === 'altalt.planners' && command[0] === program.fsPath,
  );
}

export async function editPlanners(): Promise<undefined> {
  await commands.executeCommand('workbench.action.openSettings', 'altalt.planners');
  return undefined;
}

async function askForTrust(): Promise<void> {
  const message =
    'Other planners are programs on your machine, so they run only in a workspace that you trust.';
  if (await window.showWarningMessage(message, 'Manage Workspace Trust'))
    await commands.executeCommand('workbench.trust.manage');
}

function separator(label: string): Choice {
  return { label, kind: QuickPickItemKind.Separator };
}

function commandText({ command }: OtherPlanner): string {
  return withoutIcons(command.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' '));
}

/** In a list, `$(domain)` would be taken for an icon. */
function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
