; Tea and salt swap quays, and the wool goes to the mill.
(define (problem morning-tide)
  (:domain harbour)
  (:objects
    tea salt wool - crate
    heron otter - barge
    ada bo cy - crane
    east west mill - quay)
  (:init
    (channel east west) (channel west east)
    (channel west mill) (channel mill west)
    (serves ada east) (serves bo west) (serves cy mill)
    (idle ada) (idle bo) (idle cy)
    (moored heron east) (moored otter west)
    (empty heron) (empty otter)
    (ashore tea east) (ashore salt west) (ashore wool west))
  (:goal (and
    (ashore tea west)
    (ashore salt east)
    (ashore wool mill))))
