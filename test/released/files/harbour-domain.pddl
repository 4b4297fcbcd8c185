; Barges carry crates between quays. A crane lifts one crate at a time and a
; barge holds one, so a short plan keeps every crane and barge busy at once.
(define (domain harbour)
  (:requirements :strips :typing)
  (:types crate barge crane quay)

  (:predicates
    ; A barge can sail straight from one quay to the other.
    (channel ?from ?to - quay)
    ; The crane is built on this quay.
    (serves ?k - crane ?q - quay)
    ; The crate stands on the quay.
    (ashore ?c - crate ?q - quay)
    ; The crate hangs from the crane.
    (hoisted ?c - crate ?k - crane)
    ; The crate is in the barge's hold.
    (aboard ?c - crate ?b - barge)
    (moored ?b - barge ?q - quay)
    (idle ?k - crane)
    (empty ?b - barge))

  (:action sail
    :parameters (?b - barge ?from ?to - quay)
    :precondition (and (moored ?b ?from) (channel ?from ?to))
    :effect (and (moored ?b ?to) (not (moored ?b ?from))))

  (:action lift
    :parameters (?c - crate ?k - crane ?q - quay)
    :precondition (and (serves ?k ?q) (idle ?k) (ashore ?c ?q))
    :effect (and (hoisted ?c ?k) (not (idle ?k)) (not (ashore ?c ?q))))

  (:action land
    :parameters (?c - crate ?k - crane ?q - quay)
    :precondition (and (serves ?k ?q) (hoisted ?c ?k))
    :effect (and (ashore ?c ?q) (idle ?k) (not (hoisted ?c ?k))))

  (:action load
    :parameters (?c - crate ?b - barge ?k - crane ?q - quay)
    :precondition (and (serves ?k ?q) (hoisted ?c ?k) (moored ?b ?q) (empty ?b))
    :effect (and (aboard ?c ?b) (idle ?k) (not (hoisted ?c ?k)) (not (empty ?b))))

  (:action unload
    :parameters (?c - crate ?b - barge ?k - crane ?q - quay)
    :precondition (and (serves ?k ?q) (idle ?k) (moored ?b ?q) (aboard ?c ?b))
    :effect (and (hoisted ?c ?k) (empty ?b) (not (idle ?k)) (not (aboard ?c ?b)))))
