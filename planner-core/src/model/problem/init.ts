import { unfolded } from '../../syntax/tape/tape';
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { readAtom, readCall } from '../formulas/atoms';
import { type Context, markUnsupported, noteFeature } from '../context';
import { readNumber, readNumeric, readValue, reportObjectFluent } from '../formulas/expressions';
import { hasOperands, nextFormula, operatorOf, readHead, spanOf } from '../formulas/forms';
import { PlainFacts } from './plain-facts';
import { need } from '../requirements';
import { NUMBER } from '../declarations/signatures';
import {
  type Atom,
  type FunctionTerm,
  type InitialValue,
  type NumericEffect,
  spell,
  type TimedLiteral,
} from '../task';

interface InitialState {
  readonly atoms: Atom[];
  readonly values: Map<string, number>;
  readonly initialValues: InitialValue[];
  readonly timedLiterals: TimedLiteral[];
}

interface InitBuilder extends InitialState {
  readonly keepsAtoms: boolean;
  readonly plain: PlainFacts;
  /** `(not …)` says nothing new, but it can contradict. */
  readonly denied: Atom[];
  readonly assignments: Map<string, List>;
}

export function readInit(context: Context, sections: readonly List[]): InitialState {
  // For editing, the atoms serve only to find contradictions.
  const keepsAtoms =
    !context.index || sections.some((section) => /not(?![\w-])/i.test(context.report.textOf(section)));
  const atoms: Atom[] = [];
  const plain = new PlainFacts(context, keepsAtoms ? atoms : undefined);
  const init: InitBuilder = {
    keepsAtoms,
    plain,
    atoms,
    values: new Map(),
    initialValues: [],
    timedLiterals: [],
    denied: [],
    assignments: new Map(),
  };
  for (const section of sections) {
    context.section = section;
    readFacts(context, section.items, init);
  }
  if (init.denied.length > 0) reportContradictions(context, init);
  return init;
}

function readFacts(context: Context, items: readonly Node[], init: InitBuilder): void {
  for (let i = 1; i < items.length; i = nextFormula(items, i))
    if (!init.plain.read(items[i])) readFact(context, unfolded(items[i]), init);
}

/** Gives what a literal or a value does. `init` is absent under a time: that is no part of the initial state. */
function readFact(
  context: Context,
  node: Node,
  init: InitBuilder | undefined,
): TimedLiteral['effect'] | undefined {
  const { report } = context;
  const head = readHead(context, node, 'fact');
  if (!head || node.kind !== 'list') return undefined;
  const operator = operatorOf(context, node, head);
  const { items } = node;
  if (operator === '') {
    if (context.names?.derived.has(head.text) && !report.repeats(`derived ${head.text}`, head)) {
      const message = `${quote(head.text)} is derived, so its rules decide when it holds. Remove it from \`:init\`.`;
      const fixes = [report.remove('Remove this fact', node)];
      report.error('derived-changed', head, message, { key: `derived ${head.text}`, fixes });
    }
    const atom = readAtom(context, node, head, init ? 'initial' : 'adds');
    if (init?.keepsAtoms) init.atoms.push(atom);
    return { kind: 'add', atom };
  } else if (operator === 'not') {
    // A misspelt `not` is a guess, and has been reported: no contradiction is built on it.
    const denial = hasOperands(context, node, operator) ? readDenial(context, items[1], init) : undefined;
    if (denial && head.text === 'not') init?.denied.push(denial);
    return denial && { kind: 'delete', atom: denial };
  } else if (operator === '=') {
    if (hasOperands(context, node, operator)) return readAssignment(context, node, init);
  } else if (operator === 'at' && init && items.length === 3 && items[1].kind !== 'list') {
    checkTime(context, items[1]);
    need(context, head, 'A fact with a time', ':timed-initial-literals');
    noteFeature(context, 'timed initial literals', node);
    const effect = readFact(context, items[2], undefined);
    if (effect)
      init.timedLiterals.push({ time: Number(items[1].text), effect, start: node.start, end: node.end });
  } else if (operator === 'oneof' || operator === 'unknown' || operator === 'probabilistic') {
    markUnsupported(context, 'uncertain initial states', head);
  } else if (operator === 'and') {
    const message =
      '`:init` is a plain list of facts, with no `and` around them. Remove the `(and` and its `)`.';
    const title = 'Remove `and`';
    const fix =
      items.length > 1 ? report.unwrap(title, node, spanOf(items.slice(1))) : report.remove(title, node);
    report.error('misplaced-formula', head, message, { fixes: [fix] });
    if (init) readFacts(context, items, init);
  } else {
    const advice =
      operator === 'assign'
        ? 'A function gets its first value from `(= (f) 1)`.'
        : 'List each fact that is true.';
    report.error('misplaced-formula', head, `${quote(operator)} cannot stand in \`:init\`. ${advice}`);
  }
  return undefined;
}

function checkTime(context: Context, time: Word): void {
  const { report } = context;
  if (time.kind === 'number' && readNumber(context, time) >= 0) return;
  const [, numerator, denominator] = /^(\d+)\/(\d+)$/.exec(time.text) ?? [];
  const quotient = Number(numerator) / Number(denominator);
  const message = `The time of a timed literal is a plain number, 0 or more, and ${quote(time.text)} is not.`;
  report.error('wrong-time', time, message, {
    suggestion: Number.isFinite(quotient) ? String(quotient) : undefined,
  });
}

function readDenial(context: Context, node: Node, init: InitBuilder | undefined): Atom | undefined {
  const head = readHead(context, node, 'fact');
  if (!head || node.kind !== 'list') return undefined;
  if (operatorOf(context, node, head) === '')
    return readAtom(context, node, head, init ? 'mentions' : 'deletes');
  const message = 'In `:init`, `not` can hold only one atom. What is not listed is false already.';
  context.report.error('misplaced-formula', head, message);
  return undefined;
}

function readAssignment(
  context: Context,
  list: List,
  init: InitBuilder | undefined,
): NumericEffect | undefined {
  const { report, names } = context;
  const [, target, value] = list.items;
  const head = target.kind === 'list' ? target.items.at(0) : target;
  if (
    head?.kind !== 'name' ||
    (target === head && context.objects.has(head.text) && !names?.functions.has(head.text))
  ) {
    report.error(
      'misplaced-formula',
      list,
      'In `:init`, `=` gives a function its value: `(= (fuel t1) 10)`.',
    );
    return undefined;
  }
  if (isLeftOverCost(context, head, list)) return undefined;
  const { declaration, terms } = readCall(context, target, head, init ? 'initial' : 'changes');
  if (value.kind === 'list' || (declaration?.types === NUMBER && value.kind !== 'number')) {
    const kind = !declaration || declaration.types === NUMBER ? 'a plain number' : 'an object';
    report.error('not-a-number', value, `The first value of ${quote(head.text)} must be ${kind}.`);
    return undefined;
  }
  if (declaration && declaration.types !== NUMBER) {
    if (value.kind === 'number') reportObjectFluent(context, declaration, target);
    else readValue(context, value, declaration.types);
  }
  if (Number(value.text) < 0 && context.domain?.costFunctions.has(head.text))
    noteFeature(context, 'negative costs', value);
  const term = { kind: 'function', name: head.text, terms, start: target.start, end: target.end } as const;
  if (init) setInitialValue(context, list, term, value, init);
  if (value.kind !== 'number') return undefined;
  const amount = readNumeric(context, value);
  return { kind: 'numeric', operation: 'assign', target: term, amount, start: list.start, end: list.end };
}

function setInitialValue(
  { report }: Context,
  list: List,
  { name, terms }: FunctionTerm,
  value: Word,
  init: InitBuilder,
): void {
  const term = spell(name, terms);
  const first = init.assignments.get(term);
  const earlier = first?.items[2];
  if (!first || !earlier || earlier.kind === 'list') {
    init.assignments.set(term, list);
    if (value.kind !== 'number') return;
    init.values.set(term, Number(value.text));
    init.initialValues.push({ name, terms, value: Number(value.text), start: list.start, end: list.end });
  } else if (earlier.text !== value.text && Number(earlier.text) !== Number(value.text)) {
    const message = `${quote(term)} is given two values, ${earlier.text} and ${value.text}. Remove one of them.`;
    report.error('conflicting-facts', list, message, { related: [report.note(first, 'The first value.')] });
  }
}

/** A problem that is shared with a version of the domain that has costs. It cannot affect the plan. */
export function isLeftOverCost({ report, names, reported }: Context, word: Word, form: List): boolean {
  if (word.text !== 'total-cost' || !names || names.functions.has(word.text)) return false;
  // A domain that uses it without declaring it has been warned, and does have costs.
  if (reported.has('function total-cost')) return false;
  if (!report.repeats('left-over cost', word)) {
    const message =
      'The domain declares no function `total-cost`, so its actions have no costs and this is ignored. ' +
      'Remove it, or add costs to the domain.';
    const title = headOf(form) === '=' ? 'Remove this value' : 'Remove the metric';
    report.warning('undeclared-function', word, message, {
      key: 'left-over cost',
      fixes: [report.remove(title, form)],
    });
  }
  return true;
}

function reportContradictions({ report }: Context, { atoms, denied }: InitBuilder): void {
  const listed = new Map(atoms.map((atom) => [spell(atom.predicate, atom.terms), atom]));
  for (const atom of denied) {
    const text = spell(atom.predicate, atom.terms);
    const other = listed.get(text);
    if (!other) continue;
    const message = `${quote(text)} is listed as both true and false. Remove one of them.`;
    report.error('conflicting-facts', atom, message, { related: [report.note(other, 'Listed as true.')] });
  }
}
