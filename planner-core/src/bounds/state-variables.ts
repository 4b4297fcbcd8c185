import type { Budget } from '../budget';
import type { IdLists } from '../collections/id-lists';
import type { GroundTask } from '../ground/ground-task';
import type { Work } from '../work';

/** Facts of which at most one ever holds, such as the places of a truck. */
export interface StateVariable {
  readonly values: ReadonlySet<number>;
  readonly start: number | undefined;
  /** The same for variables that have the same predicates and are changed by the same actions. No proof rests on it. */
  readonly kind: string;
}

/**
 * Finds state variables of a task without conditional effects. The proof is by induction: at most one holds at the start, and an operator that adds one
 * adds no second, and consumes one, which is to say that it needs and deletes it.
 */
export function* findStateVariables(task: GroundTask, budget: Budget): Work<StateVariable[]> {
  const achievers = task.adds.invert(task.factCount);
  const init = new Set(task.init);
  const covered = new Set<number>();
  const variables: StateVariable[] = [];
  for (const seed of new Set([...task.init, ...task.goals.flat()])) {
    if (covered.has(seed)) continue;
    const values = growFrom(seed, task, achievers, budget);
    yield;
    if (!values || values.length < 2) continue;
    const atStart = values.filter((fact) => init.has(fact));
    if (atStart.length > 1) continue;
    variables.push({ values: new Set(values), start: atStart.at(0), kind: kindOf(values, task, achievers) });
    for (const fact of values) covered.add(fact);
  }
  return variables;
}

/** Takes in a consumed fact for each achiever that consumes no value yet. Gives nothing if the proof fails. */
function growFrom(seed: number, task: GroundTask, achievers: IdLists, budget: Budget): number[] | undefined {
  const values = new Set([seed]);
  const predicate = headOf(task.factName(seed));
  const isValue = (fact: number): boolean => values.has(fact);
  const seen = new Set<number>();
  /** What the achievers consume that leave a choice. They wait, since a later value may settle it. */
  const choices: number[][] = [];
  const open = [seed];
  const takeOneOf = (consumed: readonly number[]): void => {
    if (consumed.some(isValue)) return;
    // A flight consumes both a place and a fuel level, and only the one that is like the seed can be right.
    const likeSeed =
      consumed.length > 1 ? consumed.find((fact) => headOf(task.factName(fact)) === predicate) : undefined;
    const value = likeSeed ?? consumed[0];
    values.add(value);
    open.push(value);
  };
  for (let value = open.pop(); value !== undefined; value = open.pop()) {
    budget.spend(20 * achievers.sizeOf(value));
    for (const operator of achievers.of(value)) {
      // It has been met as the achiever of another value, so it adds two.
      if (seen.has(operator)) return undefined;
      seen.add(operator);
      if (consumesOneOf(values, operator, task)) continue;
      const consumed = task.preconditions.of(operator).filter((fact) => task.deletes.has(operator, fact));
      if (consumed.length === 0) return undefined;
      if (consumed.length === 1) takeOneOf(consumed);
      else choices.push(consumed);
    }
    while (open.length === 0 && choices.length > 0) takeOneOf(choices.pop() ?? []);
  }
  return [...values];
}

/** Nearly all achievers do, so this is tested without building the list of what they consume. */
function consumesOneOf(
  values: ReadonlySet<number>,
  operator: number,
  { preconditions, deletes }: GroundTask,
): boolean {
  for (let i = deletes.starts[operator]; i < deletes.starts[operator + 1]; i++)
    if (values.has(deletes.ids[i]) && preconditions.has(operator, deletes.ids[i])) return true;
  return false;
}

function kindOf(values: readonly number[], task: GroundTask, { starts, ids }: IdLists): string {
  const names = values
    .filter((value) => starts[value] < starts[value + 1])
    .map((value) => headOf(task.factName(value)) + headOf(task.operatorName(ids[starts[value]])));
  return [...new Set(names)].sort().join();
}

function headOf(name: string): string {
  return name.split(' ', 1)[0];
}
