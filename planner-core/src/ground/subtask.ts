import type { IdLists } from '../collections/id-lists';
import { FactKind, firstsOf, type GroundTask } from './ground-task';
import { type GroundExpression, replaceVariables } from './numbers/expression';
import type { Update } from './numbers/numbers';

export interface Subtask extends GroundTask {
  /** For each operator, in rising order, its number in the task that this is a part of. */
  readonly origins: Int32Array;
}

/** Marks on the operators to keep, and on the facts and variables that they, the goal or the metric need. */
export interface Selection {
  readonly isNeeded: Uint8Array;
  readonly isUseful: Uint8Array;
  readonly isRead?: Uint8Array;
}

export function partOf(
  task: GroundTask,
  { isNeeded, isUseful, isRead = new Uint8Array(0) }: Selection,
): Subtask {
  const { effects, axioms } = task;
  const operators = indicesWhere(task.operatorCount, (operator) => isUseful[operator] === 1);
  const keptEffects = indicesWhere(effects.owners.length, (effect) => isUseful[effects.owners[effect]] === 1);
  const keptAxioms = indicesWhere(axioms.heads.length, (axiom) => isNeeded[axioms.heads[axiom]] === 1);

  const isAdded = touched(task.factCount, [task.adds, operators], [effects.adds, keptEffects]);
  const isDeleted = touched(task.factCount, [task.deletes, operators], [effects.deletes, keptEffects]);
  const holdsAtFirst = new Uint8Array(task.factCount);
  for (const fact of task.init) holdsAtFirst[fact] = 1;
  const facts = indicesWhere(task.factCount, (fact) => {
    if (task.kinds[fact] === FactKind.comparison) return isNeeded[fact] === 1;
    const isConstant = !task.features.has('adl') && holdsAtFirst[fact] === 1 && isDeleted[fact] === 0;
    // A fact that nothing needs still keeps its adders and its deleters out of one step.
    return isNeeded[fact] === 1 ? !isConstant : isAdded[fact] === 1 && isDeleted[fact] === 1;
  });

  const rename = positionsOf(facts, task.factCount);
  const renameAll = (list: readonly number[]): number[] =>
    list.map((fact) => rename[fact]).filter((fact) => fact >= 0);
  const renameOperator = keptEffects.length > 0 ? positionsOf(operators, task.operatorCount) : operators;
  const owners = keptEffects.map((effect) => renameOperator[effects.owners[effect]]);
  return {
    origins: operators,
    factCount: facts.length,
    operatorCount: operators.length,
    preconditions: task.preconditions.select(operators, rename),
    ownPreconditions: task.ownPreconditions?.select(operators, rename),
    adds: task.adds.select(operators, rename),
    deletes: task.deletes.select(operators, rename),
    effects: {
      preconditions: effects.preconditions.select(keptEffects, rename),
      adds: effects.adds.select(keptEffects, rename),
      deletes: effects.deletes.select(keptEffects, rename),
      owners,
      firstOf: firstsOf(owners, operators.length),
    },
    axioms: {
      heads: keptAxioms.map((axiom) => rename[axioms.heads[axiom]]),
      bodies: axioms.bodies.select(keptAxioms, rename),
      strata: keptAxioms.map((axiom) => axioms.strata[axiom]),
    },
    init: renameAll(task.init),
    goals: task.goals.map(renameAll),
    kinds: new Uint8Array(facts.map((fact) => task.kinds[fact])),
    opposites: facts.map((fact) => (task.opposites[fact] < 0 ? -1 : rename[task.opposites[fact]])),
    ...numericPart(task, isRead, operators, keptEffects, rename),
    factName: (fact) => task.factName(facts[fact]),
    operatorName: (operator) => task.operatorName(operators[operator]),
  };
}

/** The numbers and the metric of a part. `operators` and `effects` are those that it keeps, and `facts` renames. */
function numericPart(
  { numbers, metric, features }: GroundTask,
  isRead: Uint8Array,
  operators: Int32Array,
  effects: Int32Array,
  facts: Int32Array,
): Pick<GroundTask, 'numbers' | 'metric' | 'features'> {
  const variables = indicesWhere(isRead.length, (variable) => isRead[variable] === 1);
  const positions = positionsOf(variables, isRead.length);
  const rename = (expression: GroundExpression): GroundExpression =>
    replaceVariables(expression, (variable) => ({ variable: positions[variable] }));
  const renameUpdates = (updates: readonly Update[]): Update[] =>
    updates
      .filter(({ variable }) => isRead[variable] === 1)
      .map(({ variable, operation, amount }) => ({
        variable: positions[variable],
        operation,
        amount: rename(amount),
      }));
  const keptMetric =
    metric?.kind === 'costs'
      ? {
          ...metric,
          ofOperators: Array.from(operators, (operator) => rename(metric.ofOperators[operator])),
          ofEffects: Array.from(effects, (effect) => rename(metric.ofEffects[effect])),
        }
      : metric && { ...metric, expression: rename(metric.expression) };
  if (!numbers || variables.length === 0)
    return {
      metric: keptMetric,
      features: new Set([...features].filter((feature) => feature !== 'numbers')),
    };
  return {
    metric: keptMetric,
    features,
    numbers: {
      initial: Float64Array.from(variables, (variable) => numbers.initial[variable]),
      comparisons: numbers.comparisons
        .filter(({ fact }) => facts[fact] >= 0)
        .map((each) => ({
          ...each,
          fact: facts[each.fact],
          left: rename(each.left),
          right: rename(each.right),
        })),
      ofOperators: Array.from(operators, (operator) => renameUpdates(numbers.ofOperators[operator])),
      ofEffects: Array.from(effects, (effect) => renameUpdates(numbers.ofEffects[effect])),
      variableName: (variable) => numbers.variableName(variables[variable]),
    },
  };
}

function touched(factCount: number, ...sources: [IdLists, Int32Array][]): Uint8Array {
  const marks = new Uint8Array(factCount);
  for (const [{ starts, ids }, lists] of sources) {
    for (let n = 0; n < lists.length; n++)
      for (let i = starts[lists[n]]; i < starts[lists[n] + 1]; i++) marks[ids[i]] = 1;
  }
  return marks;
}

function indicesWhere(count: number, isWanted: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (isWanted(index)) indices[size++] = index;
  return indices.subarray(0, size);
}

function positionsOf(ids: Int32Array, idCount: number): Int32Array {
  const positions = new Int32Array(idCount).fill(-1);
  for (let i = 0; i < ids.length; i++) positions[ids[i]] = i;
  return positions;
}
