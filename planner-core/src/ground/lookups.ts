import type { Binding } from '../model/binding';
import { type Comparison, type Expression, spell } from '../model/task';
import type { ComparisonAtoms } from './numbers/comparison-atoms';
import { type GroundExpression, replaceVariables } from './numbers/expression';
import { OPPOSITE, spellComparison } from './numbers/numbers';
import type { Terms } from './numbers/terms';
import type { Facts } from './operators/facts';
import type { NormalTask } from './normal-form';
import type { Numbering } from './reachability/numbering';
import type { Reachable } from './reachability/reachability';
import type { Relation } from './reachability/relation';

/** The way between the ground task's integers and the model's names. */
export interface Lookups {
  factName(fact: number): string;
  operatorName(operator: number): string;
  /** The ground action with this name and these arguments, or -1 if it is out of reach. */
  findAction(name: string, args: readonly string[]): number;
  /** An index into the domain's actions. */
  schemaOf(operator: number): number;
  argumentsOf(operator: number): string[];
  /** `undefined` for a comparison, and for a fact that only names a disjunction. */
  atomOf(fact: number): { predicate: string; args: string[]; negated: boolean } | undefined;
  /** An atom's fact; `true` for a static atom of `:init`; `false` for an atom that nothing can make true. */
  findAtom(predicate: string, args: readonly string[]): number | boolean;
  /** A function term's variable, or -1 if no reachable action changes it or nothing reads it. */
  findVariable(name: string, args: readonly string[]): number;
  /** An expression of the model, over the task's variables. A term that changes but is not among them is NaN. */
  findExpression(expression: Expression, binding?: Binding): GroundExpression;
  /**
   * The fact of a comparison or of its negation; whether it holds, if that never changes; `undefined` if no
   * condition of the ground task has it.
   */
  findComparison(comparison: Comparison, binding?: Binding, negated?: boolean): number | boolean | undefined;
}

export interface Origins {
  readonly normal: NormalTask;
  readonly reachable: Reachable;
  readonly atoms: Numbering;
  readonly actions: Numbering;
  readonly terms: Terms;
  readonly comparisons: ComparisonAtoms;
}

export function lookups(
  { normal, reachable, atoms, actions, terms, comparisons }: Origins,
  facts: Facts,
  actionIds: Int32Array,
): Lookups {
  const schemaOf = (operator: number): number => actions.relationOf(actionIds[operator]);
  const argumentsOf = (operator: number): string[] =>
    actions.decode(actionIds[operator], normal.objects).args;
  const atomOf: Lookups['atomOf'] = (fact) => {
    const negated = fact >= facts.atomCount;
    const atom = negated ? facts.negatedAtoms[fact - facts.atomCount] : fact;
    if (atom >= atoms.count) return undefined;
    const { relation, args } = atoms.decode(atom, normal.objects);
    return { predicate: normal.predicates[relation].name, args, negated };
  };
  const findTuple = ({ tuples }: Relation, args: readonly string[]): number =>
    tuples.find(new Int32Array(args.map((arg) => normal.objectIds.get(arg) ?? -1)));
  const findExpression: Lookups['findExpression'] = (expression, binding) =>
    replaceVariables(
      terms.ground(normal.closedExpression(expression, binding), new Int32Array(0)),
      (variable) => (variable < terms.variableCount ? { variable } : NaN),
    );
  let schemaIds: Map<string, number> | undefined;
  return {
    schemaOf,
    argumentsOf,
    atomOf,
    findExpression,
    operatorName: (operator) => spell(normal.schemas[schemaOf(operator)].name, argumentsOf(operator)),
    factName(fact) {
      const comparison = comparisons.of(facts.literalOf(fact));
      if (comparison) return spellComparison(comparison, (variable) => terms.nameOf(variable));
      const atom = atomOf(fact);
      if (!atom) return '(or …)';
      const text = spell(atom.predicate, atom.args);
      return atom.negated ? `(not ${text})` : text;
    },
    findAtom(name, args) {
      const predicate = normal.predicateIds.get(name);
      if (predicate === undefined) return false;
      const tuple = findTuple(reachable.atoms[predicate], args);
      return (
        tuple >= 0 && (normal.predicates[predicate].role === 'static' || atoms.firsts[predicate] + tuple)
      );
    },
    findVariable(name, args) {
      const id = normal.functions.findIndex((each) => each.name === name && each.role === 'state');
      const objects = args.map((arg) => normal.objectIds.get(arg) ?? -1);
      return id < 0 || objects.includes(-1)
        ? -1
        : terms.idOf({ function: id, args: objects }, new Int32Array(0));
    },
    findComparison({ comparator, left, right }, binding, negated) {
      const sides = [findExpression(left, binding), findExpression(right, binding)] as const;
      const literal = comparisons.find(negated ? OPPOSITE[comparator] : comparator, ...sides);
      if (typeof literal !== 'number') return literal;
      return facts.find(literal) < 0 ? undefined : facts.find(literal);
    },
    findAction(name, args) {
      const schema = (schemaIds ??= new Map(normal.schemas.map((each, id) => [each.name, id]))).get(name);
      if (schema === undefined) return -1;
      const tuple = findTuple(reachable.actions[schema], args);
      return tuple < 0 ? -1 : actions.firsts[schema] + tuple;
    },
  };
}
