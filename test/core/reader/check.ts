import { checkDomain } from '../../../planner-core/src/model/check-domain';
import { checkProblem } from '../../../planner-core/src/model/problem/check-problem';
import type { Diagnostic, Fix } from '../../../planner-core/src/syntax/diagnostic';
import { parse } from '../../../planner-core/src/syntax/parse';

export const DOMAIN = `(define (domain depot)
  (:requirements :adl)
  (:types truck crate - thing
          place)
  (:constants yard - place)
  (:predicates
    (at ?t - thing ?p - place)
    (in ?c - crate ?t - truck)
    (road ?from ?to - place)
    (open))
  (:action drive
    :parameters (?t - truck ?from ?to - place)
    :precondition (and (at ?t ?from) (road ?from ?to))
    :effect (and (not (at ?t ?from)) (at ?t ?to)))
  (:action load
    :parameters (?c - crate ?t - truck)
    :precondition (and (open)
                       (or (at ?c yard)
                           (in ?c ?t))
                       (at ?t yard))
    :effect (in ?c ?t)))
`;

export const PROBLEM = `(define (problem delivery)
  (:domain depot)
  (:objects lorry - truck box - crate shop - place)
  (:init
    (open)
    (at lorry shop)
    (at box yard)
    (road shop yard))
  (:goal (and (in box lorry) (at lorry yard))))
`;

/** Has every kind of number and time that a task holds. */
export const KILN = `(define (domain kiln)
  (:requirements :adl :fluents :duration-inequalities :timed-initial-literals)
  (:types pot)
  (:predicates (lit) (wet ?p - pot) (fired ?p - pot))
  (:functions (gas) (size ?p - pot) (firings))
  (:action refill :precondition (< (- gas) (/ 1 2)) :effect (scale-up (gas) (+ 1 2 3)))
  (:durative-action fire
    :parameters (?p - pot)
    :duration (and (>= ?duration (size ?p)) (at end (<= ?duration 9)))
    :condition (and (at start (>= (gas) 2)) (forall (?q - pot) (and (over all (not (wet ?q))) (at end (lit)))))
    :effect (and (at start (decrease (gas) (* 2 ?duration)))
                 (at end (increase (firings) 1))
                 (forall (?q - pot) (when (and (at start (wet ?q)) (over all (lit))) (at end (fired ?q)))))))
(define (problem batch)
  (:domain kiln)
  (:objects jug - pot)
  (:init (= (gas) 9) (= (size jug) 1.5) (= (firings) 0) (at 2 (lit)) (at 8 (not (lit))) (at 5 (= (gas) 20)))
  (:goal (fired jug))
  (:metric maximize (- (gas) (total-time))))
`;

/** Checks one text as the editor does: its first domain, and its first problem against that. */
export function check(text: string, options = {}) {
  const source = { file: 'task.pddl', text };
  const tree = parse(source);
  const find = (kind: string) => tree.definitions.find((definition) => definition.kind === kind);
  const [domainForm, problemForm] = [find('domain'), find('problem')];
  const domain = domainForm && checkDomain(source, domainForm, options);
  const problem = problemForm && checkProblem(source, problemForm, domain, options);
  const diagnostics = [tree, domain, problem].flatMap((part) => part?.diagnostics ?? []);
  return { tree, domain, problem, diagnostics };
}

/** The errors and warnings. */
export function faults(text: string): Diagnostic[] {
  return check(text).diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
}

export function applyFix(text: string, { edits }: Fix): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

/** The brackets, words and comments of a text, found with no help from the scanner. */
export function tokensOf(text: string): string[] {
  return (text.match(/;[^\r\n]*|[()]|[?:]?[^\s();?:]+/g) ?? []).map((token) => token.trimEnd());
}
