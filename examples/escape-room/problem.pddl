; This problem has a mistake, and so no plan. Hover over a goal to see why;
; one more fact in :init lets both players out.
(define (problem study)
  (:domain escape-room)
  (:objects
    kim max - player
    study hall street - room
    brass tin iron - key
    study-door front-door - door
    trunk - box)
  (:init
    (at kim study) (at max study)
    (leads study-door study hall) (leads front-door hall street)
    (lock-in study-door study) (lock-in front-door hall) (lock-in trunk study)
    (lying brass study) (lying tin study) (hidden iron trunk)
    (fits brass study-door)
    (fits iron front-door))
  (:goal (and
    (at kim street)
    (at max street))))
