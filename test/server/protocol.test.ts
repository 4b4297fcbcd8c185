import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { childOf, folderOf, keyOf, relativePath } from '../../server/src/workspace/uri';
import { closeEditors, PLAIN, startEditor } from './editor';
import { DOMAIN, FERRY, PROBLEM } from './ferry';

describe('server: protocol', () => {
  afterEach(closeEditors);

  for (const lineEnd of ['\n', '\r\n', '\r']) {
    it(`counts UTF-16 units, and lines that end in ${JSON.stringify(lineEnd)}`, async () => {
      const text = `; 🚢 café\n${PROBLEM}`.replace('(:objects', '(:objects 𝒳 - car').replace('boat', 'baot');
      const editor = (await startEditor(FERRY)).open('p.pddl', text.replaceAll('\n', lineEnd));
      const { range } = (await editor.diagnostics('p.pddl')).find(({ message }) => message.includes('baot'));
      assert.deepEqual(range, { start: { line: 3, character: 46 }, end: { line: 3, character: 50 } });
    });
  }

  const mixtures = {
    'mostly LF': [PROBLEM.replace('\n', '\r\n').replace('(:init', '\r(:init'), '\n'],
    'mostly CRLF': [PROBLEM.replaceAll('\n', '\r\n').replace('\r\n', '\n'), '\r\n'],
    'CR alone': [PROBLEM.replaceAll('\n', '\r'), '\r\n'],
  };
  for (const [name, [onDisk, lineEnd]] of Object.entries(mixtures)) {
    it(`gives offsets into a closed file as VS Code will open it: ${name}`, async () => {
      const editor = await startEditor({ ...FERRY, 'problem.pddl': onDisk });
      const opened = onDisk.split(/\r\n|\r|\n/).join(lineEnd);
      await editor.run('solve', 'problem.pddl');
      const { story } = await editor.plan('problem.pddl', ({ progress }) => !progress);
      assert.deepEqual(
        story.goals.map(({ place }) => opened.slice(place.start, place.end)),
        ['(at mini south)', '(at van south)'],
      );
      editor.open('problem.pddl', opened);
      assert.match((await editor.lenses('problem.pddl'))[1], /6 actions$/);
    });
  }

  it('sends only commands to a client that takes no code action literals', async () => {
    const editor = (await startEditor(FERRY, PLAIN)).open('p.pddl', PROBLEM.replace('Ferry', 'fery'));
    const actions = await editor.ask('codeAction', 'p.pddl', undefined, { context: { diagnostics: [] } });
    const uris = [editor.uri('p.pddl'), editor.uri('domain.pddl')];
    assert.deepEqual(actions, [{ title: 'Use domain.pddl', command: 'altalt.server.pair', arguments: uris }]);
  });

  it("knows a Windows file under all its spellings, and answers in the client's", async () => {
    const onDisk = { 'domain.pddl': DOMAIN, 'closed.pddl': PROBLEM };
    const access = {
      stamp: async () => '',
      findFiles: async () => Object.keys(onDisk).map((name) => `file:///c%3A/my%20work/${name}`),
      readFolder: async (uri) => (/work\/$/i.test(uri) ? Object.keys(onDisk).map((name) => ({ name })) : []),
      readFile: async (uri) => Buffer.from(onDisk[uri.split('/').at(-1)]),
    };
    const editor = await startEditor({}, { root: 'file:///c%3A/my%20work', access });
    const [domain, problem] = ['file:///C:/My%20Work/Domain.pddl', 'file:///c:/my%20work/p.pddl'];
    editor.open(domain, `\n${DOMAIN}`).open(problem, PROBLEM);
    await editor.codes(problem);
    const { uri, range } = await editor.ask('definition', problem, '(ro|ute');
    assert.deepEqual([uri, range.start.line], [domain, 7]);
    const { documentChanges } = await editor.ask('rename', problem, '(ro|ute', { newName: 'lane' });
    assert.deepEqual(
      documentChanges.map(({ textDocument }) => textDocument),
      [
        { uri: problem, version: 1 },
        { uri: domain, version: 1 },
        { uri: 'file:///c:/my%20work/closed.pddl', version: null },
      ],
    );
  });

  it('finds its way in drives, shares and odd names', () => {
    assert.equal(keyOf('file://Server/Share/A.pddl'), keyOf('file://server/share/a.pddl'));
    assert.equal(keyOf('file:////server/share/a.pddl'), keyOf('file://server/share/a.pddl'));
    assert.equal(keyOf('file://localhost/a.pddl'), keyOf('file:/a.pddl'));
    assert.notEqual(keyOf('file:///home/A.pddl'), keyOf('file:///home/a.pddl'));
    assert.equal(keyOf('file:///home/caf%C3%A9.pddl'), keyOf('file:///home/cafe%CC%81.pddl'));
    assert.deepEqual(
      ['file:///c%3A/a.pddl', 'file:///c%3A/', 'file:///', 'untitled:Untitled-1'].map(folderOf),
      ['file:///c%3A/', undefined, undefined, undefined],
    );
    assert.equal(childOf('file:///a/', '#1 ?.pddl'), 'file:///a/%231%20%3F.pddl');
    assert.equal(childOf('file:///a/', "p (1)!*'.pddl"), URI.file("/a/p (1)!*'.pddl").toString());
    assert.equal(relativePath('file:///C:/a/b/p.pddl', 'file:///c%3A/a/Domains/d.pddl'), '../Domains/d.pddl');
  });

  it('answers about the text that was there when the request came', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    const asking = editor.ask('definition', 'problem.pddl', '(empty b|ea)');
    editor.replace('problem.pddl', '(define', '\n\n\n(define');
    assert.equal((await asking).range.start.line, 2);
  });

  it('replies to a request that is cancelled, and to one about a file that is not there', async () => {
    const editor = await startEditor({}, { root: 'mem:/w', options: { fileAccess: true } });
    const source = new CancellationTokenSource();
    editor.answers['altalt/readFolder'] = () => source.cancel();
    const asking = editor.request(
      'textDocument/hover',
      editor.open('p.pddl', PROBLEM).at('p.pddl', ':go|al'),
      source.token,
    );
    await assert.rejects(asking, { code: LSPErrorCodes.RequestCancelled });
    assert.equal(
      await editor.request('textDocument/foldingRange', { textDocument: { uri: 'mem:/w/gone.pddl' } }),
      null,
    );
  });

  it('follows workspace folders as they come and go', async () => {
    const editor = await startEditor({ 'x/y/z/d.pddl': DOMAIN }, { hasWorkspace: false });
    const folders = [{ uri: editor.uri('x'), name: 'x' }];
    await editor.open('a/p.pddl', PROBLEM).codes('a/p.pddl', 'domain-not-found');
    editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
    await editor.codes('a/p.pddl');
    editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
    await editor.codes('a/p.pddl', 'domain-not-found');
  });

  it('takes settings that are pushed by a client that cannot be asked for them', async () => {
    const editor = await startEditor(FERRY, { capabilities: {} });
    editor.configure({ engine: 'forward' });
    assert.equal((await editor.run('solve', 'problem.pddl')).foundBy[0], 'forward');
  });
});
