/** A small task whose figures can be worked out by hand: two ferries, each of which carries one car. */
export const DOMAIN = `(define (domain ferry)
  (:requirements :strips :typing)
  (:types car boat - vehicle port)
  (:predicates
    ; Boats can cross
    ; from one to the other.
    (route ?from ?to - port)
    (at ?v - vehicle ?p - port) ; Where it is.
    (aboard ?c - car ?b - boat)
    (empty ?b - boat))
  (:action sail
    :parameters (?b - boat ?from ?to - port)
    :precondition (and (at ?b ?from) (route ?from ?to))
    :effect (and (at ?b ?to) (not (at ?b ?from))))
  (:action board
    :parameters (?c - car ?b - boat ?p - port)
    :precondition (and (at ?c ?p) (at ?b ?p) (empty ?b))
    :effect (and (aboard ?c ?b) (not (at ?c ?p)) (not (empty ?b))))
  (:action land
    :parameters (?c - car ?b - boat ?p - port)
    :precondition (and (aboard ?c ?b) (at ?b ?p))
    :effect (and (at ?c ?p) (empty ?b) (not (aboard ?c ?b)))))
`;

export const PROBLEM = `(define (problem crossing)
  (:domain Ferry)
  (:objects mini van - car ada bea - boat north south - port)
  (:init (route north south) (route south north)
    (at mini north) (at van north)
    (at ada north) (at bea north) (empty ada) (empty bea))
  (:goal (and
    (at mini south)
    (at van south))))
`;

/** The one boat has to come back for the second car. */
export const ONE_BOAT = PROBLEM.replace('crossing', 'shuttle')
  .replace('ada bea', 'ada')
  .replace(' (at bea north)', '')
  .replace(' (empty bea)', '');

export const PLAN = `(board mini ada north)
(sail ada north south)
(land mini ada south)
(board van bea north)
(sail bea north south)
(land van bea south)
; cost = 6 (unit cost)
`;

export const FERRY = { 'domain.pddl': DOMAIN, 'problem.pddl': PROBLEM };
