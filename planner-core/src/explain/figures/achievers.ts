import type { IdLists } from '../../collections/id-lists';
import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import { operatorOf, componentsOf } from '../../graph/components';
import type { Grounding } from '../../ground/ground';
import { FactKind, type Operators } from '../../ground/ground-task';
import { calculation, variablesOf } from '../../ground/numbers/expression';
import { linearOf } from '../../ground/numbers/linear';
import { isAdditive, type Update } from '../../ground/numbers/numbers';
import { shiftOf } from '../../numeric/interval';

/** What puts each fact into the planning graph. A component is an operator or one of its conditional effects. */
export class Achievers {
  readonly components: Operators;
  private readonly adders: IdLists;
  private proofs?: Map<number, number>;

  constructor(
    readonly ground: Grounding,
    readonly graph: PlanningGraph,
  ) {
    this.components = componentsOf(ground);
    this.adders = this.components.adds.invert(ground.factCount);
  }

  /** The components in the graph that add the fact, the earliest first. */
  of(fact: number): number[] {
    const levels = this.graph.operatorLevels;
    return this.adders
      .of(fact)
      .filter((component) => levels[component] !== NEVER)
      .sort((a, b) => levels[a] - levels[b]);
  }

  /** Of the components that add the fact first, the one whose preconditions come earliest. */
  first(fact: number): number | undefined {
    const { factLevels, operatorLevels } = this.graph;
    if (this.ground.kinds[fact] === FactKind.comparison) return this.firstToMove(fact);
    const difficulty = (component: number): number =>
      this.components.preconditions.of(component).reduce((sum, needed) => sum + factLevels[needed], 0);
    const adders = factLevels[fact] === 0 ? [] : this.of(fact);
    return adders
      .filter((component) => operatorLevels[component] === operatorLevels[adders[0]])
      .sort((a, b) => difficulty(a) - difficulty(b))
      .at(0);
  }

  /** The components in the graph that change a variable of the comparison, and not surely the wrong way. */
  moversOf(fact: number): number[] {
    const { comparisons = [], ofOperators = [], ofEffects = [] } = this.ground.numbers ?? {};
    const comparison = comparisons.find((one) => one.fact === fact);
    if (!comparison) return [];
    const { comparator, left, right } = comparison;
    const variables = variablesOf(left, right);
    const weights = linearOf(calculation('-', left, right))?.weights;
    const sign = comparator.startsWith('>') ? 1 : comparator.startsWith('<') ? -1 : 0;
    const helps = (update: Update): boolean => {
      const shift = isAdditive(update) ? shiftOf(update) : undefined;
      const isUnset = Number.isNaN(this.ground.numbers?.initial[update.variable]);
      const gain =
        typeof shift === 'number' && !isUnset ? sign * shift * (weights?.get(update.variable) ?? 0) : 0;
      return variables.includes(update.variable) && gain >= 0;
    };
    return [...ofOperators, ...ofEffects].flatMap((updates, component) =>
      this.graph.operatorLevels[component] !== NEVER && updates.some(helps) ? [component] : [],
    );
  }

  /** The facts from which a derived fact first follows. None of them rests on the fact itself. */
  premisesOf(fact: number): number[] {
    if (this.ground.kinds[fact] !== FactKind.derived) return [];
    const axiom = (this.proofs ??= this.findProofs()).get(fact);
    return axiom === undefined ? [] : this.ground.axioms.bodies.of(axiom);
  }

  nameOf(component: number): string {
    return this.ground.operatorName(operatorOf(this.ground, component));
  }

  /** Whether the fact is false after the component. */
  removes(component: number, fact: number): boolean {
    const { adds, deletes } = this.components;
    return (
      deletes.has(component, fact) &&
      !adds.has(component, fact) &&
      !adds.has(operatorOf(this.ground, component), fact)
    );
  }

  private firstToMove(fact: number): number | undefined {
    const { factLevels, operatorLevels } = this.graph;
    const movers = factLevels[fact] === 0 ? [] : this.moversOf(fact);
    const first = movers.sort((a, b) => operatorLevels[a] - operatorLevels[b]).at(0);
    return first !== undefined && operatorLevels[first] <= factLevels[fact] ? first : undefined;
  }

  private findProofs(): Map<number, number> {
    const { ground, graph } = this;
    const { heads, bodies } = ground.axioms;
    const users = bodies.invert(ground.factCount);
    const proofs = new Map<number, number>();
    const queue = Array.from(heads.keys());
    for (const axiom of queue) {
      const [head, body] = [heads[axiom], bodies.of(axiom)];
      if (
        proofs.has(head) ||
        body.some((fact) => ground.kinds[fact] === FactKind.derived && !proofs.has(fact))
      )
        continue;
      if (graph.factLevels[head] === NEVER || graph.setLevel(body) > graph.factLevels[head]) continue;
      proofs.set(head, axiom);
      for (const user of users.of(head)) queue.push(user);
    }
    return proofs;
  }
}
