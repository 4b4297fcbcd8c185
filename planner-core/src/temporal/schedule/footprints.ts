import { append } from '../../collections/multimap';
import { FactKind, type GroundTask } from '../../ground/ground-task';
import { variablesOf } from '../../ground/numbers/expression';
import { isAdditive, type Update } from '../../ground/numbers/numbers';
import type { TemporalTask } from '../temporal-task';

/** Two events may share an instant if they use an atom or a number in the same way, unless that is `exclusive`. */
export const Use = { read: 0, add: 1, delete: 2, adjust: 3, exclusive: 4 } as const;

/** A "variable" here is an atom, by its fact, or a number, by its place after all facts. */
export interface Access {
  readonly variable: number;
  readonly use: number;
}

/** What each start, end and `over all` condition may read or change, whichever copy runs and whichever effects fire. */
export class Footprints {
  readonly variableCount: number;
  /** Marks the variables that some `over all` condition reads. */
  readonly isHeld: Uint8Array;
  private readonly ground: GroundTask;
  private readonly known = new Map<number, readonly Access[]>();
  private readonly behind: (readonly number[] | undefined)[] = [];
  private readonly axiomsOf = new Map<number, number[]>();

  /** If `isSerial`, every event also uses one last variable, so that no two share an instant. */
  constructor(
    { ground, actions }: TemporalTask,
    private readonly isSerial = false,
  ) {
    this.ground = ground;
    this.variableCount = ground.factCount + (ground.numbers?.initial.length ?? 0) + 1;
    ground.axioms.heads.forEach((head, axiom) => append(this.axiomsOf, head, axiom));
    for (const { fact, left, right } of ground.numbers?.comparisons ?? [])
      this.behind[fact] = variablesOf(left, right).map((variable) => ground.factCount + variable);
    for (const { running, held } of actions)
      for (const fact of [running, held]) if (fact >= 0) this.behind[fact] = [];
    this.isHeld = new Uint8Array(this.variableCount);
    for (const { holds } of actions)
      for (const hold of holds) for (const variable of this.readBy(hold)) this.isHeld[variable] = 1;
  }

  /** For the copies of one part of an action. */
  of(operators: readonly number[]): readonly Access[] {
    if (operators.length === 0) return [];
    let accesses = this.known.get(operators[0]);
    if (!accesses) this.known.set(operators[0], (accesses = this.collect(operators)));
    return accesses;
  }

  /** The variables on which a fact depends. */
  variablesBehind(fact: number): readonly number[] {
    return (this.behind[fact] ??= this.unfold(fact));
  }

  private collect(operators: readonly number[]): Access[] {
    const { ground } = this;
    const { effects, numbers, kinds } = ground;
    const uses = new Map<number, number>();
    const note = (variable: number, use: number): void =>
      void uses.set(variable, (uses.get(variable) ?? use) === use ? use : Use.exclusive);
    const noteAtoms = (facts: readonly number[], use: number): void => {
      for (const fact of facts)
        if (kinds[fact] === FactKind.basic)
          for (const variable of this.variablesBehind(fact)) note(variable, use);
    };
    const noteUpdates = (updates: readonly Update[] = []): void => {
      for (const update of updates) {
        note(ground.factCount + update.variable, isAdditive(update) ? Use.adjust : Use.exclusive);
        for (const variable of variablesOf(update.amount)) note(ground.factCount + variable, Use.read);
      }
    };
    for (const operator of operators) {
      for (const variable of this.readBy(operator)) note(variable, Use.read);
      noteAtoms(ground.adds.of(operator), Use.add);
      noteAtoms(ground.deletes.of(operator), Use.delete);
      noteUpdates(numbers?.ofOperators[operator]);
      for (let effect = effects.firstOf[operator]; effect < effects.firstOf[operator + 1]; effect++) {
        noteAtoms(effects.adds.of(effect), Use.add);
        noteAtoms(effects.deletes.of(effect), Use.delete);
        noteUpdates(numbers?.ofEffects[effect]);
      }
    }
    if (this.isSerial) note(this.variableCount - 1, Use.exclusive);
    return Array.from(uses, ([variable, use]) => ({ variable, use }));
  }

  /** By its conditions and those of its effects, and by its costs. */
  private readBy(operator: number): number[] {
    const { preconditions, effects, metric, factCount } = this.ground;
    const facts = preconditions.of(operator);
    const costs = metric?.kind === 'costs' ? [metric.ofOperators[operator]] : [];
    for (let effect = effects.firstOf[operator]; effect < effects.firstOf[operator + 1]; effect++) {
      facts.push(...effects.preconditions.of(effect));
      if (metric?.kind === 'costs') costs.push(metric.ofEffects[effect]);
    }
    const inCosts = variablesOf(...costs).map((variable) => factCount + variable);
    return [...facts.flatMap((fact) => this.variablesBehind(fact)), ...inCosts];
  }

  private unfold(first: number): number[] {
    const { kinds, opposites, axioms } = this.ground;
    const variables = new Set<number>();
    const facts = new Set([first]);
    for (const fact of facts) {
      const known = this.behind[fact];
      if (known) for (const variable of known) variables.add(variable);
      else if (kinds[fact] === FactKind.basic) variables.add(fact);
      else if (kinds[fact] !== FactKind.derived) facts.add(opposites[fact]);
      else
        for (const axiom of this.axiomsOf.get(fact) ?? [])
          for (const need of axioms.bodies.of(axiom)) facts.add(need);
    }
    return [...variables];
  }
}
