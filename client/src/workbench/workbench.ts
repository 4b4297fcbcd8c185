import { commands, type ExtensionContext, type TestItem, Uri, window, workspace } from 'vscode';
import { currentEditor } from '../documents';
import { SuiteView } from '../panels/suite';
import type { Server } from '../server';
import { OtherPlanners } from './other-planners';
import { isManifest } from './read-suite';
import { Runs } from './runs';
import { TestExplorer } from './test-explorer';

/** Tests, "Solve all" and other planners. */
export interface Workbench {
  readonly runs: Runs;
  readonly planners: OtherPlanners;
}

export function openWorkbench(context: ExtensionContext, server: Server, canRunPrograms: boolean): Workbench {
  const runs = new Runs();
  const planners = new OtherPlanners(context, server, runs, canRunPrograms);
  const explorer = new TestExplorer(context, server, runs);
  const table = new SuiteView(context, server, runs);
  // Without it, "Solve All" would be in the menu of every folder of every project.
  void commands.executeCommand('setContext', 'altalt.isActive', true);
  context.subscriptions.push(
    commands.registerCommand('altalt.showTestPlan', (item: TestItem) => explorer.showPlan(item)),
    commands.registerCommand('altalt.solveAll', (target: unknown) => {
      const uri = target instanceof Uri || typeof target === 'string' ? target : suiteInSight();
      if (uri) return table.solveAll(uri.toString());
      void window.showInformationMessage('Open a folder of PDDL problems first.');
      return undefined;
    }),
  );
  return { runs, planners };
}

function suiteInSight(): Uri | undefined {
  const active = window.activeTextEditor?.document.uri;
  if (active && isManifest(active)) return active;
  return currentEditor()?.document.uri ?? workspace.workspaceFolders?.at(0)?.uri;
}
