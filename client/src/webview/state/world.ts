import type { InitialState } from '../../../../server/src/protocol';
import { groupBy } from '../page/group';
import { words } from '../page/wording';
import type { FromPage } from '../messages';

/** One state of a task, to be pictured beside the goal. */
export interface World {
  readonly task: InitialState;
  /** "Initial state", "After step 3". */
  readonly title: string;
  readonly facts: ReadonlySet<string>;
  readonly values: ReadonlyMap<string, number>;
  /** The facts and numbers that the last step changed. */
  readonly changed: ReadonlySet<string>;
}

export function initialWorld(task: InitialState): World {
  return {
    task,
    title: 'Initial state',
    facts: new Set(task.facts.map(({ text }) => text)),
    values: new Map(task.values.map(({ text, value }) => [text, value])),
    changed: new Set(),
  };
}

export function spell(name: string, args: readonly string[]): string {
  return `(${[name, ...args].join(' ')})`;
}

export function argumentsOf(text: string): string[] {
  return words(text).slice(1);
}

export function byName(texts: Iterable<string>): Map<string, string[]> {
  return groupBy([...texts], (text) => words(text)[0]);
}

/** For each atom that the goal names, whether it must hold or must not. */
export function wantedAtoms({ goals }: InitialState): Map<string, boolean> {
  return new Map(goals.flatMap(({ literal }) => (literal ? [[literal.atom, literal.isPositive]] : [])));
}

/**
 * Each object's declared type. An untyped domain says `(truck t1)` instead, so there the first
 * property that never changes stands for the type.
 */
export function kindsOf({ objects, predicates, facts }: InitialState): Map<string, string> {
  const stated = new Set(facts.map(({ text }) => text));
  const marks = predicates.filter(({ isStatic, parameters }) => isStatic && parameters.length === 1);
  const markOf = (object: string): string | undefined =>
    marks.find(({ name }) => stated.has(spell(name, [object])))?.name;
  return new Map(objects.map(({ name, type }) => [name, type === 'object' ? (markOf(name) ?? type) : type]));
}

export function revealing({ file }: InitialState, span: { start: number; end: number }): FromPage {
  return { type: 'reveal', place: { file, ...span } };
}
