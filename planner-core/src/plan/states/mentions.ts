import { bind, valuesOf, type Binding } from '../../model/binding';
import { functionTermsOf, isVariable, spell } from '../../model/task';
import type { Comparison, Condition, Expression, Term } from '../../model/task';
import type { TermInstance } from './instances';
import type { TaskIndex } from './task-index';

export type TermKind = 'atom' | 'fluent';

/**
 * Numbers the atoms and fluents that conditions mention, be it in a branch that does not matter or in the
 * definition of a derived predicate. This is what PDDL 2.1 and VAL take an action to read.
 *
 * A quantifier is not written out. It mentions a pattern such as `(done ?job)`, which gets a number of its own,
 * and a write to `(done j1)` touches that pattern too. So all mentions must be in before writes are looked up.
 */
export class Mentions {
  private readonly variables = new Map<string, number>();
  /** For a predicate or function, the shapes of its patterns: a wildcard at some places, and `.` at the rest. */
  private readonly shapes = new Map<string, Map<string, readonly Term[]>>();
  private readonly ofDerived = new Map<string, ReadonlySet<number>>();

  constructor(private readonly index: TaskIndex) {}

  get count(): number {
    return this.variables.size;
  }

  inCondition(condition: Condition, binding: Binding, found: Set<number>): Set<number> {
    this.walk(condition, binding, found, (predicate, terms) => {
      for (const variable of this.behind(predicate, terms)) found.add(variable);
    });
    return found;
  }

  inExpression(expression: Expression | Comparison, binding: Binding, found: Set<number>): Set<number> {
    for (const { name, terms } of functionTermsOf(expression)) {
      if (this.index.updated.has(name)) found.add(this.mention('fluent', name, valuesOf(terms, binding)));
    }
    return found;
  }

  variableOf(kind: TermKind, text: string): number {
    const key = `${kind} ${text}`;
    let variable = this.variables.get(key);
    if (variable === undefined) this.variables.set(key, (variable = this.variables.size));
    return variable;
  }

  /** The patterns mentioned so far that an atom or a fluent fits. */
  patternsOf(kind: TermKind, { name, args }: TermInstance): number[] {
    const patterns: number[] = [];
    for (const shape of this.shapes.get(`${kind} ${name}`)?.values() ?? []) {
      const fits = (term: Term, i: number): boolean =>
        !isVariable(term) || this.index.objectsOf(term.split('?').slice(1)).has(args[i]);
      if (!shape.every(fits)) continue;
      const terms = shape.map((term, i) => (isVariable(term) ? term : args[i]));
      const pattern = this.variables.get(`${kind} ${spell(name, terms)}`);
      if (pattern !== undefined) patterns.push(pattern);
    }
    return patterns;
  }

  private mention(kind: TermKind, name: string, terms: readonly Term[]): number {
    if (terms.some(isVariable)) {
      const shape = terms.map((term) => (isVariable(term) ? term : '.'));
      const key = `${kind} ${name}`;
      this.shapes.set(key, (this.shapes.get(key) ?? new Map<string, Term[]>()).set(shape.join(' '), shape));
    }
    return this.variableOf(kind, spell(name, terms));
  }

  /** What the definition of a derived atom mentions, and the definitions of the derived atoms in it. */
  private behind(predicate: string, terms: readonly Term[]): ReadonlySet<number> {
    const text = spell(predicate, terms);
    const known = this.ofDerived.get(text);
    if (known) return known;
    const found = new Set<number>();
    const derived = new Map([[text, { predicate, terms }]]);
    // This loop also reaches the atoms that it adds.
    for (const atom of derived.values()) {
      for (const { parameters, body } of this.index.rules.get(atom.predicate) ?? []) {
        this.walk(body, bind(parameters, atom.terms), found, (predicate, terms) =>
          derived.set(spell(predicate, terms), { predicate, terms }),
        );
      }
    }
    this.ofDerived.set(text, found);
    return found;
  }

  private walk(
    condition: Condition,
    binding: Binding,
    found: Set<number>,
    onDerived: (predicate: string, terms: readonly Term[]) => void,
  ): void {
    if (condition.kind === 'atom') {
      const [{ predicate }, terms] = [condition, valuesOf(condition.terms, binding)];
      if (this.index.rules.has(predicate)) onDerived(predicate, terms);
      else if (!this.index.isStatic(predicate)) found.add(this.mention('atom', predicate, terms));
    } else if (condition.kind === 'compare') {
      this.inExpression(condition, binding, found);
    } else if (condition.kind === 'not') {
      this.walk(condition.operand, binding, found, onDerived);
    } else if ('operands' in condition) {
      for (const operand of condition.operands) this.walk(operand, binding, found, onDerived);
    } else if ('variables' in condition) {
      const wildcards = condition.variables.map(({ types }) => `?${types.join('?')}`);
      this.walk(condition.body, bind(condition.variables, wildcards, binding), found, onDerived);
    }
  }
}
