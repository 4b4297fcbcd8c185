; An electric van takes crates of milk round a village. It cannot carry every
; order at once, nor drive the whole round on one charge, so a plan must choose
; when to go back to the dairy and where to plug in.
(define (domain milk-round)
  (:requirements :typing :numeric-fluents)
  (:types van place)

  (:predicates
    (at ?v - van ?p - place)
    (road ?from ?to - place)
    (has-milk ?p - place)
    (has-socket ?p - place)
    (waiting ?p - place)
    (served ?p - place))

  (:functions
    ; No action changes these four.
    (distance ?from ?to - place)
    (order ?p - place)
    (capacity ?v - van)
    (battery ?v - van)
    ; The kilometres that are left in the battery, and the crates on board.
    (charge ?v - van)
    (crates ?v - van)
    ; Only the metric reads this one.
    (kilometres))

  (:action drive
    :parameters (?v - van ?from ?to - place)
    :precondition (and (at ?v ?from) (road ?from ?to)
                       (>= (charge ?v) (distance ?from ?to)))
    :effect (and (at ?v ?to) (not (at ?v ?from))
                 (decrease (charge ?v) (distance ?from ?to))
                 (increase (kilometres) (distance ?from ?to))))

  (:action recharge
    :parameters (?v - van ?p - place)
    :precondition (and (at ?v ?p) (has-socket ?p) (< (charge ?v) (battery ?v)))
    :effect (assign (charge ?v) (battery ?v)))

  (:action fill
    :parameters (?v - van ?p - place)
    :precondition (and (at ?v ?p) (has-milk ?p) (< (crates ?v) (capacity ?v)))
    :effect (assign (crates ?v) (capacity ?v)))

  (:action deliver
    :parameters (?v - van ?p - place)
    :precondition (and (at ?v ?p) (waiting ?p) (>= (crates ?v) (order ?p)))
    :effect (and (served ?p) (not (waiting ?p))
                 (decrease (crates ?v) (order ?p)))))
