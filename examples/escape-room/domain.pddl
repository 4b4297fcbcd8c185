; Players search rooms for keys, unlock boxes and doors, and walk out.
(define (domain escape-room)
  (:requirements :strips :typing)
  (:types
    player room key lock - object
    door box - lock)

  (:predicates
    ; The key opens this door or box.
    (fits ?k - key ?l - lock)
    ; The lock can be worked from this room.
    (lock-in ?l - lock ?r - room)
    (leads ?d - door ?from ?to - room)
    (at ?p - player ?r - room)
    (lying ?k - key ?r - room)
    (hidden ?k - key ?b - box)
    (holds ?p - player ?k - key)
    (unlocked ?l - lock))

  (:action pick-up
    :parameters (?p - player ?k - key ?r - room)
    :precondition (and (at ?p ?r) (lying ?k ?r))
    :effect (and (holds ?p ?k) (not (lying ?k ?r))))

  (:action unlock
    :parameters (?p - player ?k - key ?l - lock ?r - room)
    :precondition (and (at ?p ?r) (lock-in ?l ?r) (holds ?p ?k) (fits ?k ?l))
    :effect (unlocked ?l))

  (:action rummage
    :parameters (?p - player ?k - key ?b - box ?r - room)
    :precondition (and (at ?p ?r) (lock-in ?b ?r) (unlocked ?b) (hidden ?k ?b))
    :effect (and (holds ?p ?k) (not (hidden ?k ?b))))

  (:action walk
    :parameters (?p - player ?d - door ?from ?to - room)
    :precondition (and (at ?p ?from) (leads ?d ?from ?to) (unlocked ?d))
    :effect (and (at ?p ?to) (not (at ?p ?from)))))
