import { IdLists } from '../collections/id-lists';
import { FactKind, type GroundTask } from './ground-task';
import { NumericRelevance } from './numbers/numeric-relevance';
import { partOf, type Selection, type Subtask } from './subtask';

/**
 * The part of a task that can help towards its goal, or lower its metric if it has one. Sequential plans of the part
 * are plans of the whole with the same value. Its shortest plan is as short, and its best as good.
 */
export function relevantPart(task: GroundTask): Subtask {
  return partOf(task, findRelevant(task));
}

/** Walks back from the goal. Outside STRIPS a fact may matter by being false, so its deleters count too. */
function findRelevant(task: GroundTask): Selection {
  const { factCount, effects, axioms } = task;
  const isAdl = task.features.has('adl');
  const isNeeded = new Uint8Array(factCount);
  const isUseful = new Uint8Array(task.operatorCount);
  const pending: number[] = [];
  const need = (fact: number): void => {
    if (isNeeded[fact] === 0) pending.push(fact);
    isNeeded[fact] = 1;
  };
  const forEach = ({ starts, ids }: IdLists, list: number, visit: (id: number) => void): void => {
    for (let i = starts[list]; i < starts[list + 1]; i++) visit(ids[i]);
  };
  const numeric = new NumericRelevance(task);
  const use = (operator: number): void => {
    if (isUseful[operator] === 1) return;
    isUseful[operator] = 1;
    numeric.useOperator(operator);
    forEach(task.preconditions, operator, need);
    for (let e = effects.firstOf[operator]; e < effects.firstOf[operator + 1]; e++)
      forEach(effects.preconditions, e, need);
  };
  const useEffect = (effect: number): void => use(effects.owners[effect]);
  const causes: [IdLists, (id: number) => void][] = [[task.adds.invert(factCount), use]];
  if (isAdl) {
    const heads = IdLists.from(Array.from(axioms.heads, (head) => [head]));
    causes.push(
      [task.deletes.invert(factCount), use],
      [effects.adds.invert(factCount), useEffect],
      [effects.deletes.invert(factCount), useEffect],
      [heads.invert(factCount), (axiom) => forEach(axioms.bodies, axiom, need)],
    );
  }
  for (const goal of task.goals) goal.forEach(need);
  do {
    for (const operator of numeric.takeUseful()) use(operator);
    for (let fact = pending.pop(); fact !== undefined; fact = pending.pop()) {
      const isNegation =
        task.kinds[fact] === FactKind.negated || task.kinds[fact] === FactKind.negatedDerived;
      if (isAdl && isNegation) need(task.opposites[fact]);
      if (task.kinds[fact] === FactKind.comparison) numeric.needComparison(fact);
      for (const [lists, visit] of causes) forEach(lists, fact, visit);
    }
  } while (numeric.hasUseful);
  return { isNeeded, isUseful, isRead: numeric.isRead };
}
