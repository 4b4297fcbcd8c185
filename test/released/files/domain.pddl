(define (domain lamps)
  (:requirements :adl :action-costs)
  (:types lamp)
  (:predicates (lit ?l - lamp) (wired ?l - lamp) (next ?a ?b - lamp) (daylight))
  (:functions (total-cost))
  (:action light
    :parameters (?l - lamp)
    :precondition (and (wired ?l) (or (daylight) (exists (?m - lamp) (lit ?m))))
    :effect (and (lit ?l) (increase (total-cost) 2)))
  (:action wire
    :parameters (?a ?b - lamp)
    :precondition (and (lit ?a) (next ?a ?b))
    :effect (and (wired ?b) (increase (total-cost) 1))))
