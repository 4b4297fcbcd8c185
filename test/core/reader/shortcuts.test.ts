import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { ActionMemory } from '../../../planner-core/src/model/editing/action-memory';
import { checkProblem } from '../../../planner-core/src/model/problem/check-problem';
import { loadTask } from '../../../planner-core/src/model/load';
import { check, DOMAIN, PROBLEM } from './check';
import { mutate, mutation, numRuns, SAMPLES, seed } from './mutations';

const RICH = `(define (domain rich)
  (:requirements :typing :fluents :durative-actions :derived-predicates :preferences)
  (:types car van - vehicle place)
  (:constants home - place)
  (:predicates (in ?v - vehicle ?p - place) (new ?c - car) (busy) (away ?v - vehicle) (spare ?p))
  (:functions (total-cost) (toll ?p - place) (fuel ?v - vehicle) - number (base ?v - vehicle) - place)
  (:derived (away ?v - vehicle) (exists (?p - place) (in ?v ?p)))
  (:action pay :parameters (?c - car ?p - place ?idle)
    :precondition (and (in ?c ?p) (not (busy)) (away ?c))
    :effect (and (increase (total-cost) (toll ?p)) (forall (?v - van) (when (in ?v home) (not (in ?v ?p))))))
  (:action rest :parameters (?v - van) :precondition (and (not (busy)) (preference calm (in ?v (base ?v))))
    :effect (busy))
  (:durative-action go :parameters (?c - car) :duration (= ?duration (fuel ?c))
    :condition (at start (new ?c)) :effect (at end (decrease (fuel ?c) 1)))
  (:action park :parameters (?v - vehicle) :precondition (= (base ?v) home) :effect (assign (base ?v) home)))`;

/** All that a model says, as plain data. Declarations are numbered, since features compare them by identity. */
function contentOf(model) {
  const numbers = new Map();
  const named = (declaration) => {
    if (!declaration) return undefined;
    if (!numbers.has(declaration)) numbers.set(declaration, numbers.size);
    const { form, parameters, ...rest } = declaration;
    return [numbers.get(declaration), rest, form?.start, form?.end, parameters?.map(named)];
  };
  const tables = ['types', 'constants', 'predicates', 'functions', 'actions', 'objects', 'preferences'];
  const sets = ['requirements', 'changed', 'costFunctions', 'counters', 'assigned', 'openTypes', 'reported'];
  return {
    declared: tables.map((table) => [...(model[table]?.values() ?? [])].map(named)),
    sets: sets.map((set) => [...(model[set] ?? [])]),
    occurrences: model.index.occurrences
      .list()
      .map((one) => ({ ...one, declaration: named(one.declaration), action: named(one.action) })),
    scopes: model.index.scopes.map((scope) => ({ ...scope, variables: scope.variables.map(named) })),
    diagnostics: model.diagnostics,
    features: model.features,
    init: model.taskProblem?.init,
  };
}

function assertSameWithMemory(versions: string[]): void {
  const memory = new ActionMemory();
  for (const text of versions) {
    const [recalled, fresh] = [memory, undefined].map(
      (memory) => check(text, { forEditing: true, memory }).domain,
    );
    if (fresh) assert.deepEqual(contentOf(recalled), contentOf(fresh), versions.join('\n\n'));
  }
}

describe('the memory of actions', () => {
  it('takes an action that has only moved from memory, and reads one that has changed', () => {
    const memory = new ActionMemory();
    const typesIn = (text: string) =>
      [...check(text, { forEditing: true, memory }).domain.actions.values()].map(
        ({ parameters }) => parameters[0].types,
      );
    const before = typesIn(DOMAIN);
    const after = typesIn(
      DOMAIN.replace('(road ?from ?to))', '(road ?to ?from) (open))').replace('(open))', '(open) (shut))'),
    );
    assert.deepEqual(after, before);
    assert.deepEqual(
      after.map((types, i) => types === before[i]),
      [false, true],
    );
  });

  const changes = {
    'a predicate is renamed': ['(new ?c - car) (busy)', '(old ?c - car) (busy)'],
    'a predicate gains a place': ['(busy) (away', '(busy ?x) (away'],
    'a place gets another type': ['(new ?c - car)', '(new ?c - van)'],
    'a type gets another parent': ['car van - vehicle place', 'van - vehicle car place'],
    'a constant gets another type': ['home - place', 'home - car'],
    'a function gets another value': ['(base ?v - vehicle) - place', '(base ?v - vehicle) - number'],
    'a predicate becomes derived': ['(:derived', '(:derived (busy) (and)) (:derived'],
    'an operator is declared as a predicate': ['(spare ?p)', '(increase ?a ?b) (decrease ?a ?b)'],
    'a requirement is dropped': [':fluents :durative-actions', ''],
    'the first use of a missing requirement goes': ['(not (busy)) (away ?c)', '(away ?c)'],
    'the first use of an unsupported feature goes': ['(in ?v (base ?v))', '(busy)'],
    'an earlier action takes the name of a later one': [':action pay', ':action park'],
    'a bracket is lost': ['(away ?c))', '(away ?c)'],
  };
  for (const [title, [from, to]] of Object.entries(changes)) {
    it(`gives the model of a full check when ${title}, and when that is undone`, () => {
      assert.ok(RICH.includes(from));
      assertSameWithMemory([RICH, RICH.replace(from, to), RICH]);
    });
  }

  it('does not take a mistake for mended because another one hid it', () => {
    const wrong = RICH.replace(':effect (busy))', ':effect (busy)) (:action odd :effect (spare))');
    const timeless = RICH.replace(':duration (= ?duration (fuel ?c))', '');
    assertSameWithMemory([wrong.replace('(spare ?p)', '(spare p)'), wrong]);
    assertSameWithMemory([timeless.replace('(away ?c))', '(awy ?c))'), timeless]);
  });

  it('notices that a type too deep to have ancestors is renamed', () => {
    const chain = Array.from({ length: 510 }, (_, i) => `t${i + 1} - t${i}`).join(' ');
    const deep = `(define (domain d) (:requirements :typing) (:types ${chain})
      (:predicates (p)) (:action a :parameters (?x - t510) :effect (p)))`;
    assertSameWithMemory([deep, deep.replace('t510 -', 'u -'), deep]);
  });

  it('keeps no earlier version alive', () => {
    setFlagsFromString('--expose-gc');
    const heap = () => (runInNewContext('gc')(), process.memoryUsage().heapUsed);
    const memory = new ActionMemory();
    const before = heap();
    let actions = '';
    for (let i = 0; i < 50; i++) {
      actions += `(:action a-rather-long-name-${i} :parameters (?a-rather-long-name) :effect (p ?a-rather-long-name))`;
      check(`(define (domain d) (:predicates (p ?x)) ${actions}) ; ${'x'.repeat(1e6)}`, {
        forEditing: true,
        memory,
      });
    }
    const growth = heap() - before;
    // Naming `memory` here keeps it from being collected before the heap is measured.
    assert.ok(memory && growth < 10e6, `the heap grew by ${growth} bytes`);
  });

  it('gives the model of a full check through random edits and undos', () => {
    const steps = fc.array(fc.tuple(mutation, fc.nat()), { minLength: 1, maxLength: 5 });
    const samples = fc.oneof(fc.constant(RICH), fc.constantFrom(...SAMPLES));
    const property = fc.property(samples, steps, (sample, changes) => {
      const versions = [sample];
      for (const [change, from] of changes) versions.push(mutate(versions[from % versions.length], change));
      assertSameWithMemory([...versions, ...versions.toReversed()]);
    });
    fc.assert(property, { seed, numRuns: numRuns / 5 });
  });
});

describe('the last domain', () => {
  it('serves the next problem, and not another text of the domain', () => {
    const last = {};
    const load = (domain, problem, memory) =>
      loadTask({ file: 'd', text: domain }, { file: 'p', text: problem }, { last: memory });
    const first = load(DOMAIN, PROBLEM, last);
    const other = PROBLEM.replace('(open)', '');
    assert.equal(load(DOMAIN, other, last).task.domain, first.task.domain);
    for (const texts of [
      [DOMAIN, other],
      [DOMAIN.replace('(open))', '(shut))'), other],
      [PROBLEM, DOMAIN],
      [DOMAIN, PROBLEM],
    ])
      assert.deepEqual(load(...texts, last), load(...texts, {}));
  });
});

describe('plain facts', () => {
  const offTape = (node) =>
    node.kind === 'list'
      ? {
          kind: 'list',
          items: node.items.map(offTape),
          closed: node.closed,
          start: node.start,
          end: node.end,
        }
      : node;

  it('are checked on the tape as they are off it', () => {
    // Only a long `:init` keeps its facts on the tape.
    const facts = '(at box yard) (road shop yard) (open) '.repeat(30);
    const [before, after] = PROBLEM.split('(open)');
    const changes = fc.array(mutation, { maxLength: 3 });
    const property = fc.property(changes, changes, fc.boolean(), (inFacts, inDomain, forEditing) => {
      const text = inDomain.reduce(mutate, DOMAIN) + before + inFacts.reduce(mutate, facts) + facts + after;
      const { domain, problem } = check(text, { forEditing });
      if (!problem) return;
      const definition = { ...problem.definition, sections: problem.definition.sections.map(offTape) };
      const slowly = checkProblem(problem.source, definition, domain, { forEditing });
      assert.deepEqual(contentOf(problem), contentOf(slowly), text);
    });
    fc.assert(property, { seed, numRuns: numRuns / 5 });
  });
});
