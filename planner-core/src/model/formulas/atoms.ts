// A predicate or a function applied to its arguments.
import type { Fix } from '../../syntax/diagnostic';
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { counted, nearest, quote } from '../../syntax/wording';
import { type Context, isReported, markUnsupported, record } from '../context';
import { declareIn } from '../insertions';
import { findObject } from '../declarations/objects';
import { NUMBER, type Signature, spellSignature } from '../declarations/signatures';
import type { FunctionDeclaration, Use } from '../editing/symbols';
import type { Atom, Term } from '../task';
import { resolveTerm } from './terms';
import { fits, overlap, spellTypes, UNTYPED } from '../declarations/types';

const NO_TERMS: readonly Term[] = [];

/** Under these, PPDDL has `(reward)` built in. */
const REWARD_FLAGS = [':rewards', ':mdp', ':probabilistic-effects'];

export function readAtom(context: Context, list: List, head: Word, use: Use): Atom {
  const declaration = context.names?.predicates.get(head.text);
  if (declaration) record(context, head, declaration, use);
  else reportUndeclared(context, list, head, 'predicate');
  const terms = readArguments(context, list, declaration);
  return { kind: 'atom', predicate: head.text, terms, start: list.start, end: list.end };
}

export interface Call {
  readonly declaration: FunctionDeclaration | undefined;
  readonly terms: readonly Term[];
}

/** `(fuel ?t)`, or the bare name of a function with no arguments. */
export function readCall(context: Context, node: Node, head: Word, use: Use): Call {
  const list: List = node.kind === 'list' ? node : { ...node, kind: 'list', items: [node], closed: true };
  const declaration = context.names?.functions.get(head.text);
  if (declaration) record(context, head, declaration, use);
  else reportUndeclared(context, list, head, 'function');
  if (declaration && declaration.types !== NUMBER) markUnsupported(context, 'object fluents', head);
  return { declaration, terms: readArguments(context, list, declaration) };
}

function readArguments(context: Context, list: List, signature: Signature | undefined): readonly Term[] {
  const { items } = list;
  if (items.length === 1 && signature?.parameters.length === 0) return NO_TERMS;
  const parameters = signature?.parameters.length === items.length - 1 ? signature.parameters : undefined;
  const terms = new Array<Term>(items.length - 1);
  let misfit = 0;
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    if (item.kind === 'name' && item.text === '-') return skipTypes(context, list, i);
    const wanted = parameters?.[i - 1].types ?? UNTYPED;
    const types = readTerm(context, item, wanted);
    terms[i - 1] = item.kind === 'list' ? '' : item.text;
    if (!types || isSurelyOf(context, types, wanted)) continue;
    if (!mayBeOf(context, item, types, wanted)) misfit ||= i;
    else if (item.kind === 'variable') hintWider(context, item, types, wanted);
  }
  if (
    signature &&
    (!parameters || misfit > 0) &&
    !context.reported.has(`${signature.kind} ${signature.name}`)
  ) {
    if (parameters) reportWrongType(context, list, misfit, signature);
    else if (items.every((item) => isTermLike(context, item))) reportWrongArity(context, list, signature);
  }
  return terms;
}

/** Gives the types of the term, if they are known. */
export function readTerm(
  context: Context,
  node: Node,
  wanted: readonly string[],
): readonly string[] | undefined {
  if (node.kind !== 'list') return resolveTerm(context, node, wanted)?.types;
  const head = node.items.at(0);
  if (head?.kind === 'name' && isTermLike(context, node)) {
    return readCall(context, node, head, 'needs').declaration?.types;
  }
  const { report } = context;
  const isWrapped = head && node.items.every((item) => item.kind !== 'list' && typesOf(context, item));
  const inner = { start: head?.start ?? node.start, end: node.items.at(-1)?.end ?? node.end };
  const fixes = isWrapped ? [report.unwrap('Remove the brackets', node, inner)] : [];
  const message = isWrapped
    ? 'Arguments stand without brackets of their own.'
    : 'An argument is an object or a variable, never a formula. Is a `)` missing before this?';
  report.error('unexpected-form', node, message, { fixes });
  return undefined;
}

function isTermLike({ names }: Context, node: Node): boolean {
  return node.kind === 'list' ? !names || names.functions.has(headOf(node)) : node.text !== '?';
}

function isSurelyOf({ names }: Context, types: readonly string[], wanted: readonly string[]): boolean {
  if (types === NUMBER) return false;
  return !names || wanted === UNTYPED || fits(names.ancestors, types, wanted);
}

/** A variable may have a wider type than its place: the atom is then false for the objects that do not fit. */
function mayBeOf(
  { names }: Context,
  node: Node,
  types: readonly string[],
  wanted: readonly string[],
): boolean {
  const isObject = node.kind === 'name' || node.kind === 'number';
  return !isObject && types !== NUMBER && !!names && overlap(names, types, wanted);
}

function hintWider(
  { report, variables }: Context,
  word: Word,
  types: readonly string[],
  wanted: readonly string[],
): void {
  const key = `wider ${variables.get(word.text)?.start}`;
  if (report.repeats(key, word)) return;
  const message = `${quote(word.text)} can be any ${quote(spellTypes(types))}, but only the type ${quote(spellTypes(wanted))} fits here. Some tools ask that it be declared so.`;
  report.hint('wider-type', word, message, { key });
}

function typesOf(context: Context, node: Node): readonly string[] | undefined {
  if (node.kind === 'list') return context.names?.functions.get(headOf(node))?.types;
  return (context.variables.get(node.text) ?? findObject(context, node.text))?.types;
}

function skipTypes(context: Context, { items }: List, first: number): readonly Term[] {
  const { report } = context;
  const removals = items.flatMap((item, i) => {
    const isHyphen = item.kind === 'name' && item.text === '-' && i > 0;
    return isHyphen ? [{ start: items[i - 1].end, end: (items.at(i + 1) ?? item).end, text: '' }] : [];
  });
  const edits = removals.filter((edit, i) => i === 0 || edit.start >= removals[i - 1].end);
  const fixes = [{ title: 'Remove the types', file: context.source.file, edits }];
  const message = 'A type is written where a name is declared, not where it is used. Remove it here.';
  report.error('unexpected-form', { start: items[first].start, end: edits[0].end }, message, { fixes });
  return NO_TERMS;
}

function reportWrongArity(context: Context, list: List, signature: Signature): void {
  const { report } = context;
  const count = list.items.length - 1;
  const key = `arity ${signature.kind} ${signature.name} ${count}`;
  if (isReported(context, key, list)) return;
  const message =
    `${quote(signature.name)} takes ${counted(signature.parameters.length, 'argument')} but has ` +
    `${count === 0 ? 'none' : count} here. It is declared as ${quote(spellSignature(signature))}.`;
  report.error('wrong-arity', list, message, { key, related: [report.note(signature, 'The declaration.')] });
}

function reportWrongType(context: Context, list: List, at: number, signature: Signature): void {
  const { report, names } = context;
  if (report.isFull()) return;
  const other = findSwap(context, list, at, signature);
  if (other) return reportSwapped(context, list, [list.items[at], other], signature);
  const node = list.items[at];
  const found = spellTypes(typesOf(context, node) ?? UNTYPED);
  const wanted = quote(spellTypes(signature.parameters[at - 1].types));
  // The fault is as likely in `:types` or in a declaration, and then shows in every name of that type.
  const key = found === 'object' ? `untyped ${context.definition.kind}` : `misfit ${found} ${wanted}`;
  if (report.repeats(key, node) || context.reported.has(key)) return;
  context.reported.add(key);
  const name = node.kind === 'list' ? report.textOf(node) : node.text;
  const term = node.kind === 'list' ? undefined : (context.variables.get(name) ?? findObject(context, name));
  const related = [signature, term, names?.types.get(found)]
    .filter((declaration) => declaration !== undefined)
    .map((declaration) => report.note(declaration, `The declaration of ${quote(declaration.name)}.`));
  const has = found === 'object' ? 'is declared with no type' : `has the type ${quote(found)}`;
  const message =
    `Argument ${at} of ${quote(signature.name)} must have the type ${wanted}, but ${quote(name)} ${has}. ` +
    `It is declared as ${quote(spellSignature(signature))}.`;
  report.error('wrong-type', node, message, { key, related });
}

function reportSwapped(context: Context, list: List, pair: [Node, Node], signature: Signature): void {
  const { report, reported, source } = context;
  const [a, b] = pair.map((node) => report.textOf(node));
  const edits = pair
    .map(({ start, end }, i) => ({ start, end, text: i === 0 ? b : a }))
    .sort((x, y) => x.start - y.start);
  // Calls may hold each other, and the edits of one fix must not overlap.
  const isNested = pair.some((node) => node.kind === 'list');
  const key = `swapped ${isNested ? `${source.file} ${list.start}` : `${signature.kind} ${signature.name}`}`;
  if (report.repeats(key, list, edits) || reported.has(key)) return;
  reported.add(key);
  const message =
    `${quote(a)} and ${quote(b)} are in the wrong order for ${quote(signature.name)}. ` +
    `It is declared as ${quote(spellSignature(signature))}.`;
  report.error('swapped-arguments', list, message, {
    key,
    related: [report.note(signature, `The declaration of ${quote(signature.name)}.`)],
    sharedFix: { title: `Swap ${quote(a)} and ${quote(b)}`, file: source.file, edits },
  });
}

/** The argument which, exchanged with the one at `at`, makes all of them fit. */
function findSwap(context: Context, { items }: List, at: number, signature: Signature): Node | undefined {
  function suitsPlace(node: Node, place: number): boolean {
    const types = typesOf(context, node);
    const wanted = signature.parameters[place - 1].types;
    return !!types && (isSurelyOf(context, types, wanted) || mayBeOf(context, node, types, wanted));
  }
  const misfits = items.flatMap((item, i) => (i > 0 && !suitsPlace(item, i) ? [i] : []));
  return items.find(
    (item, i) =>
      i > 0 &&
      suitsPlace(item, at) &&
      suitsPlace(items[at], i) &&
      misfits.every((misfit) => misfit === at || misfit === i),
  );
}

function reportUndeclared(context: Context, list: List, head: Word, kind: Signature['kind']): void {
  const { report, names } = context;
  const key = `${kind} ${head.text}`;
  const isReward = key === 'function reward' && REWARD_FLAGS.some((flag) => context.requirements.has(flag));
  if (isReward) markUnsupported(context, 'rewards', head);
  if (!names || isReward || isReported(context, key, head)) return;
  const name = quote(head.text);
  const section = `:${kind}s`;
  const code = kind === 'predicate' ? 'undeclared-predicate' : 'undeclared-function';
  if (key === 'function total-cost' && list.items.length === 1) {
    const message = `${name} is read as the cost of the plan, but other tools need it declared in \`:functions\`.`;
    report.warning(code, head, message, { key, fixes: declareFromUse(context, list, head, section) });
    return;
  }
  // The nearest name would be the predicate itself, and taking it would turn the meaning round.
  const negated = /^(?:[!~¬-]|not[-_])(.+)/.exec(head.text)?.[1];
  if (kind === 'predicate' && negated !== undefined && names.predicates.has(negated)) {
    const meant = `(not (${negated}${context.source.text.slice(head.end, list.end)})`;
    const fixes = [report.replace('Negate it with `not`', list, meant)];
    const message = `The predicate ${name} is not declared. To negate ${quote(negated)}, write ${quote(meant)}.`;
    report.error(code, head, message, { key, fixes });
    return;
  }
  const otherUse = describeOtherUse(context, head.text, kind);
  if (otherUse) {
    report.error(code, head, `${name} ${otherUse}`, { key });
    return;
  }
  const declared: Signature[] = [...(kind === 'predicate' ? names.predicates : names.functions).values()];
  const fitting = declared.filter(({ parameters }) => parameters.length === list.items.length - 1);
  const suggestion = nearest(
    head.text,
    fitting.map((signature) => signature.name),
  );
  const message = `The ${kind} ${name} is not declared in ${context.domain ? "the domain's " : ''}\`${section}\`.`;
  report.error(code, head, message, { key, suggestion, fixes: declareFromUse(context, list, head, section) });
}

function describeOtherUse(
  { names, domain }: Context,
  name: string,
  kind: Signature['kind'],
): string | undefined {
  if (kind === 'function') {
    return names?.predicates.has(name)
      ? 'is a predicate, which is true or false and has no value.'
      : undefined;
  }
  if (names?.functions.has(name)) {
    return 'is a function, not a predicate. Compare its value or assign to it, as in `(= (f) 1)`.';
  }
  if (domain?.actions.has(name))
    return 'is an action, not a predicate. A problem states facts, and the planner picks the actions.';
  if (!names?.types.has(name)) return undefined;
  return `is a type, not a predicate. Give the type where the name is declared: ${quote(`… - ${name}`)}.`;
}

/** A fix that declares a predicate or function with the types of the arguments that it has here. */
function declareFromUse(context: Context, list: List, head: Word, section: string): Fix[] {
  const taken = new Set<string>();
  const types = list.items.slice(1).map((item) => spellTypes(typesOf(context, item) ?? UNTYPED));
  const isTyped = types.some((type) => type !== 'object');
  const parameters = list.items.slice(1).map((item, i) => {
    const own = item.kind === 'variable' ? item.text : `?${/^[a-z]/.exec(types[i])?.[0] ?? 'x'}`;
    const name = taken.has(own) ? `${own}${i + 1}` : own;
    taken.add(name);
    return isTyped ? `${name} - ${types[i]}` : name;
  });
  const text = `(${[head.text, ...parameters].join(' ')})`;
  return declareIn(context.domain ?? context, section, `Declare ${quote(text)}`, text);
}
