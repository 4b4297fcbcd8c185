; Robots sow and harvest beds, and sprinklers water a whole house at once.
; Shows quantifiers, conditional effects, a derived predicate and action costs.
(define (domain greenhouse)
  (:requirements :adl :derived-predicates :action-costs)
  (:types robot house bed)
  (:constants shed - house)

  (:predicates
    (path ?a ?b - house)
    (inside ?b - bed ?h - house)
    (at ?r - robot ?h - house)
    (has-seed ?r - robot)
    (sown ?b - bed)
    (ripe ?b - bed)
    (harvested ?b - bed)
    ; No robot is in the house, so its sprinklers may run.
    (vacant ?h - house))

  (:functions (total-cost) - number)

  (:derived (vacant ?h - house)
    (forall (?r - robot) (not (at ?r ?h))))

  (:action roll
    :parameters (?r - robot ?from ?to - house)
    :precondition (and (at ?r ?from) (or (path ?from ?to) (path ?to ?from)))
    :effect (and (at ?r ?to) (not (at ?r ?from)) (increase (total-cost) 2)))

  (:action fetch-seed
    :parameters (?r - robot)
    :precondition (and (at ?r shed) (not (has-seed ?r)))
    :effect (and (has-seed ?r) (increase (total-cost) 1)))

  (:action sow
    :parameters (?r - robot ?b - bed ?h - house)
    :precondition (and (at ?r ?h) (inside ?b ?h) (has-seed ?r) (not (sown ?b)))
    :effect (and (sown ?b) (not (has-seed ?r)) (increase (total-cost) 1)))

  (:action sprinkle
    :parameters (?h - house)
    :precondition (and (vacant ?h) (not (= ?h shed)))
    :effect (and
      (forall (?b - bed) (when (and (inside ?b ?h) (sown ?b)) (ripe ?b)))
      (increase (total-cost) 5)))

  (:action harvest
    :parameters (?r - robot ?b - bed ?h - house)
    :precondition (and (at ?r ?h) (inside ?b ?h) (ripe ?b))
    :effect (and (harvested ?b) (not (ripe ?b)) (not (sown ?b)) (increase (total-cost) 1))))
