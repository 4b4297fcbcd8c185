; SYNTAX TEST "source.pddl" "A domain"
(define (domain Depot-2) ; note (and
;^^^^^^ keyword.control.define.pddl
;        ^^^^^^ keyword.control.define.pddl
;               ^^^^^^^ entity.name.namespace.pddl
;                        ^^^^^^^^^^^ comment.line.semicolon.pddl
;                                ^^^ - keyword.operator.expression.logical.pddl
  (:requirements :strips
;  ^^^^^^^^^^^^^ keyword.control.section.pddl
;                ^^^^^^^ constant.language.requirement.pddl
    :constraints)
;   ^^^^^^^^^^^^ constant.language.requirement.pddl
  (:types van - (either car lorry) shop)
;         ^^^ entity.name.type.pddl
;             ^ keyword.operator.type.pddl
;                ^^^^^^ storage.type.either.pddl
;                           ^^^^^ entity.name.type.pddl
;                                  ^^^^ entity.name.type.pddl
  (:predicates (at ?v - van) (not-full ?v) (domain x) (größe ?é))
;               ^^ entity.name.function.predicate.pddl
;                  ^^ variable.parameter.pddl
;                       ^^^ entity.name.type.pddl
;                             ^^^^^^^^ entity.name.function.predicate.pddl
;                                           ^^^^^^ entity.name.function.predicate.pddl
;                                                      ^^^^^ entity.name.function.predicate.pddl
  (:ACTION pick-up
;  ^^^^^^^ keyword.control.section.pddl
;          ^^^^^^^ entity.name.function.action.pddl
    :precondition (AND (at start home) (increase ?x) (< (- ?a 2) -1.5))
;   ^^^^^^^^^^^^^ storage.modifier.part.pddl
;                  ^^^ keyword.operator.expression.logical.pddl
;                       ^^ entity.name.function.predicate.pddl
;                          ^^^^^ variable.other.constant.object.pddl
;                                       ^^^^^^^^ entity.name.function.predicate.pddl
;                                                        ^ keyword.operator.arithmetic.pddl
;                                                                ^^^^ constant.numeric.pddl
  (:durative-action fly
;  ^^^^^^^^^^^^^^^^ keyword.control.section.pddl
    :effect (at end (increase (fuel) (* #t ?duration)))))
;            ^^^^^^ keyword.operator.expression.temporal.pddl
;                    ^^^^^^^^ keyword.operator.expression.assignment.pddl
;                                       ^^ variable.language.pddl
;                                          ^^^^^^^^^ variable.language.pddl
