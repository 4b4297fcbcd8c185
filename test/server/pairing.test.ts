import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { closeEditors, PLAIN, startEditor } from './editor';
import { DOMAIN, FERRY, ONE_BOAT, PROBLEM } from './ferry';

async function partnerOf(editor, name) {
  const { partner } = await editor.request('altalt/status', { uri: editor.uri(name) });
  return partner && editor.nameOf(partner.uri);
}

describe('server: pairing', () => {
  afterEach(closeEditors);

  const layouts = {
    'in the same folder before the one above': ['a/p.pddl', 'a/d.pddl', 'd.pddl'],
    'in the folder above before one beside': ['a/p.pddl', 'd.pddl', 'b/d.pddl'],
    'in a folder beside before the rest of the workspace': ['a/p.pddl', 'b/d.pddl', 'x/y/z/d.pddl'],
    'anywhere in the workspace': ['a/p.pddl', 'x/y/z/D.PDDL'],
    'by the number that its file name starts with': [
      'p1-hard.pddl',
      'p1-domain.pddl',
      'p10-domain.pddl',
      'domain.pddl',
    ],
    'by its file name among namesakes': ['p02.pddl', 'p02-domain.pddl', 'p01-domain.pddl', 'domain_p03.pddl'],
  };
  for (const [title, [problem, ...domains]] of Object.entries(layouts)) {
    it(`finds the domain ${title}`, async () => {
      const others = { 'a/other.pddl': DOMAIN.replace('ferry', 'tram') };
      const editor = await startEditor({
        ...others,
        ...Object.fromEntries(domains.map((name) => [name, DOMAIN])),
      });
      editor.open(problem, PROBLEM);
      assert.equal(await partnerOf(editor, problem), domains[0]);
    });
  }

  it("looks around the file where there is no workspace, but not into other projects' folders", async () => {
    const editor = await startEditor(
      { 'domains/d.pddl': DOMAIN, 'old/d.pddl': DOMAIN },
      { hasWorkspace: false },
    );
    editor.open('problems/p.pddl', PROBLEM);
    assert.equal(await partnerOf(editor, 'problems/p.pddl'), 'domains/d.pddl');
    const { watchers } = editor.all('client/registerCapability').at(1).registrations[0].registerOptions;
    assert.equal(watchers[0].globPattern.baseUri, editor.uri('problems/'));
  });

  it('pairs untitled files, and a domain and a problem in one file', async () => {
    const editor = await startEditor({
      'both.pddl': DOMAIN.replace('ferry', 'f') + PROBLEM.replace('Ferry', 'f'),
    });
    editor.open('untitled:Untitled-1', PROBLEM).open('both.pddl');
    await editor.codes('untitled:Untitled-1', 'domain-not-found');
    editor.open('untitled:Untitled-2', DOMAIN);
    await editor.codes('untitled:Untitled-1');
    await editor.state('both.pddl', 'ready');
  });

  it('reads a domain saved as UTF-16, or behind a long licence', async () => {
    const editor = await startEditor({
      'a/d.pddl': Buffer.from(`\uFEFF${DOMAIN}`, 'utf16le'),
      'b/d.pddl': '; All rights reserved.\n'.repeat(1000) + DOMAIN,
    });
    for (const folder of ['a', 'b']) {
      editor.open(`${folder}/p.pddl`, PROBLEM);
      assert.equal(await partnerOf(editor, `${folder}/p.pddl`), `${folder}/d.pddl`);
      await editor.codes(`${folder}/p.pddl`);
    }
  });

  it('says that there is none, and offers the name of a domain that is there', async () => {
    const editor = await startEditor(FERRY);
    editor.open('problem.pddl', PROBLEM.replace('Ferry', 'fery'));
    const [{ range, message }] = await editor.codes('problem.pddl', 'domain-not-found');
    assert.match(message, /No domain named `fery`.*Did you mean `ferry`/);
    const fixes = await editor.ask('codeAction', 'problem.pddl', undefined, {
      range,
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      fixes.map(({ title }) => title),
      ['Change to `ferry`', 'Use domain.pddl'],
    );
    assert.equal(editor.applied(fixes[0].edit)['problem.pddl'], PROBLEM.replace('Ferry', 'ferry'));
  });

  it('says that there are several, and keeps the choice until the problem asks for another name', async () => {
    const editor = await startEditor({ ...FERRY, 'v2.pddl': DOMAIN });
    await editor.open('problem.pddl').codes('problem.pddl', 'several-domains');
    editor.open('p.pddl', PROBLEM);
    const [{ message }] = await editor.codes('p.pddl', 'several-domains');
    assert.match(message, /domain\.pddl, v2\.pddl/);
    editor.answers['window/showMessageRequest'] = ({ actions }) => actions[1];
    await editor.run('pair', 'p.pddl');
    await editor.codes('p.pddl');
    assert.deepEqual(editor.all('altalt/paired'), [
      { uri: editor.uri('p.pddl'), partnerUri: editor.uri('v2.pddl') },
    ]);
    editor.replace('p.pddl', 'Ferry', 'tram');
    await editor.codes('p.pddl', 'domain-not-found');
  });

  it('takes earlier choices from the client, and refuses a partner of the wrong kind', async () => {
    const pairs = [['untitled:p', 'untitled:b']];
    const editor = await startEditor({}, { options: { pairs } });
    editor.open('untitled:a', DOMAIN).open('untitled:b', DOMAIN).open('untitled:p', PROBLEM);
    assert.equal(await editor.run('pair', 'untitled:p', 'untitled:p'), null);
    assert.match(editor.all('window/showMessage')[0].message, /holds no domain/);
    assert.equal(await partnerOf(editor, 'untitled:p'), 'untitled:b');
  });

  it('gives a domain the problem that the user last looked at, or chose', async () => {
    const editor = await startEditor({ ...FERRY, 'shuttle.pddl': ONE_BOAT });
    editor.open('domain.pddl');
    assert.equal(await partnerOf(editor, 'domain.pddl'), 'problem.pddl');
    editor.open('shuttle.pddl');
    assert.equal(await partnerOf(editor, 'domain.pddl'), 'shuttle.pddl');
    await editor.run('pair', 'domain.pddl', editor.uri('problem.pddl'));
    assert.equal(await partnerOf(editor, 'domain.pddl'), 'problem.pddl');
  });

  it('rechecks a problem when its domain changes on disk, is renamed or is deleted', async () => {
    const editor = await startEditor({ 'a/d.pddl': DOMAIN });
    editor.open('p.pddl', PROBLEM);
    await editor.codes('p.pddl');
    editor.write('a/d.pddl', DOMAIN.replaceAll('empty', 'vacant'));
    editor.watched('a/d.pddl', 'changed');
    await editor.diagnostics('p.pddl', (all) => all.some(({ message }) => message.includes('`empty`')));
    editor.write('a/d.pddl', DOMAIN);
    renameSync(editor.path('a/d.pddl'), editor.path('a/e.pddl'));
    editor.watched('a/d.pddl', 'deleted');
    editor.watched('a/e.pddl', 'created');
    await editor.codes('p.pddl');
    rmSync(editor.path('a'), { recursive: true });
    editor.watched('a', 'deleted');
    await editor.codes('p.pddl', 'domain-not-found');
  });

  it('notices such changes at the next edit where the client watches nothing', async () => {
    const editor = await startEditor({}, PLAIN);
    editor.open('p.pddl', PROBLEM);
    await editor.codes('p.pddl', 'domain-not-found');
    editor.write('d.pddl', DOMAIN);
    editor.replace('p.pddl', '(:init', ' (:init');
    await editor.codes('p.pddl');
    editor.write('d.pddl', DOMAIN.replace('ferry', 'tramway'));
    editor.replace('p.pddl', '(:init', ' (:init');
    await editor.codes('p.pddl', 'domain-not-found');
  });

  it('reads a virtual workspace through the client', async () => {
    const root = 'vscode-vfs://github/us/repo';
    const editor = await startEditor({}, { root, options: { views: true, fileAccess: true } });
    editor.answers['altalt/readFolder'] = () => [];
    editor.answers['altalt/findFiles'] = () => [`${root}/x/y/gone.pddl`, `${root}/x/y/d.pddl`];
    editor.answers['altalt/readFile'] = ({ uri }) => (uri.endsWith('d.pddl') ? btoa(DOMAIN) : null);
    editor.open('p.pddl', PROBLEM);
    assert.equal((await editor.state('p.pddl', 'ready')).partner.uri, `${root}/x/y/d.pddl`);
  });
});
