import assert from 'node:assert/strict';
import { checkProblem } from '../../../planner-core/src/model/problem/check-problem';
import { parse } from '../../../planner-core/src/syntax/parse';
import { check, DOMAIN, PROBLEM } from './check';

describe('the symbol index', () => {
  const uses = (model, name: string) =>
    model.index.occurrences
      .list()
      .filter(({ declaration }) => declaration.name === name)
      .map(({ use, action }) => `${use} ${action?.name ?? ''}`.trim());

  it('says how each action and the problem use a predicate', () => {
    const { domain, problem } = check(DOMAIN + PROBLEM, { forEditing: true });
    const inDomain = ['declares', 'needs drive', 'deletes drive', 'adds drive', 'needs load', 'needs load'];
    assert.deepEqual(uses(domain, 'at'), inDomain);
    assert.deepEqual(uses(problem, 'at'), ['initial', 'initial', 'needs']);
    assert.deepEqual([...domain.changed], ['at', 'in']);
  });

  it('covers every name that the author chose, each once', () => {
    const text = DOMAIN + PROBLEM;
    const { domain, problem } = check(text, { forEditing: true });
    const indexed = [...domain.index.occurrences.list(), ...problem.index.occurrences.list()].map(
      ({ start }) => start,
    );
    const names = [...text.matchAll(/[?:]?[a-z]+/g)].filter(
      ([word]) => !/^(:.*|define|domain|problem|depot|delivery|and|or|not)$/.test(word),
    );
    assert.deepEqual(
      indexed,
      names.map(({ index }) => index),
    );
  });

  it('binds a variable to the innermost declaration', () => {
    const text =
      '(define (domain d) (:predicates (p ?x)) (:action a :parameters (?x) :effect (and (forall (?x) (p ?x)) (p ?x))))';
    const mentions = check(text, { forEditing: true })
      .domain.index.occurrences.list()
      .filter(({ use }) => use === 'mentions');
    const declarations = [text.lastIndexOf('(?x)') + 1, text.indexOf('(?x)') + 1];
    assert.deepEqual(
      mentions.map(({ declaration }) => declaration.start),
      declarations,
    );
  });

  it('is built on half-typed text', () => {
    const { domain } = check(DOMAIN.replace('(road ?from ?to))', '(road ?'), { forEditing: true });
    assert.deepEqual([...domain.actions.keys()], ['drive', 'load']);
    assert.deepEqual(uses(domain, 'road'), ['declares', 'needs drive']);
  });

  it('is not built unless asked for', () =>
    assert.deepEqual(check(DOMAIN).domain.index.occurrences.list(), []));
});

describe('a model for editing', () => {
  const denials = {
    '(not (open))': ['conflicting-facts'],
    '(NOT(open))': ['conflicting-facts'],
    '(and (not (open)))': ['misplaced-formula', 'conflicting-facts'],
    '(¬ (open))': ['unknown-keyword'],
    '(nto (open))': ['unknown-keyword'],
  };
  for (const [denial, codes] of Object.entries(denials)) {
    it(`says of ${denial} in :init what a model for solving says`, () => {
      const text = DOMAIN + PROBLEM.replace('(at box yard)', `(at box yard) ${denial}`);
      const { diagnostics } = check(text, { forEditing: true });
      assert.deepEqual(diagnostics, check(text).diagnostics);
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        codes,
      );
    });
  }
});

describe('a problem on its own', () => {
  it('is not blamed for names that its domain may declare', () => {
    assert.deepEqual(check(PROBLEM).diagnostics, []);
  });

  it('is still checked for what needs no domain', () => {
    const codes = check(PROBLEM.replace('(open)', '(and (open ?x))')).diagnostics.map(({ code }) => code);
    assert.deepEqual(codes, ['misplaced-formula', 'undeclared-variable']);
  });

  it('leaves a shared domain as it was', () => {
    const { domain } = check(DOMAIN.replace(':adl', ':typing :disjunctive-preconditions'));
    const source = {
      file: 'p.pddl',
      text: PROBLEM.replace('(in box lorry)', '(exists (?v - van) (near ?v))'),
    };
    const codes = () =>
      checkProblem(source, parse(source).definitions[0], domain).diagnostics.map(({ code }) => code);
    const expected = ['missing-requirement', 'undeclared-type', 'undeclared-predicate'];
    assert.deepEqual([codes(), codes()], [expected, expected]);
  });
});
