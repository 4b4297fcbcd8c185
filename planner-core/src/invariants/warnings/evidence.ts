import { byInstance, type Candidate, instanceOf } from '../candidate';
import { isSameList, isSamePattern } from '../ranges';
import { conditionsOf, type Mention, type Schemas } from '../schemas';

/** Whether the goal or an action asks for two atoms of one instance. The author then means there to be several. */
export function asksForTwo(schemas: Schemas, candidate: Candidate): boolean {
  const goals = byInstance(candidate, conditionsOf(schemas.task.problem.goal, 'end').needs);
  if ([...goals.values()].some(({ length }) => length > 1)) return true;
  return schemas.all.some((schema) => {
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
