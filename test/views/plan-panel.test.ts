import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { URI, Utils } from 'vscode-uri';
import { LONG_PLAN, planned, SHORT_PLAN, update } from './samples';
import { loadWithVsCode } from './stand-in';

const SEARCHING = { phase: 'searching', message: 'Searching' } as const;

describe("the plan's panel, when the server dies", () => {
  it('keeps the best plan of the solve, ready to be saved', async () => {
    const panel = openPanel();
    await panel.receive(planned(LONG_PLAN, { reveal: true }), 'long');
    await panel.receive(planned(SHORT_PLAN, { progress: SEARCHING }), 'short');
    assert.deepEqual(await panel.loseServer(), { steps: 3, text: 'short', stale: false });
  });

  it('goes back to the earlier plan where the solve had none yet, and knows if that is stale', async () => {
    for (const stale of [false, true]) {
      const panel = openPanel();
      await panel.receive(planned(LONG_PLAN, { reveal: true }), 'long');
      if (stale) panel.edit();
      await panel.receive(update({ reveal: true, progress: SEARCHING }), null);
      assert.deepEqual(await panel.loseServer(), { steps: 8, text: 'long', stale });
    }
  });

  it("does not show another problem's plan", async () => {
    const panel = openPanel();
    await panel.receive(planned(LONG_PLAN, { reveal: true }), 'long');
    await panel.receive(update({ uri: 'file:///other.pddl', reveal: true, progress: SEARCHING }), null);
    assert.deepEqual(await panel.loseServer(), { steps: undefined, text: null, stale: false });
  });
});

/** The real `PlanView` between stand-ins for VS Code and the server, since a real one cannot be killed on cue. */
function openPanel() {
  const nothing = () => undefined;
  let [shown, planText, hear, stop] = [];
  let source = 'before';
  const webview = {
    postMessage: (message) => (shown = message.update),
    onDidReceiveMessage: nothing,
  };
  const vscode = {
    Uri: { parse: URI.parse, joinPath: Utils.joinPath },
    ViewColumn: {},
    commands: { executeCommand: nothing },
    workspace: { textDocuments: [], fs: { readFile: () => Buffer.from(source), writeFile: nothing } },
    window: {
      visibleTextEditors: [],
      tabGroups: { all: [] },
      registerWebviewPanelSerializer: nothing,
      createWebviewPanel: () => ({
        webview,
        onDidDispose: nothing,
        onDidChangeViewState: nothing,
        reveal: nothing,
      }),
    },
  };
  const server = {
    ask: () => planText,
    onPlan: (listener) => (hear = listener),
    onStopped: (listener) => (stop = listener),
    onStatus: nothing,
  };
  const folder = URI.file('/extension');
  const context = {
    subscriptions: [],
    storageUri: folder,
    extensionUri: folder,
    extension: { packageJSON: {} },
  };
  const view = new (loadWithVsCode('panels/plan.ts', vscode).PlanView)(context, server);
  return {
    edit: () => (source = 'after'),
    async receive(next, text) {
      planText = text;
      hear(next);
      await setImmediate();
    },
    async loseServer() {
      stop();
      await setImmediate();
      assert.deepEqual([shown.progress, /server stopped/.test(shown.failure)], [undefined, true]);
      return { steps: shown.story?.stepCount, text: (await view.texts()).best.parallel, stale: shown.stale };
    },
  };
}
