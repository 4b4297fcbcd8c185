import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { markdown, markdownWithCommands, prose } from '../../server/src/features/text/markup';
import { closeEditors, startEditor } from './editor';
import { DOMAIN, FERRY, ONE_BOAT, PROBLEM } from './ferry';

describe('server: hover', () => {
  describe('with the figures in', () => {
    let editor;
    before(async () => {
      editor = (await startEditor({ ...FERRY, 'problem.pddl': ONE_BOAT }))
        .open('problem.pddl')
        .open('domain.pddl');
      await editor.state('domain.pddl', 'ready');
    });
    after(closeEditors);

    const cases = [
      [
        'a goal',
        'problem.pddl',
        '(|at mini south)',
        ['lev = 3', '`(land mini ada south)`', /\(at van south\)`: δ = [1-4]/],
      ],
      [
        ':goal',
        'problem.pddl',
        ':go|al',
        [
          /lev\(S\) = [4-7]/,
          'levels: 6',
          'Relaxed plan: 5 actions',
          /h_AdjSum2M = \d/,
          /needs at least \d steps/,
        ],
      ],
      [
        'an action',
        'domain.pddl',
        ':action la|nd',
        [
          '4 ground actions** reachable, of 4',
          'First at level',
          '`shuttle` (problem.pddl)',
          'command:altalt.choosePartner',
        ],
      ],
      ['an action that statics restrict', 'domain.pddl', 'sa|il', ['2 ground actions** reachable, of 4']],
      [
        'a static predicate',
        'problem.pddl',
        '(ro|ute',
        ['(route ?from ?to - port)', 'Boats can cross from one to the other.', 'Static'],
      ],
      [
        'a fluent predicate',
        'domain.pddl',
        '(a|t ?b ?to)',
        [
          'Where it is.',
          'Fluent',
          'Needed by `sail`, `board`, `land`',
          'Added by `sail`, `land`',
          'Deleted by `sail`, `board`',
          '6 reachable atoms',
          'Level 1: `(at ada south)`',
        ],
      ],
      ['a type', 'problem.pddl', '- c|ar', ['car - vehicle', '2 objects: `mini`, `van`']],
      ['a variable', 'domain.pddl', '(empty ?|b))', ['?b - boat']],
      ['a requirement', 'domain.pddl', ':typ|ing', [/type/i]],
      ['a keyword', 'problem.pddl', ':in|it', ['true at the start']],
    ];
    for (const [title, name, marked, parts] of cases) {
      it(`describes ${title}`, async () => {
        const text = await editor.hover(name, marked);
        for (const part of parts)
          assert.ok(part.test?.(text) ?? text.includes(part), `${part} is not in:\n${text}`);
      });
    }

    it("does not give a declaration its neighbour's comment, and is silent in comments", async () => {
      assert.doesNotMatch(await editor.hover('domain.pddl', '(ab|oard'), /Where it is/);
      assert.equal(await editor.hover('domain.pddl', 'Boats c|an'), undefined);
    });

    it('puts the levels after the goals, unless that is turned off', async () => {
      const hints = await editor.ask('inlayHint', 'problem.pddl');
      assert.deepEqual(
        hints.map(({ label, position }) => [label, position]),
        [
          ['lev = 3', editor.at('problem.pddl', '(at mini south)|').position],
          ['lev = 3', editor.at('problem.pddl', '(at van south)|').position],
        ],
      );
      editor.configure({ inlayHints: false });
      assert.deepEqual(await editor.ask('inlayHint', 'problem.pddl'), []);
    });
  });

  describe('as the text changes', () => {
    afterEach(closeEditors);

    it('neither waits for a worker nor shows the figures of an older text', async () => {
      const editor = (await startEditor(FERRY)).open('problem.pddl').open('domain.pddl');
      await editor.state('problem.pddl', 'ready');
      editor.workers.holding = 'analyse';
      editor.replace('domain.pddl', '(route ?from ?to))', '(route ?from ?from))');
      assert.doesNotMatch(await editor.hover('problem.pddl', '(|at van south'), /lev =/);
      await editor.until(() => editor.workers.isHolding);
      assert.match(await editor.hover('problem.pddl', '(|at van south'), /being built/);
      assert.deepEqual(await editor.ask('inlayHint', 'problem.pddl'), []);
      editor.workers.release();
      await editor.state('problem.pddl', 'ready');
      assert.match(await editor.hover('problem.pddl', '(|at van south'), /lev = ∞/);
    });

    it('shows lower bounds while the mutexes take long, and only for the text that they came from', async () => {
      const editor = await startEditor({ ...FERRY, 'problem.pddl': ONE_BOAT });
      const labels = async () => (await editor.ask('inlayHint', 'problem.pddl')).map(({ label }) => label);
      const isEarly = ({ state, detail }) =>
        state === 'analysing' && detail === 'Finding mutexes: at least 2 steps';
      Object.assign(editor.workers, { holding: 'analyse', earlyAfterMs: 0 });
      await editor.open('problem.pddl').until(() => editor.all('altalt/statusChanged').some(isEarly));
      assert.deepEqual(await labels(), ['lev ≥ 2', 'lev ≥ 2']);
      assert.match(await editor.hover('problem.pddl', ':go|al'), /lev\(S\) ≥ 2.*still being worked out/s);
      const goal = await editor.hover('problem.pddl', '(|at van south');
      assert.match(goal, /lev ≥ 2.*still being worked out/s);
      assert.doesNotMatch(goal, /conflicts|First achieved/);
      assert.match(await editor.hover('domain.pddl', ':action sa|il'), /counts too high/);

      editor.workers.earlyAfterMs = undefined;
      editor.replace('problem.pddl', '(at mini south)', '');
      assert.deepEqual(await labels(), []);
      editor.workers.release();
      await editor.state('problem.pddl', 'ready');
      assert.deepEqual(await labels(), ['lev = 3']);
    });

    for (const [detail, label, changed] of [
      [
        'Finding the cause: no plan exists',
        'lev = ∞',
        { 'problem.pddl': ONE_BOAT.replace('(empty ada)', '') },
      ],
      [
        'Finding actions that never run: at least',
        'lev = 3',
        {
          'domain.pddl': DOMAIN.replace(
            '(:action sail',
            '(:action sink :parameters (?b - boat) :precondition (and (empty ?b) (not (empty ?b))) :effect (not (empty ?b))) (:action sail',
          ),
        },
      ],
    ]) {
      it(`shows late levels at once, with the status "${detail}"`, async () => {
        const editor = await startEditor({ ...FERRY, 'problem.pddl': ONE_BOAT, ...changed });
        const isEarly = (status) => status.state === 'analysing' && status.detail.startsWith(detail);
        Object.assign(editor.workers, { holding: 'analyse', earlyAfterMs: 0 });
        await editor.open('problem.pddl').until(() => editor.all('altalt/statusChanged').some(isEarly));
        const hints = await editor.ask('inlayHint', 'problem.pddl');
        assert.deepEqual(
          hints.map((hint) => hint.label),
          [label, label],
        );
      });
    }

    it('replaces lower bounds with the levels, and has the client ask again each time', async () => {
      const editor = await startEditor(FERRY);
      const refreshes = () => editor.all('workspace/inlayHint/refresh').length;
      Object.assign(editor.workers, { holding: 'analyse', earlyAfterMs: 0 });
      await editor.open('problem.pddl').until(() => refreshes() === 1 && editor.workers.isHolding);
      editor.workers.release();
      await editor.until(() => refreshes() === 2);
      const hover = await editor.hover('problem.pddl', '(|at van south');
      assert.match(hover, /lev = 3/);
      assert.doesNotMatch(hover, /too low/);
    });

    for (const [name, before, after] of [
      ['problem.pddl', '(:init', '(:init (at van south)'],
      ['domain.pddl', '(:action sail', '(:action row'],
    ]) {
      it(`stops the running analysis at an edit of ${name}, and has levels after an undo within the pause`, async () => {
        const editor = await startEditor(FERRY);
        const { workers } = editor;
        workers.holding = 'analyse';
        await editor
          .open('domain.pddl')
          .open('problem.pddl')
          .until(() => workers.isHolding);
        workers.holding = undefined;
        editor.replace(name, before, after);
        editor.replace(name, after, before);
        await editor.ask('foldingRange', name);
        assert.deepEqual(workers.orders.slice(0, 2), ['analyse', 'stop']);
        workers.release();
        await editor.state('problem.pddl', 'ready');
        assert.match(await editor.hover('problem.pddl', '(|at van south'), /lev = 3/);
      });
    }

    it('lets an analysis run on through an edit of another file', async () => {
      const editor = await startEditor(FERRY);
      editor.workers.holding = 'analyse';
      await editor
        .open('problem.pddl')
        .open('notes.pddl', '; to do')
        .until(() => editor.workers.isHolding);
      editor.replace('notes.pddl', 'to do', 'done');
      await editor.diagnostics('notes.pddl');
      assert.deepEqual(editor.workers.orders, ['analyse']);
    });

    it('says why there are no levels', async () => {
      const editor = (await startEditor(FERRY)).open('problem.pddl').open('domain.pddl');
      await editor.diagnostics('problem.pddl');
      editor.replace('domain.pddl', '(empty ?b))', '(empty))');
      assert.match(await editor.hover('problem.pddl', ':go|al'), /No levels\. domain\.pddl has errors/);
      editor.replace('domain.pddl', '(empty))', '(empty ?b))');
      editor.replace(
        'domain.pddl',
        '(:action sail',
        '(:event wait :parameters () :effect (and))\n(:action sail',
      );
      assert.match(await editor.hover('problem.pddl', ':go|al'), /No levels\..*events/);
    });

    it("shows users' comments and file names as text, and takes any name as a name", async () => {
      const comment = '[x](command:quit) <img src=x> `y` **z** $(zap) https://example.test';
      const name = '[a](command:quit) *b*.pddl';
      const rename = (text) => text.replaceAll('empty', '__proto__').replaceAll('sail', 'constructor');
      const editor = await startEditor({
        'd.pddl': rename(DOMAIN).replace('Where it is.', comment),
        [name]: rename(PROBLEM),
      });
      await editor.open('d.pddl').state('d.pddl', 'ready');
      const text = await editor.hover('d.pddl', '(a|t ?v');
      assert.ok(
        text.includes('\\[x\\](command\\:quit) \\<img src=x\\> \\`y\\` \\*\\*z\\*\\* \\$(zap) https\\://'),
        text,
      );
      assert.ok(text.includes('\\[a\\](command\\:quit) \\*b\\*.pddl'), text);
      await editor.run('showPlan', 'd.pddl');
      assert.match(editor.all('window/showMessage')[0].message, /^\[a\] \(command/);
      assert.match(await editor.hover('d.pddl', '(__pro|to__'), /2 reachable atoms/);
      assert.match(await editor.hover('d.pddl', 'constr|uctor'), /4 ground actions/);
    });
  });

  it('lets no name out of its code span or block', () => {
    assert.equal(markdown.code('a`b\n# c'), '`` a`b # c ``');
    assert.equal(markdown.block('```\n# c'), '````pddl\n``` # c\n````');
    assert.equal(prose(markdown, '`a` and `*b'), '`a` and \\`\\*b');
  });

  it("brings a command link's arguments through both of VS Code's decodings", () => {
    const args = ['file:///a%20b/%22,%22(x).pddl', '(at a 100%) "#?&'];
    const [, target] = /^\[Go\]\(([^()\s]+)\)$/.exec(
      markdownWithCommands.link('Go', 'altalt.showGraph', args),
    );
    assert.deepEqual(JSON.parse(decodeURIComponent(URI.parse(target).query)), args);
  });
});
