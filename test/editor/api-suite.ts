// Runs inside VS Code's extension host, on a copy of the examples.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { SolveResult } from '../../planner-core/src/solve/result';
import { eventually } from './rig/eventually';
import { runSuite } from './rig/suite';

const { commands, languages, window, workspace } = vscode;

/** The entry point that VS Code calls. */
export async function run(): Promise<void> {
  const passed = await runSuite(() => describe(`VS Code ${vscode.version}, through its API`, defineTests));
  if (!passed) throw new Error('The API suite failed.');
}

function defineTests(): void {
  afterEach(async () => {
    for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await window.showTextDocument(document);
      await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await commands.executeCommand('workbench.action.closeAllEditors');
  });

  it('starts when a PDDL file is opened, and has every command of its manifest', async () => {
    assert.equal((await open('harbour/problem.pddl')).languageId, 'pddl');
    const extension = vscode.extensions.getExtension('altalt.altalt-pddl');
    await eventually(() => assert.ok(extension?.isActive));
    const { contributes } = extension?.packageJSON as { contributes: { commands: { command: string }[] } };
    const known = await commands.getCommands();
    for (const { command } of contributes.commands) assert.ok(known.includes(command), command);
  });

  it("shows a goal's level in its hover", async () => {
    const problem = await open('harbour/problem.pddl');
    await eventually(async () => {
      const hovers = await provide<vscode.Hover[]>('Hover', problem, 'ashore tea west');
      assert.match(hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[])[0].value, /lev = 5/);
    });
  });

  it('rechecks a problem when its domain is edited', async () => {
    const problem = await open('kitchen/problem.pddl');
    const domain = await open('kitchen/domain.pddl');
    while (domain.getText().includes('(cold ')) await replace(domain, '(cold ', '(chilled ');
    await eventually(() => assert.deepEqual(marked(problem, vscode.DiagnosticSeverity.Error), ['cold']));
  });

  it('says why a problem has no plan, until the missing fact is typed', async () => {
    const problem = await open('escape-room/problem.pddl');
    await eventually(() =>
      assert.match(messages(problem), /\(at kim street\) is out of reach.*\(fits \S+ trunk\)/),
    );
    await replace(problem, '(fits iron front-door)', '(fits iron front-door) (fits tin trunk)');
    await eventually(() => assert.equal(messages(problem), ''));
  });

  it('solves unsaved text, annotates it, and copies the plan', async () => {
    const problem = await open('harbour/problem.pddl');
    await replace(problem, '(ashore wool mill)', '');
    const result = await commands.executeCommand<SolveResult>('altalt.solve');
    assert.ok(result.status === 'solved');
    assert.deepEqual([result.steps.length, result.optimal], [5, true]);
    await eventually(async () => assert.match(await lenses(problem), /5 steps, the fewest · \d+ actions/));
    await eventually(() => assert.ok(tabTitles().includes('Plan: morning-tide')));
    await commands.executeCommand('altalt.copyPlan', 'parallel');
    assert.match(
      await vscode.env.clipboard.readText(),
      /^;;!domain: harbour\n[^]*^4: \(land salt ada east\)$/m,
    );
  });

  it('solves from a domain, with the engine that the settings name', async () => {
    await open('kitchen/domain.pddl');
    await withSetting('engine', 'altalt', () =>
      eventually(async () => {
        const result = await commands.executeCommand<SolveResult>('altalt.solve');
        assert.deepEqual(result.status === 'solved' && result.foundBy, ['altalt']);
      }),
    );
  });

  it('solves a domain and a problem that were never saved', async () => {
    const untitled = async (content: string): Promise<unknown> =>
      window.showTextDocument(await workspace.openTextDocument({ language: 'pddl', content }));
    await untitled('(define (domain lamp) (:predicates (lit)) (:action flick :effect (lit)))');
    await untitled('(define (problem dusk) (:domain lamp) (:init) (:goal (lit)))');
    const result = await commands.executeCommand<SolveResult>('altalt.solve');
    assert.deepEqual(result.status === 'solved' && result.steps, [['(flick)']]);
  });

  it('renames a predicate in the domain and in problems that are not open', async () => {
    const domain = await open('harbour/domain.pddl');
    const edit = await provide<vscode.WorkspaceEdit>('DocumentRename', domain, 'moored ?b - barge', 'tied');
    const files = edit.entries().map(([uri]) => uri.path.split('/').at(-1));
    assert.deepEqual(files.sort(), ['domain.pddl', 'problem.pddl', 'spring-tide.pddl']);
  });

  it('checks a plan file, and parallelizes it', async () => {
    await replace(
      await open('kitchen/problem.pddl'),
      /\(served soup\)[^]*\(served curry\)/,
      '(chopped soup)',
    );
    const steps = '(serve-cold ines salad)\n(chop omar soup)\n';
    await workspace.fs.writeFile(fileUri('kitchen/problem.plan'), Buffer.from(steps));
    const plan = await open('kitchen/problem.plan');
    await eventually(() => assert.match(messages(plan), /\(chopped salad\)/));
    await replace(plan, '(serve-cold', '(chop ines salad)\n(serve-cold');
    const result = await commands.executeCommand<SolveResult>('altalt.parallelize');
    assert.equal(result.status === 'solved' && result.steps.length, 2);
  });

  it("keeps only the graph's diagnostics when told to", async () => {
    const domain = await open('greenhouse/domain.pddl');
    await replace(domain, '(at ?r shed)', '(at ?r barn)');
    await eventually(() => assert.match(messages(domain), /barn/));
    await withSetting('diagnostics', 'graph-only', () =>
      eventually(() => assert.equal(messages(domain), '')),
    );
  });

  it('opens a copy of an example, which solves outside the workspace', async () => {
    await commands.executeCommand('altalt.openExample', 'greenhouse');
    assert.deepEqual(tabTitles(), ['domain.pddl', 'problem.pddl']);
    assert.equal((await commands.executeCommand<SolveResult>('altalt.solve')).status, 'solved');
  });
}

function fileUri(file: string): vscode.Uri {
  assert.ok(workspace.workspaceFolders);
  return vscode.Uri.joinPath(workspace.workspaceFolders[0].uri, file);
}

async function open(file: string): Promise<vscode.TextDocument> {
  return (await window.showTextDocument(fileUri(file), { preview: false })).document;
}

function rangeOf(document: vscode.TextDocument, text: string | RegExp): vscode.Range {
  const found = typeof text === 'string' ? text : text.exec(document.getText())?.[0];
  const start = found ? document.getText().indexOf(found) : -1;
  assert.ok(found && start >= 0, `${String(text)} is not in the document`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + found.length));
}

async function replace(document: vscode.TextDocument, old: string | RegExp, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, old), text);
  assert.ok(await workspace.applyEdit(edit));
}

function provide<Result>(
  feature: string,
  document: vscode.TextDocument,
  at: string,
  ...rest: unknown[]
): Thenable<Result> {
  return commands.executeCommand(
    `vscode.execute${feature}Provider`,
    document.uri,
    rangeOf(document, at).start,
    ...rest,
  );
}

function messages({ uri }: vscode.TextDocument): string {
  const serious = languages
    .getDiagnostics(uri)
    .filter(({ severity }) => severity <= vscode.DiagnosticSeverity.Warning);
  return serious.map(({ message }) => message).join('\n');
}

function marked(document: vscode.TextDocument, wanted: vscode.DiagnosticSeverity): string[] {
  const found = languages.getDiagnostics(document.uri).filter(({ severity }) => severity === wanted);
  return found.map(({ range }) => document.getText(range));
}

async function lenses({ uri }: vscode.TextDocument): Promise<string> {
  const found = await commands.executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri, 100);
  return found.map(({ command }) => command?.title).join('\n');
}

function tabTitles(): string[] {
  return window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
}

async function withSetting(name: string, value: unknown, work: () => Promise<void>): Promise<void> {
  const settings = workspace.getConfiguration('altalt');
  await settings.update(name, value, vscode.ConfigurationTarget.Workspace);
  try {
    await work();
  } finally {
    await settings.update(name, undefined, vscode.ConfigurationTarget.Workspace);
  }
}
