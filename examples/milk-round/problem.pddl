; Twelve crates are wanted and the van holds eight. The only socket is at the inn.
; Solve for the fewest actions, too: that plan takes the long track home.
; Then give the van a battery of 6, and see why there is no plan.
(define (problem monday)
  (:domain milk-round)
  (:objects
    daisy - van
    dairy inn school farm - place)
  (:init
    (has-milk dairy) (has-socket inn)
    (road dairy inn) (= (distance dairy inn) 3)
    (road inn dairy) (= (distance inn dairy) 3)
    (road dairy school) (= (distance dairy school) 2)
    (road school dairy) (= (distance school dairy) 2)
    (road school inn) (= (distance school inn) 4)
    (road inn school) (= (distance inn school) 4)
    (road inn farm) (= (distance inn farm) 7)
    (road farm inn) (= (distance farm inn) 7)
    ; A one-way track down the hill.
    (road farm dairy) (= (distance farm dairy) 12)

    (waiting school) (= (order school) 6)
    (waiting inn) (= (order inn) 2)
    (waiting farm) (= (order farm) 4)

    (at daisy dairy)
    (= (capacity daisy) 8) (= (crates daisy) 0)
    (= (battery daisy) 20) (= (charge daisy) 9)
    (= (kilometres) 0))
  (:goal (and
    (served school)
    (served inn)
    (served farm)
    (at daisy dairy)))
  (:metric minimize (kilometres)))
