import type { Condition, Term } from '../../model/task';
import { byInstance, type Candidate, countedIn, instanceOf } from '../candidate';
import { isSameList, isSamePattern } from '../ranges';
import { type Mention, type Schemas } from '../schemas';

/** Whether the goal or an action asks for two atoms of one instance. The author then means there to be several. */
export function asksForTwo(schemas: Schemas, candidate: Candidate): boolean {
  const goals = byInstance(candidate, schemas.goal.needs);
  if ([...goals.values()].some(({ length }) => length > 1)) return true;
  if (asksForAll(schemas.task.problem.goal, candidate, [])) return true;
  return schemas.needing(candidate.parts.keys()).some((schema) => {
    const own = schema.needs.filter(({ predicate }) => candidate.parts.has(predicate));
    const isConcerned = (need: Mention): boolean =>
      (instanceOf(candidate, need) ?? []).every((term, i) =>
        schemas.ranges.overlap(schemas.rangeOf(term, schema, schema), candidate.ranges[i]),
      );
    const clash = (a: Mention, b: Mention): boolean =>
      a.moment === b.moment &&
      !isSamePattern(a, b) &&
      isSameList(instanceOf(candidate, a) ?? [], instanceOf(candidate, b) ?? []);
    return own.some((need, i) => own.slice(0, i).some((other) => clash(need, other)) && isConcerned(need));
  });
}

/** As `(forall (?f - field) (burning ?f))` does. `quantified` are the variables of the `forall`s around the condition. */
function asksForAll(condition: Condition, candidate: Candidate, quantified: readonly Term[]): boolean {
  switch (condition.kind) {
    case 'atom':
      return (
        candidate.parts.has(condition.predicate) &&
        countedIn(candidate, condition).some((term) => quantified.includes(term))
      );
    case 'and':
    case 'or':
      return condition.operands.some((operand) => asksForAll(operand, candidate, quantified));
    case 'forall':
      return asksForAll(condition.body, candidate, [
        ...quantified,
        ...condition.variables.map(({ name }) => name),
      ]);
    default:
      return false;
  }
}
