; SYNTAX TEST "source.pddl" "A problem, and sections that lost their bracket"
(define (problem p01) (:domain depot)
;                ^^^ entity.name.namespace.pddl
;                              ^^^^^ entity.name.namespace.pddl
  (:requirements :typing
  (:objects van-1 3rd - van)
;  ^^^^^^^^ keyword.control.section.pddl
;           ^^^^^ variable.other.constant.object.pddl
;                 ^^^ variable.other.constant.object.pddl
;                       ^^^ entity.name.type.pddl
  (:types van
  (:init (at 10 (open shop)) (= (total-cost) 0))
;  ^^^^^ keyword.control.section.pddl
;         ^^ keyword.operator.expression.temporal.pddl
;            ^^ constant.numeric.pddl
;                                ^^^^^^^^^^ support.function.pddl
  (:constraints (and (within 5 (open shop)) (within van-1 shop)))
;                     ^^^^^^ keyword.operator.expression.modal.pddl
;                                            ^^^^^^ entity.name.function.predicate.pddl
  (:metric minimize (total-time)))
;          ^^^^^^^^ keyword.other.metric.pddl
