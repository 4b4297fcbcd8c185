import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { DOMAIN, PROBLEM } from './samples';
import { loadWithVsCode } from './stand-in';

describe('the fingerprints of a view', () => {
  it('change with an edit, and not when a file with mixed line ends is opened', async () => {
    const workspace = { textDocuments: [], fs: { readFile: () => Buffer.from('(a)\r\n(b)\n(c)\r') } };
    const { takeFingerprints, haveChanged } = loadWithVsCode('panels/fingerprints.ts', {
      Uri: URI,
      workspace,
    });
    const taken = await takeFingerprints([DOMAIN.uri]);
    const changesAs = (text: string) => {
      workspace.textDocuments = [{ uri: URI.parse(DOMAIN.uri), getText: () => text }];
      return haveChanged(taken);
    };
    assert.equal(await changesAs('(a)\r\n(b)\r\n(c)\r\n'), false);
    assert.equal(await changesAs('(a)\r\n(b)\r\n(d)\r\n'), true);
  });
});

describe('the status item', () => {
  it('chooses a partner for the file that it describes, while a panel has the focus', () => {
    const nothing = () => undefined;
    const item = { show: nothing };
    const window = {
      createStatusBarItem: () => item,
      visibleTextEditors: [{ document: { languageId: 'pddl', uri: DOMAIN.uri } }],
      onDidChangeActiveTextEditor: nothing,
      onDidChangeVisibleTextEditors: nothing,
    };
    const status = { uri: DOMAIN.uri, kind: 'domain', partner: PROBLEM, state: 'ready', detail: 'Ready' };
    const { showStatus } = loadWithVsCode('status-item.ts', { Uri: URI, StatusBarAlignment: {}, window });
    showStatus({ subscriptions: [] }, { onStatus: (hear) => hear(status), onRunning: nothing });
    assert.equal(item.text, '$(link) first round.pddl · Ready');
    assert.deepEqual([item.command.command, item.command.arguments], ['altalt.choosePartner', [DOMAIN.uri]]);
  });
});
