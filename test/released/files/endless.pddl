; More pigeons than holes: there is no plan, and there are too many states for a search to show it.
(define (domain holes) (:requirements :adl) (:types pigeon hole)
  (:predicates (taken ?h - hole) (housed ?p - pigeon))
  (:action put :parameters (?p - pigeon ?h - hole)
    :precondition (not (taken ?h)) :effect (and (housed ?p) (taken ?h))))
(define (problem crowd) (:domain holes)
  (:objects p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19 p20 - pigeon
            h0 h1 h2 h3 h4 h5 h6 h7 h8 h9 h10 h11 h12 h13 h14 h15 h16 h17 h18 h19 - hole)
  (:init)
  (:goal (forall (?p - pigeon) (housed ?p))))
