// Small tasks that several tests share.
import { files, range } from './harness';

const names = (prefix, count) => range(count).map((i) => `${prefix}${i + 1}`);

/** Vans on a full road map. `parcels` lists where each one starts and where it must go. */
export function deliveries({ vans, parcels, places = ['x', 'y', 'z'], goal = '' }) {
  return files(
    `(:types van parcel place)
     (:predicates (at ?v - van ?l - place) (lies ?p - parcel ?l - place) (in ?p - parcel ?v - van))
     (:action drive :parameters (?v - van ?from ?to - place) :precondition (at ?v ?from)
       :effect (and (not (at ?v ?from)) (at ?v ?to)))
     (:action load :parameters (?p - parcel ?v - van ?l - place) :precondition (and (at ?v ?l) (lies ?p ?l))
       :effect (and (not (lies ?p ?l)) (in ?p ?v)))
     (:action unload :parameters (?p - parcel ?v - van ?l - place) :precondition (and (at ?v ?l) (in ?p ?v))
       :effect (and (not (in ?p ?v)) (lies ?p ?l)))`,
    `(:objects ${names('v', vans.length).join(' ')} - van ${names('p', parcels.length).join(' ')} - parcel ${places.join(' ')} - place)
     (:init ${vans.map((place, i) => `(at v${i + 1} ${place})`).join(' ')}
            ${parcels.map(([from], i) => `(lies p${i + 1} ${from})`).join(' ')})
     (:goal (and ${parcels.map(([, to], i) => `(lies p${i + 1} ${to})`).join(' ')} ${goal}))`,
  );
}

/** Two parcels from one place to two others, with a van for each. */
export const twoVans = deliveries({
  vans: ['x', 'x'],
  parcels: [
    ['x', 'y'],
    ['x', 'z'],
  ],
});

/** The only plan walks from one end to the other, in `length` steps. */
export function corridor(length) {
  const cells = range(length + 1).map((i) => `c${i}`);
  const doors = range(length).map((i) => `(door c${i} c${i + 1})`);
  return files(
    `(:predicates (at ?a) (door ?a ?b))
     (:action go :parameters (?a ?b) :precondition (and (at ?a) (door ?a ?b)) :effect (and (not (at ?a)) (at ?b)))`,
    `(:objects ${cells.join(' ')}) (:init (at c0) ${doors.join(' ')}) (:goal (at c${length}))`,
  );
}

/** Each job uses up one token. The graph sees no conflict among three jobs and two tokens. */
export function tokens(tokenCount, jobCount, extraGoal = '') {
  return files(
    `(:types token job) (:predicates (left ?t - token) (done ?j - job) (waved))
     (:action spend :parameters (?t - token ?j - job) :precondition (left ?t) :effect (and (not (left ?t)) (done ?j)))
     (:action wave :parameters () :effect (waved))`,
    `(:objects ${names('t', tokenCount).join(' ')} - token ${names('j', jobCount).join(' ')} - job)
     (:init ${names('t', tokenCount)
       .map((token) => `(left ${token})`)
       .join(' ')})
     (:goal (and ${extraGoal} ${names('j', jobCount)
       .map((job) => `(done ${job})`)
       .join(' ')}))`,
  );
}

/** Actions without parameters, each given as `name: [precondition, effect]` over atoms without arguments. */
export function propositional(actions, init, goal) {
  const texts = Object.entries(actions).map(
    ([name, [precondition, effect]]) =>
      `(:action ${name} :parameters () :precondition (and ${precondition}) :effect (and ${effect}))`,
  );
  const atoms = new Set([...Object.values(actions).flat(), init, goal].join(' ').match(/\([\w-]+\)/g));
  return files(
    `(:predicates ${[...atoms].join(' ')})\n${texts.join('\n')}`,
    `(:init ${init}) (:goal (and ${goal}))`,
  );
}
