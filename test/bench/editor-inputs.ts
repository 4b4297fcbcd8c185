import { readFileSync } from 'node:fs';
import type { BenchTask } from './tasks';

const FILE_SIZE = 100_000;

export type Files = Record<string, string>;

/** A title, the word to hover over, and the files, of which the first is edited. */
type Edited = [string, RegExp, Files];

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

export const domain = (
  copies: number,
) => `(define (domain post) (:requirements :typing) (:types truck parcel place)
  (:predicates (road ?a ?b - place) (parked ?t - truck ?a - place) (waiting ?p - parcel ?a - place)
    (carried ?p - parcel ?t - truck))${each(copies, (i) => actions(i === 0 ? '' : `-${i}`))})`;

/** Each place has roads to the next few, in a ring. */
export const problem = (
  trucks: number,
  parcels: number,
  places: number,
  roads: number,
) => `(define (problem round) (:domain post)
  (:goal (and ${each(parcels, (i) => `(waiting p${i} a${(7 * i + 3) % places})`)}))
  (:objects ${each(trucks, (i) => `t${i}`)} - truck ${each(parcels, (i) => `p${i}`)} - parcel ${each(places, (i) => `a${i}`)} - place)
  (:init ${each(trucks, (i) => `(parked t${i} a${i})`)} ${each(parcels, (i) => `(waiting p${i} a${i % places})`)}
    ${each(places * roads, (i) => `(road a${i % places} a${((i % places) + 1 + Math.floor(i / places)) % places})`)}))`;

/** No action comes twice. */
const plan = (steps: number) =>
  ';;!problem: round\n' + each(steps, (i) => `${i}: (drive t0 a${i} a${i + 1})`);

/** More pigeons than holes keeps both lanes of a solve busy for as long as they are allowed. */
export const ENDLESS = `(define (domain holes) (:predicates (free ?h) (housed ?p) (pigeon ?p))
  (:action put :parameters (?p ?h) :precondition (and (pigeon ?p) (free ?h)) :effect (and (housed ?p) (not (free ?h)))))
(define (problem crowd) (:domain holes) (:objects ${each(41, (i) => `p${i}`)} ${each(40, (i) => `h${i}`)})
  (:init ${each(41, (i) => `(pigeon p${i})`)} ${each(40, (i) => `(free h${i})`)}) (:goal (and ${each(41, (i) => `(housed p${i})`)})))`;

function largest(make: (count: number) => string): string {
  let count = 1;
  for (let step = 4096; step >= 1; step /= 2) if (make(count + step).length <= FILE_SIZE) count += step;
  return make(count);
}

export function editedFiles(): Edited[] {
  const [small, big] = [problem(1, 2, 5, 1), largest((places) => problem(2, 4, places, 4))];
  return [
    ['Small problem', /waiting/, { problem: small, domain: domain(1) }],
    ['100 KB problem', /waiting/, { problem: big, domain: domain(1) }],
    ['100 KB domain', /parked/, { domain: largest(domain), problem: small }],
    ['Domain of an open 100 KB problem', /parked/, { domain: domain(1), problem: big }],
    [
      '100 KB problem that lacks a bracket',
      /waiting/,
      { problem: big.replace('(road a9 a10)', '(road a9 a10'), domain: domain(1) },
    ],
    [
      '100 KB domain that lacks a bracket',
      /parked/,
      { domain: largest(domain).replace('(road ?a ?b))', '(road ?a ?b)'), problem: small },
    ],
    ['100 KB plan', /drive/, { 'a.plan': largest(plan), domain: domain(1), problem: problem(1, 2, 3600, 1) }],
    [
      'Problem that takes seconds to ground',
      /waiting/,
      { problem: problem(10, 300, 200, 3), domain: domain(1) },
    ],
  ];
}

export function filesOf(task: BenchTask): Files {
  return { problem: readFileSync(task.problem, 'utf8'), domain: readFileSync(task.domain, 'utf8') };
}

/** The largest domain and the largest problem within the size that the target speaks of. */
export function largestOf(tasks: readonly BenchTask[]): Edited[] {
  const all = tasks.map((task) => ({ name: task.name, files: filesOf(task) }));
  return Object.entries({ domain: /(?<=\(:action )\w/i, problem: /(?<=\():goal/i }).flatMap(([kind, word]) =>
    all
      .filter(({ files }) => files[kind].length <= FILE_SIZE)
      .sort((a, b) => b.files[kind].length - a.files[kind].length)
      .slice(0, 1)
      .map(({ name, files }): Edited => {
        const title = `${Math.round(files[kind].length / 1000)} KB ${kind} of ${name}`;
        return [title, word, { [kind]: files[kind], ...files }];
      }),
  );
}
