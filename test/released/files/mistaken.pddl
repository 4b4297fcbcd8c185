(define (problem mistaken) (:domain lamps)
  (:objects a - lamp) (:init (wired a a)) (:goal (lit a)))
