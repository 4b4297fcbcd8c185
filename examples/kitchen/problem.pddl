; Three hot dishes and only two pans: somebody has to wash up.
(define (problem supper)
  (:domain kitchen)
  (:objects
    ines omar - cook
    soup stew curry salad - dish
    pot wok - pan)
  (:init
    (free ines) (free omar)
    (cold salad))
  (:goal (and
    (served soup)
    (served stew)
    (served curry)
    (served salad))))
