import type { IdLists } from '../../collections/id-lists';
import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import { operatorOf, unitsOf } from '../../graph/units';
import type { Grounding } from '../../ground/ground';
import { FactKind, type Operators } from '../../ground/ground-task';

/** What puts each fact into the planning graph. A unit is an operator or one of its conditional effects. */
export class Achievers {
  readonly units: Operators;
  private readonly adders: IdLists;
  private proofs?: Map<number, number>;

  constructor(
    readonly ground: Grounding,
    readonly graph: PlanningGraph,
  ) {
    this.units = unitsOf(ground);
    this.adders = this.units.adds.invert(ground.factCount);
  }

  /** The units in the graph that add the fact, the earliest first. */
  of(fact: number): number[] {
    const levels = this.graph.operatorLevels;
    return this.adders
      .of(fact)
      .filter((unit) => levels[unit] !== NEVER)
      .sort((a, b) => levels[a] - levels[b]);
  }

  /** Of the units that add the fact at its own level, the one whose preconditions come earliest. */
  first(fact: number): number | undefined {
    const { factLevels, operatorLevels } = this.graph;
    const difficulty = (unit: number): number =>
      this.units.preconditions.of(unit).reduce((sum, needed) => sum + factLevels[needed], 0);
    return this.of(fact)
      .filter((unit) => operatorLevels[unit] === factLevels[fact])
      .sort((a, b) => difficulty(a) - difficulty(b))
      .at(0);
  }

  /** The facts from which a derived fact first follows. None of them rests on the fact itself. */
  premisesOf(fact: number): number[] {
    if (this.ground.kinds[fact] !== FactKind.derived) return [];
    const axiom = (this.proofs ??= this.findProofs()).get(fact);
    return axiom === undefined ? [] : this.ground.axioms.bodies.of(axiom);
  }

  nameOf(unit: number): string {
    return this.ground.operatorName(operatorOf(this.ground, unit));
  }

  /** Whether the fact is false after the unit. */
  removes(unit: number, fact: number): boolean {
    const { adds, deletes } = this.units;
    return deletes.has(unit, fact) && !adds.has(unit, fact) && !adds.has(operatorOf(this.ground, unit), fact);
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
