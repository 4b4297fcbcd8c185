; Cooks chop, cook and serve dishes. A cook does one thing in a step, but a pan
; simmers with nobody beside it, so work on different dishes overlaps.
(define (domain kitchen)
  (:requirements :strips :typing :negative-preconditions)
  (:types cook dish pan)

  (:predicates
    ; The dish is served cold and needs no pan.
    (cold ?d - dish)
    ; Each task deletes and adds this, so no two of a cook's tasks share a step.
    (free ?c - cook)
    (chopped ?d - dish)
    (in ?d - dish ?p - pan)
    (cooked ?d - dish)
    (served ?d - dish)
    ; The pan holds food, or has not been washed since it did.
    (used ?p - pan)
    (dirty ?p - pan))

  (:action chop
    :parameters (?c - cook ?d - dish)
    :precondition (and (free ?c) (not (chopped ?d)))
    :effect (and (chopped ?d) (not (free ?c)) (free ?c)))

  (:action fill
    :parameters (?c - cook ?d - dish ?p - pan)
    :precondition (and (free ?c) (chopped ?d) (not (cold ?d)) (not (used ?p)))
    :effect (and (in ?d ?p) (used ?p) (not (chopped ?d)) (not (free ?c)) (free ?c)))

  (:action simmer
    :parameters (?d - dish ?p - pan)
    :precondition (in ?d ?p)
    :effect (cooked ?d))

  (:action serve-hot
    :parameters (?c - cook ?d - dish ?p - pan)
    :precondition (and (free ?c) (in ?d ?p) (cooked ?d))
    :effect (and (served ?d) (dirty ?p) (not (in ?d ?p)) (not (free ?c)) (free ?c)))

  (:action serve-cold
    :parameters (?c - cook ?d - dish)
    :precondition (and (free ?c) (cold ?d) (chopped ?d))
    :effect (and (served ?d) (not (chopped ?d)) (not (free ?c)) (free ?c)))

  (:action wash
    :parameters (?c - cook ?p - pan)
    :precondition (and (free ?c) (dirty ?p))
    :effect (and (not (dirty ?p)) (not (used ?p)) (not (free ?c)) (free ?c))))
