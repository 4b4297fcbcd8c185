export const PORTER = `; A porter with two hands carries crates between places.
(define (domain porter)
  (:requirements :strips :typing)
  (:types crate place hand)
  (:predicates (at ?p - place) (lies ?c - crate ?p - place) (free ?h - hand) (holds ?h - hand ?c - crate)
               (path ?from ?to - place))
  (:action walk
    :parameters (?from ?to - place)
    :precondition (and (at ?from) (path ?from ?to))
    :effect (and (at ?to) (not (at ?from))))
  (:action lift
    :parameters (?c - crate ?p - place ?h - hand)
    :precondition (and (at ?p) (lies ?c ?p) (free ?h))
    :effect (and (holds ?h ?c) (not (lies ?c ?p)) (not (free ?h))))
  (:action lower
    :parameters (?c - crate ?p - place ?h - hand)
    :precondition (and (at ?p) (holds ?h ?c))
    :effect (and (lies ?c ?p) (free ?h) (not (holds ?h ?c)))))
`;

/** Takes 2n − 1 steps for an even n. */
export function crates(count: number): string {
  const names = Array.from({ length: count }, (_, index) => `c${index + 1}`);
  return `(define (problem move)
  (:domain porter)
  (:objects ${names.join(' ')} - crate quay shed - place left right - hand)
  (:init (at quay) (free left) (free right) (path quay shed) (path shed quay)
         ${names.map((name) => `(lies ${name} quay)`).join(' ')})
  (:goal (and ${names.map((name) => `(lies ${name} shed)`).join(' ')})))
`;
}

/** A plan comes at once, and its proof never: symmetry would give one, but takes no goal with alternatives. */
export const NEVER_PROVED = crates(30).replace('(:goal (and', '(:goal (and (or (at quay) (at shed))');

const BITS = Array.from({ length: 40 }, (_, index) => `(b${index})`);

/** A binary counter, whose only plan has 2^40 − 1 steps: no search ever ends. */
export const COUNTER = `(define (domain counter)
  (:requirements :strips :negative-preconditions)
  (:predicates ${BITS.join(' ')})
  ${BITS.map((bit, index) => {
    const lower = BITS.slice(0, index);
    return `(:action carry${index} :parameters ()
    :precondition (and (not ${bit}) ${lower.join(' ')})
    :effect (and ${bit} ${lower.map((each) => `(not ${each})`).join(' ')}))`;
  }).join('\n  ')})
`;

export const COUNT_UP = `(define (problem count-up) (:domain counter) (:init) (:goal (and ${BITS.join(' ')})))`;

export function taskFiles(domain: string, problem: string) {
  return { domain: { file: 'domain.pddl', text: domain }, problem: { file: 'problem.pddl', text: problem } };
}

/** With `KILN_PROBLEM`, its best plan takes 5.001. */
export const KILN = `(define (domain kiln)
  (:requirements :durative-actions)
  (:predicates (fired ?pot) (glazed ?pot))
  (:durative-action fire :parameters (?pot) :duration (= ?duration 4) :condition () :effect (at end (fired ?pot)))
  (:durative-action glaze :parameters (?pot) :duration (= ?duration 1)
    :condition (at start (fired ?pot)) :effect (at end (glazed ?pot))))
`;

export const KILN_PROBLEM =
  '(define (problem one) (:domain kiln) (:objects jug) (:init) (:goal (glazed jug)))';
