; Times are hours after noon. The kiln may run only at the night rate, from 7 to 18.
; Let the night rate end at 10, and see why there is no plan.
(define (problem market-day)
  (:domain pottery)
  (:objects
    ada ben - potter
    jug bowl vase - pot
    oven - kiln)
  (:init
    (free ada) (free ben) (wheel-free)
    (clay jug) (= (throwing-time jug) 2) (= (firing-time jug) 4)
    (clay bowl) (= (throwing-time bowl) 1) (= (firing-time bowl) 2)
    (clay vase) (= (throwing-time vase) 3) (= (firing-time vase) 5)
    (cold oven) (= (shelves oven) 2)

    (at 7 (night-rate))
    (at 18 (not (night-rate))))
  (:goal (and
    (fired jug)
    (fired bowl)
    (fired vase)))
  (:metric minimize (total-time)))
