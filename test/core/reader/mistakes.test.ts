import assert from 'node:assert/strict';
import { applyFix, DOMAIN, faults, KILN, PROBLEM, tokensOf } from './check';

/**
 * A mistake: its code, a piece of the sound task, and what the author wrote instead, with the place to be
 * reported between « and ». `restores` asks that the first fix give back the sound task, `mends` that it
 * leave no error or warning.
 */
type Mistake = [code: string, sound: string, written: string, fix?: 'restores' | 'mends'];

const ERRORS_IN_KILN: Mistake[] = [
  ['stray-character', '(* 2 ?duration)', '(* «2,5» ?duration)'],
  ['stray-character', '(= (gas) 9)', '(= (gas) «1,000.5»)'],
  ['stray-character', '(at 2 (lit))', '(at «2,5» (lit))'],
  ['not-a-number', '(= (gas) 9)', '(= (gas) «1e999»)'],
  ['not-a-number', '(>= (gas) 2)', '(>= (gas) «-1e999»)'],
  ['not-a-number', '(at 2 (lit))', '(at «1e999» (lit))'],
  ['unknown-keyword', '(>= (gas) 2)', '(«≥» (gas) 2)', 'restores'],
  ['unknown-keyword', '(>= (gas) 2)', '(«=>» (gas) 2)', 'restores'],
  ['unknown-keyword', '(over all (not', '(«overall» (not', 'restores'],
  ['unknown-keyword', '(at end (increase', '(«at-end» (increase', 'restores'],
];

const ERRORS: Mistake[] = [
  ['unclosed-bracket', '(and (at ?t ?from) (road', '(and «(at» ?t ?from (road', 'restores'],
  ['unclosed-bracket', '(and (not (at ?t ?from))', '(and «(not» (at ?t ?from)', 'restores'],
  [
    'unclosed-bracket',
    '(and (at ?t ?from) (road ?from ?to))',
    '«(and» (at ?t ?from) (road ?from ?to)',
    'restores',
  ],
  ['unclosed-bracket', '(?c - crate ?t - truck)', '«(?c» - crate ?t - truck', 'restores'],
  ['unclosed-bracket', '(at box yard)', '«(at» box yard', 'restores'],
  ['unclosed-bracket', '(:constants yard - place)', '«(:constants» yard - place', 'restores'],
  ['unclosed-bracket', '(in ?c - crate ?t - truck)', '«(in» ?c - crate ?t - truck', 'restores'],
  ['extra-bracket', '(at box yard)', '(at box yard)«)»', 'restores'],
  ['extra-bracket', '(at ?t ?from) (road', '(at ?t ?from)«)» (road', 'restores'],
  ['extra-bracket', '(domain depot)', '(domain depot)«)»', 'restores'],
  ['extra-bracket', '(at lorry yard))))', '(at lorry yard))))«)»', 'restores'],
  ['extra-bracket', '(at box yard)', '«(»(at box yard)', 'restores'],
  ['missing-bracket', '(at box yard)', '«at» box yard)', 'restores'],
  ['missing-bracket', '(:action load', '«:action» load', 'restores'],
  ['missing-bracket', '(define (problem', '«define» (problem', 'restores'],

  ['unknown-keyword', '(:predicates', '(«:predicate»', 'restores'],
  ['unknown-keyword', '(:predicates', '(«predicates»', 'restores'],
  ['unknown-keyword', '(:action load', '(«:actoin» load', 'restores'],
  ['unknown-keyword', '(:goal', '(«:goals»', 'restores'],
  ['unknown-keyword', '(:init', '(«:initial-state»', 'restores'],
  ['unknown-keyword', ':effect (in', '«:effects» (in', 'restores'],
  ['unknown-keyword', ':effect (in', '«effect» (in', 'restores'],
  ['unknown-keyword', ':effect (in', '«effect:» (in', 'restores'],
  ['unknown-keyword', ':parameters (?c', '«:params» (?c', 'restores'],
  ['unknown-keyword', ':precondition (and (open)', '«:condition» (and (open)', 'restores'],
  ['unknown-keyword', ':precondition (and (open)', '«:pre» (and (open)', 'restores'],
  ['unknown-keyword', ':effect (in', '«:cost» 3 :effect (in'],
  ['unknown-keyword', ':effect (in', '«:duration» (= ?duration 3) :effect (in'],
  ['unknown-keyword', '(define (domain', '(«defin» (domain', 'restores'],
  ['unknown-keyword', '(define (problem', '(define («probelm»', 'restores'],
  ['unknown-keyword', '(define (problem', '(define («domain»', 'restores'],
  ['unknown-keyword', '(and (not', '(and («nto»', 'restores'],
  ['unknown-keyword', '(and (open)', '(«adn» (open)', 'restores'],
  ['unknown-keyword', '(and (open)', '(and («!=» ?c ?t)'],
  ['unknown-keyword', ':effect (in ?c ?t)', ':effect («if» (open) (in ?c ?t))', 'mends'],
  ['misplaced-section', '(:constants', '(«:objects»', 'restores'],
  ['misplaced-section', '(:goal', '(«:action» wait :effect (open)) (:goal'],
  ['duplicate-section', '(:goal (and', '(:goal (open)) («:goal» (and'],
  ['duplicate-section', ':effect (in', ':effect (open) «:effect» (in'],
  ['missing-name', '(:action load', '(«:action»'],
  ['missing-name', '(domain depot)', '«(domain)»'],
  ['missing-name', '(define (domain depot)', '(«define» domain depot', 'restores'],
  ['missing-name', '(define (problem delivery)', '(«define» problem delivery', 'restores'],
  ['missing-name', '(define (domain depot)', '(«define» domain'],
  ['missing-name', '(:domain depot)', '(«:domain»)'],

  ['undeclared-predicate', '(and (open)', '(and («opne»)', 'restores'],
  ['undeclared-predicate', '(and (open)', '(and («fuelled» ?t)', 'mends'],
  ['undeclared-predicate', '(road shop yard)', '(«roads» shop yard) (roads yard shop)', 'mends'],
  ['undeclared-predicate', '(road shop yard)', '(«near» shop yard)', 'mends'],
  ['undeclared-predicate', '(road shop yard)', '(«truck» lorry)'],
  ['undeclared-function', '(road shop yard)', '(= («fuel» lorry) 3)'],
  ['undeclared-type', 'lorry - truck', 'lorry - «trucks»', 'restores'],
  ['undeclared-type', '(?c - crate', '(?c - «parcel»'],
  ['undeclared-object', '(in box lorry)', '(in box «lory»)', 'restores'],
  ['undeclared-object', '(in box lorry)', '(in box «van»)', 'mends'],
  ['undeclared-object', '(in box lorry)', '(in box «truck»)'],
  ['undeclared-object', '(at ?t yard)', '(at ?t «shop»)'],
  ['undeclared-object', '(at ?t yard)', '(at «t» yard)', 'restores'],
  ['undeclared-variable', '(at ?t ?to)', '(at ?t «?place»)', 'mends'],
  ['undeclared-variable', '(at ?t ?from) (road', '(at ?t «?form») (road', 'restores'],
  ['undeclared-variable', '(at ?t yard)', '(at ?t «?yard»)', 'restores'],
  ['undeclared-variable', '(in box lorry)', '(in «?box» lorry)', 'restores'],
  ['undeclared-variable', '(and (open)', '(and (exists (?p - place) (at ?t ?p)) (at ?c «?p»)'],
  ['glued-hyphen', '(?c - crate', '(«?c-crate»', 'restores'],
  ['glued-hyphen', 'shop - place', '«shop-place»', 'restores'],
  ['invalid-name', '(?c - crate', '(«c» - crate', 'restores'],
  ['invalid-name', '(?c - crate', '(«? c» - crate', 'restores'],
  ['invalid-name', '(in ?c - crate', '(in «c» - crate', 'restores'],
  ['invalid-name', 'lorry - truck', '«?lorry» - truck', 'restores'],
  ['malformed-type', '(?c - crate', '(?c «crate»', 'restores'],
  ['malformed-type', '(?c - crate', '(?c«: crate»', 'restores'],
  ['malformed-type', '(?c - crate', '(?c «: crate»', 'restores'],
  ['malformed-type', '(?c - crate', '(?c «: (either crate)»', 'mends'],
  ['malformed-type', '(?c - crate', '(?c «:crate»', 'restores'],
  ['malformed-type', '?from ?to - place', '?from ?to «: place»', 'restores'],
  ['malformed-type', 'lorry - truck', 'lorry «: truck»', 'restores'],
  ['malformed-type', 'lorry - truck', 'lorry«: truck»', 'restores'],
  ['malformed-type', 'crate - thing', 'crate «: thing»', 'restores'],
  ['malformed-type', '(?c - crate', '(?c «-»'],
  ['malformed-type', '(?c - crate', '(?c - «(crate truck)»'],
  ['malformed-type', 'shop - place', 'shop «-»'],

  ['wrong-arity', '(at box yard)', '«(at box)»'],
  ['wrong-arity', '(and (open)', '(and «(open ?t)»'],
  ['wrong-type', '(in box lorry)', '(in box «shop»)'],
  ['wrong-type', '(at ?t ?to)', '(at «?from» ?to)'],
  ['unknown-keyword', '(and (open)', '(and («for all» (?p - place) (at ?t ?p))', 'mends'],
  ['unknown-keyword', '(and (open)', '(and («there exists» (?p - place) (at ?t ?p))', 'mends'],
  ['unknown-keyword', '(and (not', '(and («¬»', 'restores'],
  ['undeclared-predicate', '(not (at ?t ?from))', '(«!at» ?t ?from)', 'restores'],
  ['undeclared-predicate', '(not (at ?t ?from))', '(«not-at» ?t ?from)', 'restores'],
  ['swapped-arguments', '(in box lorry)', '«(in lorry box)»', 'restores'],
  ['swapped-arguments', ':effect (in ?c ?t)', ':effect «(in ?t ?c)»', 'restores'],
  ['duplicate-declaration', '(:action load', '(:action «drive»'],
  ['duplicate-declaration', '(?c - crate', '(?c «?c» - crate'],
  ['duplicate-declaration', 'shop - place', 'shop «Box» - place'],
  ['duplicate-declaration', '(open))', '(open) («open» ?p - place))'],
  ['conflicting-facts', '(at box yard)', '(at box yard) (not «(at box yard)»)'],

  ['missing-and', '(and (at ?t ?from) (road ?from ?to))', '(at ?t ?from) «(road ?from ?to)»', 'restores'],
  ['missing-and', '(and (in box lorry) (at lorry yard))', '(in box lorry) «(at lorry yard)»', 'restores'],
  ['missing-and', '(and (in box lorry) (at lorry yard))', '«((in box lorry) (at lorry yard))»', 'restores'],
  ['wrong-operands', '(not (at ?t ?from))', '(«not» at ?t ?from)', 'restores'],
  ['wrong-operands', '(not (at ?t ?from))', '(«not» (at ?t ?from) (open))'],
  ['wrong-operands', ':effect (in ?c ?t)', ':effect («when» (open) (in ?c ?t) (at ?c yard))', 'mends'],
  ['wrong-operands', ':effect (in ?c ?t)', ':effect («when» (in ?c ?t))'],
  ['wrong-operands', '(and (open)', '(and («forall» ?p (at ?t ?p))'],
  ['wrong-operands', '(and (open)', '(and («exists» (?p - place) (at ?t ?p) (at ?c ?p))', 'mends'],
  ['misplaced-formula', ':effect (in ?c ?t)', ':effect («or» (in ?c ?t) (open))'],
  ['misplaced-formula', ':effect (in ?c ?t)', ':effect («exists» (?p - place) (at ?c ?p))'],
  ['misplaced-formula', ':effect (in ?c ?t)', ':effect («imply» (open) (in ?c ?t))', 'mends'],
  ['misplaced-formula', ':effect (in ?c ?t)', ':effect (not («and» (open) (in ?c ?t)))'],
  ['misplaced-formula', ':effect (in ?c ?t)', ':effect («=» ?c ?t)'],
  ['misplaced-formula', '(and (open)', '(and («when» (open) (in ?c ?t))', 'mends'],
  ['misplaced-formula', '(at box yard)', '(«and» (at box yard))', 'restores'],
  ['misplaced-formula', '(at box yard)', '(«forall» (?c - crate) (at ?c yard))'],
  ['misplaced-formula', '(at box yard)', '(«or» (at box yard) (at box shop))'],
  ['wrong-time', '(and (open)', '(and «(at start (open))»', 'restores'],
  ['unexpected-form', '(and (open)', '(and «open»', 'restores'],
  ['unexpected-form', '(and (open)', '(and «((open))»', 'restores'],
  ['unexpected-form', '(and (open)', '(and «(?c = ?t)»'],
  ['unexpected-form', '(and (open)', '(and «((open) or (in ?c ?t))»'],
  ['unexpected-form', '(at box yard)', '«at»(box yard)'],
  ['unexpected-form', '(at box yard)', '(at «(box yard)»)', 'restores'],
  ['unexpected-form', '(at ?t yard)', '(at ?t «- truck» yard)', 'restores'],
  ['unexpected-form', ':effect (in ?c ?t)', '(«:effect» (in ?c ?t))', 'restores'],
  ['unexpected-form', ':effect (in ?c ?t)', ':effect «and» (in ?c ?t) (open)', 'mends'],
  ['unexpected-form', '(?c - crate ?t - truck)', '«(?c - crate) (?t - truck)»', 'restores'],
  ['unexpected-form', '(?c - crate ?t - truck)', '«?c - crate ?t - truck»', 'restores'],
  ['unexpected-form', '(?c - crate ?t - truck)', '(«(?c - crate)» (?t - truck))'],
  ['unexpected-form', ':parameters (?c - crate ?t - truck)', '«(?c - crate ?t - truck)»'],
  [
    'unexpected-form',
    ':precondition (and (at ?t ?from) (road ?from ?to))',
    '«(and (at ?t ?from) (road ?from ?to))»',
    'restores',
  ],
  ['unknown-keyword', '(:objects', '(«:things»'],
  ['unknown-keyword', '(domain depot)', '(«:domain» depot)', 'restores'],
  ['unknown-keyword', '(problem delivery)', '(«:problem» delivery)', 'restores'],
  ['unknown-keyword', ':effect (in', '«:postcondition» (in', 'restores'],
  ['unexpected-form', 'lorry - truck box - crate', '«(lorry - truck)»(box - crate)', 'restores'],
  ['unexpected-form', 'truck crate - thing', '«(truck crate - thing)»', 'restores'],
  ['malformed-type', 'lorry - truck', '«truck - lorry»', 'restores'],
  ['malformed-type', '(?c - crate', '(«crate - ?c»', 'restores'],
  ['malformed-type', '(?c - crate ?t - truck)', '(«crate» ?c truck ?t)'],
  ['invalid-name', '(and (open)', '(and (forall («p» - place) (at ?t p))'],
  ['missing-name', '(:action load\n    :parameters (?c - crate ?t - truck)', '(«:action» (load ?c ?t)'],
  ['undeclared-variable', '(:action load', '(:action go :effect (at «?x» yard)) (:action load', 'mends'],
  ['undeclared-predicate', '(in box lorry)', '(«load» box lorry)'],
  ['unexpected-form', '(:action load', '(:action load «crate»'],
  ['unexpected-form', '(open))', '«open»)', 'restores'],
  ['unexpected-form', '(road shop yard))', ') «(road shop yard)»'],
  ['unexpected-form', '(problem delivery)', '(problem my «delivery»)'],
];

const WARNINGS: Mistake[] = [
  ['glued-hyphen', '(?c - crate', '(?c «-crate»', 'restores'],
  ['glued-hyphen', '(?c - crate', '(«?c-» crate', 'restores'],
  ['glued-hyphen', 'shop - place', '«shop-» place', 'restores'],
  ['glued-hyphen', 'crate - thing', '«crate-» thing', 'restores'],
  ['stray-character', '(at box yard)', '(at box«,» yard)', 'restores'],
  ['stray-character', '(?c - crate', '(?c «–» crate', 'restores'],
  ['stray-character', ':effect (in', '«: effect» (in', 'restores'],
  ['stray-character', ':parameters (?c', '«: parameters» (?c', 'restores'],
  ['stray-character', '(:init', '(«: init»', 'restores'],
  ['stray-character', ':adl', '«: adl»', 'restores'],
  ['stray-character', '(:action load', '(:action«:» load', 'restores'],
  ['stray-character', ':effect (in', ':effect«:»(in', 'restores'],
  ['stray-character', '(:domain', '(:domain«:»', 'restores'],
  ['stray-character', '(:init', '(:init«:»', 'restores'],
  ['foreign-comment', '(at box yard)', '(at box yard) «// the (only) crate»', 'mends'],
  ['foreign-comment', '(at box yard)', '«/* two\nlines */» (at box yard)', 'mends'],
  ['foreign-comment', '(define (domain', '«# My domain»\n(define (domain', 'mends'],
  [
    'text-outside-define',
    '(define (domain',
    '«Here is the (define ...) that you asked for:»\n(define (domain',
    'restores',
  ],
  ['unknown-requirement', ':adl', '«:adll»', 'restores'],
  ['unknown-requirement', ':adl', '«adl»', 'restores'],
  ['unknown-requirement', ':adl', ':adl «:magic»', 'restores'],
  ['domain-mismatch', '(:domain depot)', '(:domain «depots»)', 'restores'],
  ['duplicate-declaration', '(open))', '(open) («open»))'],
  ['duplicate-declaration', 'shop - place', 'shop «shop» - place'],
  ['duplicate-declaration', 'shop - place', 'shop «yard» - place'],
  ['duplicate-declaration', 'truck crate', 'truck «truck» crate'],
  ['duplicate-section', '(:init', '(:init) («:init»'],
  ['type-cycle', 'truck crate - thing', '«thing» truck crate - thing', 'mends'],
  ['type-cycle', 'truck crate - thing', '«truck» crate - thing thing - truck'],
  ['type-cycle', 'truck crate - thing', 'truck crate «object» - thing'],
  ['undeclared-type', 'truck crate - thing', 'truck crate - thing van - «thnig»', 'mends'],
  ['unusual-name', 'shop - place', 'shop «2» 3 - place'],
  ['undeclared-function', ':effect (in ?c ?t)', ':effect (increase («total-cost») 1)'],
];

describe('one mistake in a sound task', () => {
  const sound = DOMAIN + PROBLEM;

  it('starts from a task with no faults', () => assert.deepEqual(faults(sound), []));

  it('names a wrong type hierarchy once, and links the other places', () => {
    const [fault, ...others] = faults(sound.replace('truck crate - thing', 'crate - thing truck'));
    assert.deepEqual([fault.code, others], ['wrong-type', []]);
    assert.ok(fault.related.some(({ message }) => message === 'The declaration of `truck`.'));
    assert.equal(fault.related.filter(({ message }) => message === 'The same here.').length, 3);
  });

  it('names arguments that are swapped throughout once, with a fix for all of them', () => {
    const text = sound
      .replace('(at lorry shop)', '(at shop lorry)')
      .replace('(at box yard)', '(at yard box)');
    const [fault, ...others] = faults(text);
    assert.deepEqual([applyFix(text, fault.fixes[0]), others], [sound, []]);
    const declared = sound.replace('(at ?t - thing ?p - place)', '(at ?p - place ?t - thing)');
    assert.equal(faults(declared).length, 1);
  });

  it('suggests the name of the domain only where it looks misspelt', () => {
    const messageFor = (name: string) => faults(sound.replace(':domain depot', `:domain ${name}`))[0].message;
    assert.match(messageFor('depto'), /Did you mean `depot`\?$/);
    assert.doesNotMatch(messageFor('harbour'), /Did you mean/);
  });

  it('loses no comment to a fix', () => {
    const text = sound.replace('(at box yard)', '(and ; before\n (at box yard) ; after\n)');
    const expected = sound.replace('(at box yard)', '; before\n (at box yard) ; after\n');
    assert.equal(applyFix(text, faults(text)[0].fixes[0]), expected);
  });

  for (const [severity, mistakes, sound] of [
    ['error', ERRORS, DOMAIN + PROBLEM],
    ['error', ERRORS_IN_KILN, KILN],
    ['warning', WARNINGS, DOMAIN + PROBLEM],
  ] as const) {
    for (const [code, piece, written, fix] of mistakes) {
      it(`gets one ${severity}, ${code}: ${written}`, () => {
        assert.ok(sound.includes(piece));
        const marked = sound.replace(piece, () => written);
        const text = marked.replace(/[«»]/g, '');
        const found = faults(text);
        const summary = found.map((one) => `${one.severity} ${one.code}`);
        assert.deepEqual(summary, [`${severity} ${code}`], found.map((one) => one.message).join('\n'));
        const { start, end, fixes = [] } = found[0];
        assert.equal(`${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`, marked);
        if (fix === 'restores') assert.deepEqual(tokensOf(applyFix(text, fixes[0])), tokensOf(sound));
        if (fix === 'mends') assert.deepEqual(faults(applyFix(text, fixes[0])), []);
      });
    }
  }
});
