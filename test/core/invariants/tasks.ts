import assert from 'node:assert/strict';
import { loadTask } from '../../../planner-core/src/model/load';

/** Each task is one text, with its domain and its problem. */
export const DELIVERY = `
(define (domain delivery) (:requirements :adl)
  (:types van parcel place)
  (:predicates (at ?v - van ?p - place) (lies ?x - parcel ?p - place) (holds ?v - van ?x - parcel)
               (empty ?v - van) (road ?a ?b - place))
  (:action drive :parameters (?v - van ?from ?to - place)
    :precondition (and (at ?v ?from) (road ?from ?to))
    :effect (and (not (at ?v ?from)) (at ?v ?to)))
  (:action load :parameters (?v - van ?x - parcel ?p - place)
    :precondition (and (at ?v ?p) (lies ?x ?p) (empty ?v))
    :effect (and (holds ?v ?x) (not (lies ?x ?p)) (not (empty ?v))))
  (:action unload :parameters (?v - van ?x - parcel ?p - place)
    :precondition (and (at ?v ?p) (holds ?v ?x))
    :effect (and (lies ?x ?p) (not (holds ?v ?x)) (empty ?v))))
(define (problem errand) (:domain delivery)
  (:objects red blue - van tea jam - parcel yard shop - place)
  (:init (at red yard) (at blue shop) (empty red) (empty blue)
         (lies tea yard) (lies jam shop) (road yard shop) (road shop yard))
  (:goal (lies tea shop)))`;

export const BAKERY = `
(define (domain bakery) (:requirements :typing :durative-actions :negative-preconditions)
  (:types cook room oven loaf)
  (:predicates (in ?c - cook ?r - room) (free ?o - oven) (baked ?l - loaf) (stands ?o - oven ?r - room))
  (:durative-action walk :parameters (?c - cook ?from ?to - room) :duration (= ?duration 2)
    :condition (at start (in ?c ?from))
    :effect (and (at start (not (in ?c ?from))) (at end (in ?c ?to))))
  (:durative-action bake :parameters (?c - cook ?l - loaf ?o - oven ?r - room) :duration (= ?duration 5)
    :condition (and (at start (free ?o)) (at start (stands ?o ?r)) (over all (in ?c ?r)))
    :effect (and (at start (not (free ?o))) (at end (free ?o)) (at end (baked ?l)))))
(define (problem morning) (:domain bakery)
  (:objects ann - cook hall kitchen - room stove - oven rye bun - loaf)
  (:init (in ann hall) (free stove) (stands stove kitchen))
  (:goal (baked rye)))`;

/** The text with each first string replaced by the second. */
export function changed(text: string, ...changes: (readonly [string, string])[]): string {
  return changes.reduce((result, [from, to]) => {
    assert.ok(result.includes(from), from);
    return result.replace(from, to);
  }, text);
}

export function taskOf(text: string) {
  const source = { file: 'task.pddl', text };
  const loaded = loadTask(source, source);
  assert.equal(loaded.status, 'ok', loaded.diagnostics.map(({ message }) => message).join('\n'));
  return loaded.task;
}
