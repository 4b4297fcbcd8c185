; Potters throw pots, leave them to dry, glaze them and fire them. The kiln is
; hot only while `heat` runs, so each `fire` must lie inside a `heat`: no plan
; can take the actions one after another.
(define (domain pottery)
  (:requirements :typing :numeric-fluents :durative-actions :duration-inequalities
                 :timed-initial-literals)
  (:types potter pot kiln)

  (:predicates
    (free ?who - potter)
    (wheel-free)
    (clay ?p - pot)
    (wet ?p - pot)
    (dry ?p - pot)
    (glazed ?p - pot)
    (fired ?p - pot)
    (cold ?k - kiln)
    (hot ?k - kiln)
    ; No action changes this one. The problem says when it holds.
    (night-rate))

  (:functions
    (throwing-time ?p - pot)
    (firing-time ?p - pot)
    ; The shelves that are empty.
    (shelves ?k - kiln))

  (:durative-action throw
    :parameters (?who - potter ?p - pot)
    :duration (= ?duration (throwing-time ?p))
    :condition (at start (and (free ?who) (wheel-free) (clay ?p)))
    :effect (and (at start (and (not (free ?who)) (not (wheel-free)) (not (clay ?p))))
                 (at end (and (free ?who) (wheel-free) (wet ?p)))))

  (:durative-action air
    :parameters (?p - pot)
    :duration (= ?duration 3)
    :condition (at start (wet ?p))
    :effect (and (at start (not (wet ?p)))
                 (at end (dry ?p))))

  (:durative-action glaze
    :parameters (?who - potter ?p - pot)
    :duration (= ?duration 1)
    :condition (at start (and (free ?who) (dry ?p)))
    :effect (and (at start (and (not (free ?who)) (not (dry ?p))))
                 (at end (and (free ?who) (glazed ?p)))))

  ; The planner chooses how long the kiln stays on.
  (:durative-action heat
    :parameters (?k - kiln)
    :duration (<= ?duration 8)
    :condition (and (at start (cold ?k))
                    (over all (night-rate)))
    :effect (and (at start (and (not (cold ?k)) (hot ?k)))
                 (at end (and (cold ?k) (not (hot ?k))))))

  (:durative-action fire
    :parameters (?p - pot ?k - kiln)
    :duration (= ?duration (firing-time ?p))
    :condition (and (at start (and (glazed ?p) (>= (shelves ?k) 1)))
                    (over all (hot ?k)))
    :effect (and (at start (and (not (glazed ?p)) (decrease (shelves ?k) 1)))
                 (at end (and (fired ?p) (increase (shelves ?k) 1))))))
