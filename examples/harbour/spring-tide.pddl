; A busier day: the first plan comes at once, and shortening it takes longer.
(define (problem spring-tide)
  (:domain harbour)
  (:objects
    tea salt wool rope tar flax - crate
    heron otter pike - barge
    ada bo cy dot - crane
    east west mill yard - quay)
  (:init
    (channel east west) (channel west east)
    (channel west mill) (channel mill west)
    (channel mill yard) (channel yard mill)
    (channel yard east) (channel east yard)
    (serves ada east) (serves bo west) (serves cy mill) (serves dot yard)
    (idle ada) (idle bo) (idle cy) (idle dot)
    (moored heron east) (moored otter west) (moored pike yard)
    (empty heron) (empty otter) (empty pike)
    (ashore tea east) (ashore salt west) (ashore wool west)
    (ashore rope mill) (ashore tar yard) (ashore flax east))
  (:goal (and
    (ashore tea west)
    (ashore salt east)
    (ashore wool mill)
    (ashore rope yard)
    (ashore tar west)
    (ashore flax mill))))
