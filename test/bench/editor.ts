// Times the built server as an editor meets it, over stdio: `npm run bench:editor [-- --out FOLDER --filter RE]`.
import { spawn } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { DEBOUNCE_MS } from '../../server/src/session/live';
import { fixed, hardware, table, writePage } from './markdown';

const EDITS = 100;
const FILE_SIZE = 100_000;
const TARGETS = { editMs: 30, levelsMs: 300 };

type Files = Record<string, string>;

const each = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => text(i)).join('\n');

const actions = (suffix: string) => `
  (:action drive${suffix} :parameters (?t - truck ?a ?b - place)
    :precondition (and (parked ?t ?a) (road ?a ?b))
    :effect (and (parked ?t ?b) (not (parked ?t ?a))))
  (:action load${suffix} :parameters (?p - parcel ?t - truck ?a - place)
    :precondition (and (parked ?t ?a) (waiting ?p ?a))
    :effect (and (carried ?p ?t) (not (waiting ?p ?a))))
  (:action unload${suffix} :parameters (?p - parcel ?t - truck ?a - place)
    :precondition (and (parked ?t ?a) (carried ?p ?t))
    :effect (and (waiting ?p ?a) (not (carried ?p ?t))))`;

const domain = (copies: number) => `(define (domain post) (:requirements :typing) (:types truck parcel place)
  (:predicates (road ?a ?b - place) (parked ?t - truck ?a - place) (waiting ?p - parcel ?a - place)
    (carried ?p - parcel ?t - truck))${each(copies, (i) => actions(i === 0 ? '' : `-${i}`))})`;

/** Each place has roads to the next few, in a ring. */
const problem = (
  trucks: number,
  parcels: number,
  places: number,
  roads: number,
) => `(define (problem round) (:domain post)
  (:goal (and ${each(parcels, (i) => `(waiting p${i} a${(7 * i + 3) % places})`)}))
  (:objects ${each(trucks, (i) => `t${i}`)} - truck ${each(parcels, (i) => `p${i}`)} - parcel ${each(places, (i) => `a${i}`)} - place)
  (:init ${each(trucks, (i) => `(parked t${i} a${i})`)} ${each(parcels, (i) => `(waiting p${i} a${i % places})`)}
    ${each(places * roads, (i) => `(road a${i % places} a${((i % places) + 1 + Math.floor(i / places)) % places})`)}))`;

const plan = (steps: number) =>
  ';;!problem: round\n' + each(steps, (i) => `${i}: (drive t0 a${i % 5} a${(i + 1) % 5})`);

/** More pigeons than holes keeps both lanes of a solve busy for as long as they are allowed. */
const ENDLESS = `(define (domain holes) (:predicates (free ?h) (housed ?p) (pigeon ?p))
  (:action put :parameters (?p ?h) :precondition (and (pigeon ?p) (free ?h)) :effect (and (housed ?p) (not (free ?h)))))
(define (problem crowd) (:domain holes) (:objects ${each(41, (i) => `p${i}`)} ${each(40, (i) => `h${i}`)})
  (:init ${each(41, (i) => `(pigeon p${i})`)} ${each(40, (i) => `(free h${i})`)}) (:goal (and ${each(41, (i) => `(housed p${i})`)})))`;

function largest(make: (count: number) => string): string {
  let count = 1;
  for (let step = 4096; step >= 1; step /= 2) if (make(count + step).length <= FILE_SIZE) count += step;
  return make(count);
}

/** The first file is the one that is edited, and hovered over at the word. */
function editedFiles(): [string, string, Files][] {
  const [small, big] = [problem(1, 2, 5, 1), largest((places) => problem(2, 4, places, 4))];
  return [
    ['Small problem', 'waiting', { problem: small, domain: domain(1) }],
    ['100 KB problem', 'waiting', { problem: big, domain: domain(1) }],
    ['100 KB domain', 'parked', { domain: largest(domain), problem: small }],
    ['Domain of an open 100 KB problem', 'parked', { domain: domain(1), problem: big }],
    [
      '100 KB problem that lacks a bracket',
      'waiting',
      { problem: big.replace('(road a9 a10)', '(road a9 a10'), domain: domain(1) },
    ],
    [
      '100 KB domain that lacks a bracket',
      'parked',
      { domain: largest(domain).replace('(road ?a ?b))', '(road ?a ?b)'), problem: small },
    ],
    ['100 KB plan', 'drive', { 'a.plan': largest(plan), domain: domain(1), problem: small }],
    [
      'Problem that takes seconds to ground',
      'waiting',
      { problem: problem(10, 300, 200, 3), domain: domain(1) },
    ],
  ];
}

async function startServer(files: Files) {
  const child = spawn(process.execPath, [join(__dirname, '../../dist/server.js'), '--stdio']);
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const events = new EventEmitter();
  connection.onNotification((method, params) => events.emit(method, params));
  connection.listen();
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  await connection.sendRequest('initialize', {
    processId: process.pid,
    capabilities,
    initializationOptions: { views: true },
  });
  const open = (name: string, text: string) =>
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: `untitled:${name}`, languageId: 'pddl', version: 0, text },
    });
  const uri = `untitled:${Object.keys(files)[0]}`;
  const opened = next('textDocument/publishDiagnostics', (params) => params.uri === uri);
  for (const [name, text] of Object.entries(files)) await open(name, text);
  const lineCount = Object.values(files)[0].split('\n').length;
  let version = 0;

  async function next(method: string, isWanted) {
    for await (const [params] of on(events, method)) if (isWanted(params)) return params;
  }
  return {
    uri,
    opened,
    connection,
    open,
    next,
    /** Types a space at the end of one line after another, all over the file. No line or column moves. */
    edit() {
      const end = { line: (version * 7919) % lineCount, character: 1e6 };
      const contentChanges = [{ range: { start: end, end }, text: ' ' }];
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges,
      });
    },
    diagnostics: () =>
      next('textDocument/publishDiagnostics', (params) => params.uri === uri && params.version === version),
    stop: () => child.kill(),
  };
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function percentile(times: number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

async function timeEditing(word: string, files: Files, duringSolve: boolean): Promise<number[][]> {
  const server = await startServer(files);
  await server.opened;
  let isSolving = false;
  if (duringSolve) {
    await server.open('endless', ENDLESS);
    const params = { command: 'altalt.server.solve', arguments: ['untitled:endless', { timeLimit: 600 }] };
    void server.connection.sendRequest('workspace/executeCommand', params).then(() => (isSolving = false));
    isSolving = Boolean(await server.next('altalt/plan', ({ progress }) => progress?.phase === 'searching'));
  }
  const lines = Object.values(files)[0].split('\n');
  const line = lines.findIndex((text) => text.includes(word));
  const place = {
    textDocument: { uri: server.uri },
    position: { line, character: lines[line].indexOf(word) },
  };
  const hover = async () => {
    if (!(await server.connection.sendRequest('textDocument/hover', place)))
      throw new Error('The hover is empty.');
  };
  const [edits, hovers, hoversAfterKey] = [[], [], []];
  for (let i = 0; i < EDITS; i++) {
    edits.push((await timed(() => (server.edit(), server.diagnostics()))) - DEBOUNCE_MS);
    hovers.push(await timed(hover));
    server.edit();
    const checked = server.diagnostics();
    hoversAfterKey.push(await timed(hover));
    await checked;
  }
  server.stop();
  if (duringSolve && !isSolving) throw new Error('The solve ended before the timing did.');
  return [edits, hovers, hoversAfterKey];
}

async function timeLevels(text: string): Promise<string[]> {
  const server = await startServer({ problem: text, domain: domain(1) });
  const ready = () =>
    server.next('altalt/statusChanged', ({ uri, state }) => uri === server.uri && state === 'ready');
  let detail = '';
  const first = await timed(async () => ({ detail } = await ready()));
  const times = [];
  for (let i = 0; i < EDITS / 5; i++) times.push(await timed(() => (server.edit(), ready())));
  server.stop();
  const slow = percentile(times, 0.95);
  return [
    detail.split(' ')[0],
    ...[first, percentile(times, 0.5), slow].map((ms) => fixed(ms, 0)),
    slow <= TARGETS.levelsMs ? 'yes' : 'no',
  ];
}

async function main() {
  const { values } = parseArgs({
    options: { out: { type: 'string', default: 'docs/measured' }, filter: { type: 'string', default: '' } },
  });
  const editing = [];
  for (const [title, word, files] of editedFiles()) {
    if (!new RegExp(values.filter).test(title)) continue;
    for (const duringSolve of [false, true]) {
      const slow = (await timeEditing(word, files, duringSolve)).map((times) => percentile(times, 0.95));
      const isMet = slow.every((ms) => ms < TARGETS.editMs);
      editing.push([
        title,
        duringSolve ? 'yes' : 'no',
        ...slow.map((ms) => fixed(ms, 1)),
        isMet ? 'yes' : 'no',
      ]);
    }
  }
  const levels = [];
  for (const text of [problem(2, 16, 15, 2), problem(4, 40, 30, 3)]) levels.push(await timeLevels(text));
  await writePage(join(values.out, 'editor.md'), [
    '# Speed in the editor',
    `\`npm run bench:editor\` on ${hardware()}. The client is another process, over stdio; the files are generated.`,
    `Milliseconds at the 95th percentile of ${EDITS} edits all over the file, from the first after opening it on. The pause of ${DEBOUNCE_MS} ms after a key is left out.`,
    table(
      [
        'Edited file',
        'During a solve',
        'Edit to diagnostics',
        'Hover',
        'Hover right after a key',
        `Under ${TARGETS.editMs} ms`,
      ],
      editing,
    ),
    'Milliseconds until the levels are in. After an edit, the pause is included.',
    table(
      [
        'Ground actions',
        'On opening, in a new server',
        'After an edit, median',
        '95th percentile',
        `Within ${TARGETS.levelsMs} ms`,
      ],
      levels,
    ),
  ]);
}

void main();
