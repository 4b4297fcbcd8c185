import type { Condition, Expression, Task } from '../../model/task';
import { partsOf } from './formulas';

/** What is known of a task's predicates and functions before grounding. */
export class Statics {
  private readonly changingPredicates = new Set<string>();
  private readonly changingFunctions = new Set<string>();
  private readonly notAllPositive = new Set<string>();

  constructor({ domain, problem }: Task) {
    const effects = [
      ...domain.actions.map(({ effect }) => effect),
      ...domain.durativeActions.flatMap(({ atStart, atEnd }) => [atStart.effect, atEnd.effect]),
      ...problem.timedLiterals.map(({ effect }) => effect),
    ];
    for (const effect of effects) {
      for (const part of partsOf(effect)) {
        if (part.kind === 'numeric') this.changingFunctions.add(part.target.name);
        if (part.kind === 'add' || part.kind === 'delete') this.changingPredicates.add(part.atom.predicate);
      }
    }
    for (const { predicate } of domain.derivations) this.changingPredicates.add(predicate);
    for (const { name, value } of problem.initialValues) if (value <= 0) this.notAllPositive.add(name);
  }

  /** Whether it has the same value in every state. */
  isStatic(formula: Condition | Expression): boolean {
    return [...partsOf(formula)].every(
      (part) =>
        part.kind !== 'duration' &&
        !(part.kind === 'atom' && this.changingPredicates.has(part.predicate)) &&
        !(part.kind === 'function' && this.changingFunctions.has(part.name)),
    );
  }

  /** Whether it is surely above 0 wherever it is defined. */
  isPositive(expression: Expression): boolean {
    switch (expression.kind) {
      case 'number':
        return expression.value > 0;
      case 'function':
        return !this.changingFunctions.has(expression.name) && !this.notAllPositive.has(expression.name);
      case 'arithmetic':
        return (
          expression.operator !== '-' && expression.operands.every((operand) => this.isPositive(operand))
        );
      default:
        return false;
    }
  }
}
