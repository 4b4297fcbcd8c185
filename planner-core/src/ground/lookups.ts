import { spell } from '../model/task';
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
  /** `undefined` for a fact that only names a disjunction. */
  atomOf(fact: number): { predicate: string; args: string[]; negated: boolean } | undefined;
  /** An atom's fact; `true` for a static atom of `:init`; `false` for an atom that nothing can make true. */
  findAtom(predicate: string, args: readonly string[]): number | boolean;
}

export interface Origins {
  readonly normal: NormalTask;
  readonly reachable: Reachable;
  readonly atoms: Numbering;
  readonly actions: Numbering;
}

export function lookups(
  { normal, reachable, atoms, actions }: Origins,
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
  let schemaIds: Map<string, number> | undefined;
  return {
    schemaOf,
    argumentsOf,
    atomOf,
    operatorName: (operator) => spell(normal.schemas[schemaOf(operator)].name, argumentsOf(operator)),
    factName(fact) {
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
    findAction(name, args) {
      const schema = (schemaIds ??= new Map(normal.schemas.map((each, id) => [each.name, id]))).get(name);
      if (schema === undefined) return -1;
      const tuple = findTuple(reachable.actions[schema], args);
      return tuple < 0 ? -1 : actions.firsts[schema] + tuple;
    },
  };
}
