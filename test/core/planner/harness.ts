import assert from 'node:assert/strict';
import { Budget } from '../../../planner-core/src/budget';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { loadTask } from '../../../planner-core/src/model/load';
import { solve } from '../../../planner-core/src/solve/solve';

export const machine = { now: () => performance.now(), memoryMb: () => 0 };

export const unlimited = () => new Budget(machine, Infinity, Infinity);

/** Takes the insides of a domain and a problem, and wraps them in their `define`s. */
export function files(domain, problem) {
  return {
    domain: {
      file: 'domain.pddl',
      text: `(define (domain d) (:requirements :adl :derived-predicates :action-costs)\n${domain})`,
    },
    problem: { file: 'problem.pddl', text: `(define (problem p) (:domain d)\n${problem})` },
  };
}

export function load({ domain, problem }) {
  const loaded = loadTask(domain, problem);
  assert.equal(loaded.status, 'ok', loaded.message);
  return loaded.task;
}

export const ground = (sources) => groundTask(load(sources), unlimited());

export const run = (sources, options = {}, host = {}) =>
  solve({ ...sources, options }, { ...machine, ...host });

/** Solves by a clock that moves only when it is read, so that it does the same work on every machine. */
export function runSteadily(request, host = {}) {
  let now = 0;
  return solve({ options: {}, ...request }, { now: () => (now += 0.05), memoryMb: () => 0, ...host });
}

export const range = (count) => Array.from({ length: count }, (_, i) => i);
