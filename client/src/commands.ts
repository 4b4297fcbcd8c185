import { commands, type ExtensionContext, Uri, window, workspace } from 'vscode';
import { currentEditor } from './documents';
import { openExample } from './examples';
import type { GraphView } from './panels/graph';
import type { PlanView } from './panels/plan';
import type { SearchView } from './panels/search';
import type { StateView } from './panels/state';
import { choosePartner } from './partners';
import { copyPlan, savePlan } from './plan-export';
import type { Server } from './server';
import { askWhatIf } from './what-if';
import type { Workbench } from './workbench/workbench';

interface Views {
  readonly plan: PlanView;
  readonly graph: GraphView;
  readonly search: SearchView;
  readonly state: StateView;
}

export function registerCommands(
  context: ExtensionContext,
  server: Server,
  views: Views,
  { runs, planners }: Workbench,
): void {
  const register = <Args extends unknown[]>(name: string, run: (...args: Args) => unknown): void => {
    context.subscriptions.push(commands.registerCommand(`altalt.${name}`, run));
  };
  /** Menus pass a `Uri`, links and pages a string, and the palette and keys nothing. */
  const registerOnFile = (name: string, run: (uri: string, detail: unknown) => Promise<unknown>): void =>
    register(name, async (target: unknown, detail: unknown) => {
      const given = target instanceof Uri || typeof target === 'string' ? target.toString() : undefined;
      const uri = given ?? views.plan.focusedProblem() ?? currentEditor()?.document.uri.toString();
      if (uri) return run(uri, detail);
      void window.showInformationMessage('Open a PDDL problem or domain first.');
      return undefined;
    });

  registerOnFile('solve', (uri) => server.run('solve', uri));
  registerOnFile('solveWith', (uri, name) =>
    planners.solveWith(uri, typeof name === 'string' ? name : undefined),
  );
  registerOnFile('showPlan', (uri, action) =>
    views.plan.open(uri, typeof action === 'number' ? action : undefined),
  );
  registerOnFile('parallelize', (uri) => server.run('parallelize', uri));
  registerOnFile('finishPlan', (uri, keptLines) => {
    const lines = typeof keptLines === 'number' ? keptLines : linesToCursor(uri);
    return askWhatIf(server, runs, 'finishPlan', lines === undefined ? [uri] : [uri, lines]);
  });
  registerOnFile('solveUsing', (uri, name) => askWhatIf(server, runs, 'solveUsing', [uri, String(name)]));
  registerOnFile('showGraph', (uri, goal) =>
    views.graph.show(typeof goal === 'string' ? { uri, goal } : { uri, offset: cursorIn(uri) }),
  );
  registerOnFile('showState', (uri) => views.state.show(uri));
  // The Explorer passes all the files that are selected.
  registerOnFile('comparePlans', (uri, selected) => {
    const other = [selected].flat().find((one) => one instanceof Uri && one.toString() !== uri) as
      Uri | undefined;
    return views.plan.compare(uri, other?.toString());
  });
  registerOnFile('showSearch', (uri) => views.search.show(uri));
  registerOnFile('choosePartner', (uri) => choosePartner(server, uri));
  register('stop', () => {
    runs.stopAll();
    return views.plan.stopAll();
  });
  register('savePlan', (form?: unknown) => savePlan(server, views.plan.texts(), 'best', form));
  register('copyPlan', (form?: unknown) => copyPlan(views.plan.texts(), 'best', form));
  register('toggleSolveAsYouType', () => toggleSolveAsYouType(server));
  register('openExample', (name?: string) => openExample(context, name));
}

function cursorIn(uri: string): number | undefined {
  const editor = currentEditor();
  return editor?.document.uri.toString() === uri
    ? editor.document.offsetAt(editor.selection.active)
    : undefined;
}

/** The cursor's own line counts, unless the cursor is at its very start. */
function linesToCursor(uri: string): number | undefined {
  const editor = currentEditor();
  const cursor = editor?.document.uri.toString() === uri ? editor.selection.active : undefined;
  return cursor && cursor.line + (cursor.character > 0 ? 1 : 0);
}

async function toggleSolveAsYouType(server: Server): Promise<void> {
  const settings = workspace.getConfiguration('altalt');
  const isOn = !settings.get<boolean>('solveAsYouType');
  // A workspace's value would hide a change to the user's.
  const isGlobal = settings.inspect('solveAsYouType')?.workspaceValue === undefined;
  await settings.update('solveAsYouType', isOn, isGlobal);
  window.setStatusBarMessage(`Solve as I type is ${isOn ? 'on' : 'off'}`, 4000);
  const document = currentEditor()?.document;
  if (isOn && document?.languageId === 'pddl') await server.run('solve', document.uri.toString());
}
