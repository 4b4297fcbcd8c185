import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { URI, Utils } from 'vscode-uri';
import { loadWithVsCode } from './stand-in';

/** The real `Panel` in a stand-in for VS Code, whose pages start only when the test says so. */
function openPanel() {
  const tabs = [];
  function createWebviewPanel(_type, title, { viewColumn }) {
    const tab = {
      ...{ title, viewColumn, visible: true, isClosed: false },
      webview: { onDidReceiveMessage: (hear) => (tab.start = () => hear({ type: 'ready' })) },
      onDidChangeViewState: (hear) => (tab.show = (visible) => hear((tab.visible = visible))),
      onDidDispose: (hear) => (tab.dispose = () => hear((tab.isClosed = true))),
    };
    tabs.push(tab);
    return tab;
  }
  const nothing = () => undefined;
  const { Panel } = loadWithVsCode('panels/panel.ts', {
    Uri: Utils,
    ViewColumn: { Beside: 2 },
    workspace: { fs: { readFile: () => Buffer.from('') } },
    window: {
      visibleTextEditors: [],
      tabGroups: { all: [] },
      registerWebviewPanelSerializer: nothing,
      createWebviewPanel,
    },
  });
  const context = { subscriptions: [], extensionUri: URI.file('/extension') };
  mock.timers.enable({ apis: ['setTimeout'] });
  new Panel(context, 'plan', { subject: nothing, onReady: nothing }).reveal('Plan: hall');
  const waitLong = () => mock.timers.tick(60_000);
  return { tabs, waitLong };
}

describe('a view whose page never starts', () => {
  afterEach(() => mock.timers.reset());

  it('gets a new tab in its place, which is kept once its page starts', () => {
    const { tabs, waitLong } = openPanel();
    waitLong();
    tabs.at(-1).start();
    waitLong();
    assert.deepEqual(
      tabs.map(({ title, viewColumn, isClosed }) => [title, viewColumn, isClosed]),
      [
        ['Plan: hall', 2, true],
        ['Plan: hall', 2, false],
      ],
    );
  });

  it('is left alone while hidden, and watched again when shown', () => {
    const { tabs, waitLong } = openPanel();
    tabs[0].show(false);
    waitLong();
    assert.equal(tabs.length, 1);
    tabs[0].show(true);
    waitLong();
    assert.equal(tabs.length, 2);
  });

  it('is tried three times more, and no more', () => {
    const { tabs, waitLong } = openPanel();
    for (let i = 0; i < 6; i++) waitLong();
    assert.equal(tabs.length, 4);
  });
});
