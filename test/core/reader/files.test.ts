import assert from 'node:assert/strict';
import { loadTask } from '../../../planner-core/src/model/load';
import { readHeaders } from '../../../planner-core/src/syntax/header';
import { LineIndex } from '../../../planner-core/src/syntax/lines';
import { decode } from '../../../server/src/files/decode';
import { DOMAIN, PROBLEM } from './check';

function load(domain: string, problem: string) {
  return loadTask({ file: 'd.pddl', text: domain }, { file: 'p.pddl', text: problem });
}

/** The task with no trace of where in which file its parts stood. */
function meaning(loaded) {
  assert.equal(loaded.status, 'ok', loaded.message);
  const isPlace = /^(start|end|file|source)$/;
  return JSON.stringify(loaded.task, (key, value) =>
    isPlace.test(key) ? 0 : value instanceof Map ? [...value] : value,
  );
}

function warnings({ diagnostics }) {
  return diagnostics.filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
}

describe('files as people save them', () => {
  const accented = (text: string) => `; Dépôt — “draft”\n${text.replaceAll('yard', 'dépôt')}`;
  const [domain, problem] = [accented(DOMAIN), accented(PROBLEM)];
  const clean = meaning(load(domain, problem));
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const windows = (text: string) =>
    Buffer.from(text.replace('—', '\x97').replace('“', '\x93').replace('”', '\x94'), 'latin1');
  const savings = {
    'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'two byte-order marks': (text) => Buffer.from(`\ufeff\ufeff${text}`),
    'UTF-16': (text) => utf16(`\ufeff${text}`),
    'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 with no mark': utf16,
    'big-endian UTF-16 with no mark': (text) => utf16(text).swap16(),
    'UTF-32': (text) =>
      Buffer.from(Uint32Array.from([...`\ufeff${text}`], (one) => one.codePointAt(0)).buffer),
    'Windows-1252': windows,
    'a Windows-1252 comment in UTF-8': (text) => Buffer.concat([windows('; é\n'), Buffer.from(text)]),
    CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'upper case': (text) => Buffer.from(text.toUpperCase()),
    'decomposed accents': (text) => Buffer.from(text.normalize('NFD')),
    tabs: (text) => Buffer.from(text.replaceAll(' ', '\t')),
    'non-breaking spaces': (text) => Buffer.from(text.replaceAll(' ', '\u00a0')),
    'zero-width spaces': (text) => Buffer.from(text.replaceAll('(', '\u200b(\u200b')),
    'a DOS end-of-file mark': (text) => Buffer.from(`${text}\x1a`),
  };
  for (const [name, save] of Object.entries(savings)) {
    it(`reads ${name} as a clean file`, () => {
      const loaded = load(decode(save(domain)), problem);
      assert.equal(meaning(loaded), clean);
      assert.deepEqual(warnings(loaded), []);
    });
  }

  it('decodes the punctuation of Windows-1252', () => assert.equal(decode(windows(domain)), domain));

  it('takes the two in either order, or in one file', () => {
    const both = { file: 'both.pddl', text: problem + domain };
    assert.equal(meaning(load(problem, domain)), clean);
    assert.equal(meaning(loadTask(both, both)), clean);
    assert.equal(meaning(load(`(define (domain other))${domain}`, problem)), clean);
  });

  it('skips Markdown and prose with one warning', () => {
    const answer = `# Depot\n\nSure (see :effect below), here's one :)\n\n\`\`\`pddl\n${domain}\`\`\`\n\n1) The (:action drive) moves.\n`;
    const loaded = load(answer, problem);
    assert.equal(meaning(loaded), clean);
    assert.deepEqual(warnings(loaded), ['text-outside-define']);
  });

  const refusals = [
    ['an empty file', '', 'empty-file', /^d\.pddl:1:1: This file is empty/],
    ['only comments', '; to do\n', 'empty-file', /only comments/],
    ['a plan', '0: (drive lorry shop yard)', 'missing-define', /no `define`/],
    ['rich text', '{\\rtf1\\ansi hello}', 'missing-define', /RTF/],
    [
      'rich text around a domain',
      `{\\rtf1\\ansi ${DOMAIN.replaceAll('\n', '\\par\n')}}`,
      'missing-define',
      /RTF/,
    ],
    ['a web page', '<!DOCTYPE html><p>hello</p>', 'missing-define', /web page/],
    ['a second problem', PROBLEM, 'missing-define', /Both files hold a problem/],
    [
      'a marked template',
      `;;!pre-parsing:{type: "jinja2"}\n(define (domain {{name}}`,
      'template',
      /template/,
    ],
    [
      'an unmarked template',
      DOMAIN.replace('(open)', '{% for x in xs %} ({{x}}) {% endfor %}'),
      'template',
      /template/,
    ],
  ] as const;
  for (const [name, text, code, message] of refusals) {
    it(`gives one message for ${name}`, () => {
      const loaded = load(text, PROBLEM);
      assert.deepEqual([loaded.status, warnings(loaded)], ['invalid-input', [code]]);
      assert.match(loaded.message, message);
    });
  }
});

describe('readHeaders', () => {
  it('finds each definition, and none in comments', () => {
    assert.deepEqual(
      readHeaders(`; (define (domain old)\n${DOMAIN.toUpperCase()}${PROBLEM}(define (problem`),
      [
        { kind: 'domain', name: 'depot' },
        { kind: 'problem', name: 'delivery', domain: 'depot' },
        { kind: 'problem', name: '' },
      ],
    );
  });
});

describe('LineIndex', () => {
  const lines = new LineIndex('a\r\nb😀c\rd\n');

  it('ends a line at CRLF, CR and LF, and counts UTF-16 units', () => {
    const positions = [1, 3, 6, 8, 10].map((offset) => Object.values(lines.position(offset)));
    assert.deepEqual(positions, [
      [0, 1],
      [1, 0],
      [1, 3],
      [2, 0],
      [3, 0],
    ]);
  });

  it('keeps an offset inside its line and inside the text', () => {
    assert.deepEqual([lines.offset(0, 9), lines.offset(1, 3), lines.offset(7, 0)], [1, 6, 10]);
  });
});
