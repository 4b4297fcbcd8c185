// Sizes past which grounding is refused. docs/limits.md states them.
import { type Budget, LimitReached } from '../budget';
import { withCommas } from '../syntax/wording';
import type { Rule } from './reachability/datalog';
import { leastSolutionCount } from './reachability/solution-count';
import type { NormalTask, Schema } from './normal-form';
import type { Relation } from './reachability/relation';

const MAX_GROUND_ACTIONS = 3_000_000;

const MAX_ATOMS = 3_000_000;

/** Literals in all formulas, once their quantifiers are expanded. */
export const MAX_EXPANDED_LITERALS = 10_000_000;

/** Throws if there are too many actions or atoms, or if the rule that is firing is about to make too many. */
export function checkSize(
  normal: NormalTask,
  atoms: readonly Relation[],
  actions: readonly Relation[],
  firing: Rule,
  budget: Budget,
): void {
  const growing = actions.indexOf(firing.heads[0].relation);
  const coming = growing < 0 ? 0 : leastSolutionCount(firing, budget);
  if (coming > MAX_GROUND_ACTIONS) throw tooManyActions(normal.schemas[growing], coming);
  if (totalSize(actions) > MAX_GROUND_ACTIONS) {
    const worst = largest(actions);
    throw tooManyActions(normal.schemas[worst], actions[worst].tuples.size);
  }
  if (totalSize(atoms) > MAX_ATOMS) {
    const worst = largest(atoms);
    const culprit = `\`${normal.predicates[worst].name}\` alone has at least ${withCommas(atoms[worst].tuples.size)}`;
    throw new LimitReached(
      'size',
      `The task has more than ${withCommas(MAX_ATOMS)} reachable atoms, which is the limit: ${culprit}.`,
    );
  }
}

function tooManyActions({ name, arity, ranges }: Schema, count: number): LimitReached {
  const possible = ranges.slice(0, arity).reduce((product, { objects }) => product * objects.length, 1);
  const message =
    `The task has more than ${withCommas(MAX_GROUND_ACTIONS)} ground actions, which is the limit: \`${name}\` alone has at ` +
    `least ${withCommas(count)}, of the ${withCommas(possible)} that its types allow. Give it fewer parameters, narrower ` +
    'types, or a static precondition that ties its parameters together.';
  return new LimitReached('size', message, name);
}

function totalSize(relations: readonly Relation[]): number {
  return relations.reduce((sum, { tuples }) => sum + tuples.size, 0);
}

function largest(relations: readonly Relation[]): number {
  return relations.reduce((best, { tuples }, i) => (tuples.size > relations[best].tuples.size ? i : best), 0);
}

/** Adds to a time or memory limit the action that has the most instances so far. */
export function blameLargest(
  limit: LimitReached,
  { schemas }: NormalTask,
  actions: readonly Relation[],
): LimitReached {
  if (totalSize(actions) === 0) return limit;
  const worst = largest(actions);
  const { name } = schemas[worst];
  const cause = `Grounding had found ${withCommas(actions[worst].tuples.size)} instances of \`${name}\` by then.`;
  return new LimitReached(limit.kind, `${limit.message} ${cause}`, name);
}
