import type { IdLists } from '../../collections/id-lists';
import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import { operatorOf, componentsOf } from '../../graph/components';
import type { Grounding } from '../../ground/ground';
import { FactKind, type Operators } from '../../ground/ground-task';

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

  /** Of the components that add the fact at its own level, the one whose preconditions come earliest. */
  first(fact: number): number | undefined {
    const { factLevels, operatorLevels } = this.graph;
    const difficulty = (component: number): number =>
      this.components.preconditions.of(component).reduce((sum, needed) => sum + factLevels[needed], 0);
    return this.of(fact)
      .filter((component) => operatorLevels[component] === factLevels[fact])
      .sort((a, b) => difficulty(a) - difficulty(b))
      .at(0);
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
