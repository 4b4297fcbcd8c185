import {
  type CancellationToken,
  type ExtensionContext,
  Range,
  type TestItem,
  TestRunProfileKind,
  type TestRunRequest,
  tests,
  Uri,
  workspace,
} from 'vscode';
import type { TestCase } from '../../../server/src/suites/suite';
import { plainMessage } from '../plain-messages';
import type { Server } from '../server';
import { isManifest, MANIFESTS, readSuite } from './read-suite';
import type { Runs } from './runs';
import { reportCase } from './test-report';

const MAX_MANIFESTS = 1000;

/** The workspace's `.ptest.json` files in the Test Explorer: an item for each, with its cases below it. */
export class TestExplorer {
  private readonly controller = tests.createTestController('altalt', 'PDDL');
  private readonly cases = new WeakMap<TestItem, TestCase>();

  constructor(
    context: ExtensionContext,
    private readonly server: Server,
    private readonly runs: Runs,
  ) {
    const { controller } = this;
    const watcher = workspace.createFileSystemWatcher(MANIFESTS);
    // A folder that is removed or renamed is reported without the files in it.
    const removals = workspace.createFileSystemWatcher('**/*', true, true, false);
    const load = (uri: Uri): void =>
      void (isManifest(uri) && uri.scheme !== 'git' && this.load(uri).catch(console.error));
    controller.refreshHandler = () => this.loadAll();
    controller.createRunProfile(
      'Solve',
      TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
    context.subscriptions.push(
      controller,
      watcher,
      removals,
      watcher.onDidCreate(load),
      watcher.onDidChange(load),
      removals.onDidDelete((uri) => this.forget(uri)),
      workspace.onDidRenameFiles(() => this.loadAll()),
      workspace.onDidChangeWorkspaceFolders(() => this.loadAll()),
      workspace.onDidOpenTextDocument(({ uri }) => load(uri)),
      workspace.onDidChangeTextDocument(({ document }) => load(document.uri)),
    );
    server.onRunning(() => void this.loadAll().catch(console.error));
  }

  async showPlan(item: TestItem): Promise<void> {
    const testCase = this.cases.get(item);
    if (testCase) await this.server.ask('altalt/showCase', { testCase });
  }

  private async loadAll(): Promise<void> {
    const found = await workspace.findFiles(MANIFESTS, '**/node_modules/**', MAX_MANIFESTS);
    const open = workspace.textDocuments
      .map(({ uri }) => uri)
      .filter((uri) => isManifest(uri) && uri.scheme !== 'git');
    const uris = new Map([...found, ...open].map((uri) => [uri.toString(), uri]));
    for (const [id] of this.controller.items) if (!uris.has(id)) this.controller.items.delete(id);
    for (const uri of uris.values()) await this.load(uri);
  }

  private forget(removed: Uri): void {
    for (const [id] of this.controller.items)
      if (`${id}/`.startsWith(`${removed.toString()}/`)) this.controller.items.delete(id);
  }

  /** Items are kept from one reading to the next, so that a run that is under way can still report on them. */
  private async load(uri: Uri): Promise<void> {
    const { controller } = this;
    const suite = await readSuite(this.server, uri.toString());
    const parent =
      controller.items.get(uri.toString()) ?? controller.createTestItem(uri.toString(), labelOf(uri), uri);
    controller.items.add(parent);
    const warning = suite.diagnostics.at(0);
    const error = suite.refusal ?? (warning && `Line ${warning.line}: ${warning.message}`);
    parent.error = error && plainMessage(error);
    parent.children.replace(
      suite.cases.map((testCase) => {
        const line = (testCase.line ?? 1) - 1;
        const item =
          parent.children.get(testCase.id) ?? controller.createTestItem(testCase.id, testCase.label, uri);
        item.description = testCase.description;
        item.range = new Range(line, 0, line, 0);
        this.cases.set(item, testCase);
        return item;
      }),
    );
  }

  private async run(request: TestRunRequest, cancellation: CancellationToken): Promise<void> {
    const isIncluded = (item: TestItem): boolean => !request.exclude?.includes(item);
    const chosen = (request.include ?? [...this.controller.items].map(([, item]) => item)).filter(isIncluded);
    const items = chosen
      .flatMap((item) => (item.parent ? [item] : [...item.children].map(([, child]) => child)))
      .filter(isIncluded);
    const run = this.controller.createTestRun(request);
    for (const item of chosen) {
      const isBroken = item.error !== undefined && item.children.size === 0;
      if (isBroken) run.errored(item, { message: item.error ?? '' });
    }
    for (const item of items) run.enqueued(item);
    try {
      await this.runs.track(cancellation, async (token) => {
        for (const item of items) {
          const testCase = this.cases.get(item);
          if (!testCase || token.isCancellationRequested) run.skipped(item);
          else {
            run.started(item);
            reportCase(run, item, await this.server.ask('altalt/runCase', { testCase }, token));
          }
        }
      });
    } finally {
      run.end();
    }
  }
}

/** A manifest is often called just `.ptest.json`, and then its folder names it. */
function labelOf(uri: Uri): string {
  const name = workspace.asRelativePath(uri).replace(/\/?\.ptest\.json$/, '');
  return name || (uri.path.split('/').at(-2) ?? '.ptest.json');
}
