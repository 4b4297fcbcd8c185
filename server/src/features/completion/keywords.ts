/** A form or keyword of PDDL: what it is for, and what follows it as a snippet. */
export interface Keyword {
  readonly summary: string;
  readonly body: string;
  /** Offered first only where this requirement is in force. */
  readonly requirement?: string;
}

type Row = readonly [name: string, body: string, summary: string, requirement?: string];

const ACTION_BODY = ' ${1:name}\n\t:parameters ($2)\n\t:precondition (and $3)\n\t:effect (and $0)';

/** Sections, and the parts of an action. */
export const SECTION_KEYWORDS = table([
  [':requirements', ' ${0::strips :typing}', 'The features of PDDL that this file uses.'],
  [':types', ' $0', 'The kinds of object. `truck ship - vehicle` declares two subtypes of `vehicle`.'],
  [':constants', ' $0', 'Objects that every problem of this domain has.'],
  [':predicates', '\n\t(${1:name} ${0:?x})', 'The kinds of fact that can be true or false in a state.'],
  [
    ':functions',
    '\n\t(${1:name} ${0:?x})',
    'Quantities, such as `(total-cost)`, that have a value in a state.',
  ],
  [':action', ACTION_BODY, 'Something that a plan can do.'],
  [':derived', ' (${1:name} ${2:?x})\n\t$0', 'A predicate that holds exactly when a condition does.'],
  [
    ':durative-action',
    ' ${1:name}\n\t:parameters ($2)\n\t:duration (= ?duration ${3:1})\n\t:condition (and $4)\n\t:effect (and $0)',
    'An action that takes time.',
  ],
  [':process', ACTION_BODY, 'A continuous change that goes on while its precondition holds.'],
  [':event', ACTION_BODY, 'A change that happens by itself as soon as its precondition holds.'],
  [':constraints', ' (and $0)', 'Conditions on all the states that a plan passes through.'],
  [':domain', ' $0', 'The name of the domain that this problem belongs to.'],
  [':objects', ' $0', 'The objects of this problem. `a b - block` declares two of type `block`.'],
  [':init', '\n\t$0', 'The facts that are true at the start. All others are false.'],
  [':goal', ' (and $0)', 'What must be true at the end of a plan.'],
  [':metric', ' minimize (${0:total-cost})', 'What makes one plan better than another.'],
  [':parameters', ' ($0)', 'The variables of the action, each of which stands for an object.'],
  [':precondition', ' (and $0)', 'What must be true for the action to run.'],
  [':effect', ' (and $0)', 'What the action makes true and, under `not`, false.'],
  [':duration', ' (= ?duration ${0:1})', 'How long the action takes.'],
  [':condition', ' (and $0)', 'What must be true `at start`, `over all` and `at end` of the action.'],
]);

export const DEFINITIONS = table([
  [
    'domain',
    'define (domain ${1:name})\n\t(:requirements :strips :typing)\n\t(:types ${2:thing})\n\t(:predicates\n\t\t$3)\n\n' +
      '\t(:action ${4:act}\n\t\t:parameters ($5)\n\t\t:precondition (and $6)\n\t\t:effect (and $0))',
    'A new domain: types, predicates and actions.',
  ],
  [
    'problem',
    'define (problem ${1:name})\n\t(:domain ${2:domain})\n\t(:objects $3)\n\t(:init\n\t\t$4)\n\t(:goal (and $0))',
    'A new problem: objects, an initial state and a goal.',
  ],
]);

export const CONDITIONS = table([
  ['and', ' $0', 'All of these hold.'],
  ['not', ' $0', 'This does not hold.'],
  ['or', ' $0', 'At least one of these holds.', ':disjunctive-preconditions'],
  ['imply', ' $1 $0', 'If the first holds, so does the second.', ':disjunctive-preconditions'],
  ['forall', ' (${1:?x}) $0', 'This holds for every such object.', ':universal-preconditions'],
  ['exists', ' (${1:?x}) $0', 'This holds for some such object.', ':existential-preconditions'],
  ['=', ' $1 $0', 'The two are the same.', ':equality'],
  ...['<', '<=', '>', '>='].map((name): Row => [name, ' $1 $0', 'Compares two numbers.', ':numeric-fluents']),
  ['preference', ' ${1:name} $0', 'A condition that a plan may break at a price.', ':preferences'],
]);

export const EFFECTS = table([
  ['and', ' $0', 'All of these happen.'],
  ['not', ' $0', 'This fact becomes false.'],
  ['when', ' $1 $0', 'The second happens if the first held before the action.', ':conditional-effects'],
  ['forall', ' (${1:?x}) $0', 'This happens for every such object.', ':conditional-effects'],
  ['increase', ' $1 $0', 'Adds to a function.', ':action-costs'],
  ['decrease', ' $1 $0', 'Subtracts from a function.', ':numeric-fluents'],
  ['assign', ' $1 $0', 'Sets a function.', ':numeric-fluents'],
  ['scale-up', ' $1 $0', 'Multiplies a function.', ':numeric-fluents'],
  ['scale-down', ' $1 $0', 'Divides a function.', ':numeric-fluents'],
]);

export const FACTS = table([['=', ' $1 $0', 'Gives a function its first value.', ':action-costs']]);

export const ARITHMETIC = table(
  ['+', '-', '*', '/'].map((name): Row => [name, ' $1 $0', 'Arithmetic.', ':numeric-fluents']),
);

export const METRICS = table([
  ['total-time', '', 'How long the plan takes.', ':durative-actions'],
  ['is-violated', ' $0', 'How often the plan breaks a preference.', ':preferences'],
]);

export const TIMES = table([
  ['at start', ' $0', 'When the action starts.'],
  ['at end', ' $0', 'When the action ends.'],
  ['over all', ' $0', 'All the while between its start and its end.'],
]);

export const CONSTRAINTS = table([
  ['always', ' $0', 'This holds in every state.'],
  ['sometime', ' $0', 'This holds in some state.'],
  ['at-most-once', ' $0', 'This holds during at most one stretch of the plan.'],
  ['within', ' ${1:1} $0', 'This holds by the given time.'],
  ['sometime-after', ' $1 $0', 'Whenever the first holds, the second holds then or later.'],
  ['sometime-before', ' $1 $0', 'Whenever the first holds, the second has held earlier.'],
  ['always-within', ' ${1:1} $2 $0', 'Whenever the first holds, the second holds within the given time.'],
  ['hold-during', ' ${1:0} ${2:1} $0', 'This holds between the two times.'],
  ['hold-after', ' ${1:1} $0', 'This holds after the given time.'],
]);

function table(rows: readonly Row[]): ReadonlyMap<string, Keyword> {
  return new Map(rows.map(([name, body, summary, requirement]) => [name, { body, summary, requirement }]));
}
