import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { DOMAIN, KILN, PROBLEM } from './check';

// A long run: FUZZ_RUNS=1000000 FUZZ_SEED=7 npx mocha --timeout 0 test/core/reader/{fuzz,shortcuts}.test.ts
export const numRuns = Number(process.env.FUZZ_RUNS ?? 1500);
export const seed = Number(process.env.FUZZ_SEED ?? 1);

const CASES = join(__dirname, '../../fixtures/cases');
export const SAMPLES = readdirSync(CASES)
  .map((name) =>
    ['domain', 'problem'].map((kind) => readFileSync(join(CASES, name, `${kind}.pddl`), 'utf8')).join('\n'),
  )
  .concat(DOMAIN + PROBLEM, KILN);

const SCRAPS = [
  ...[
    '(',
    ')',
    '()',
    '((',
    '))',
    '-',
    '?',
    ':',
    ';',
    ',',
    '\n',
    '\r',
    '\0',
    '\ud83d',
    '\u00a0',
    '–',
    '```',
    '/*',
    '{{',
    '#t',
    '1.5',
    '-1',
  ],
  ...`and or not imply when forall exists either at over start end all preference always within oneof is-violated
    = < + / assign increase total-cost total-time undefined object number define domain problem ?duration __proto__
    :action :durative-action :derived :process :parameters :precondition :effect :duration :vars :private :types
    :constants :predicates :functions :constraints :objects :init :goal :metric :domain :requirements`
    .split(/\s+/)
    .flatMap((word) => [word, `(${word}`, `(${word})`, `(${word} ())`]),
];

export const mutation = fc.tuple(fc.nat(6), fc.nat(), fc.nat());

export function mutate(text: string, [kind, first, second]: number[]): string {
  const pieces = text.match(/\([^()]*\)|[()]|[^\s()]+|\s+/g) ?? [''];
  const words = text.match(/[()]|[^\s()]+|\s+/g) ?? [''];
  const parts = kind % 2 === 0 ? pieces : words;
  const [at, other] = [first % parts.length, second % parts.length];
  if (kind < 2) parts.splice(at, second % 2, ` ${SCRAPS[(second >> 1) % SCRAPS.length]} `);
  else if (kind < 4) parts.splice(at, 1 + (second % 2));
  else if (kind < 6) parts[at] = ` ${parts[other]} `;
  else
    return text.slice(0, first % (text.length + 1)) + text.slice((first % (text.length + 1)) + (second % 40));
  return parts.join('');
}
