(define (domain kettle) (:requirements :time :fluents) (:predicates (on)) (:functions (heat))
  (:process warm :parameters () :precondition (on) :effect (increase (heat) (* #t 2))))
(define (problem tea) (:domain kettle) (:init (on) (= (heat) 0)) (:goal (> (heat) 90)))
