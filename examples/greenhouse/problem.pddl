; The basil is already in the ground. Grow everything, then put the robots away.
(define (problem first-crop)
  (:domain greenhouse)
  (:objects
    dig dug - robot
    north south - house
    basil chard leeks - bed)
  (:init
    (path shed north) (path shed south)
    (inside basil north) (inside chard north) (inside leeks south)
    (at dig shed) (at dug shed)
    (sown basil)
    (= (total-cost) 0))
  (:goal (and
    (forall (?b - bed) (harvested ?b))
    (at dig shed)
    (at dug shed)))
  (:metric minimize (total-cost)))
