import { IdLists } from '../collections/id-lists';
import { FactKind, firstsOf, type GroundTask } from './ground-task';

/**
 * The part of a task that can help towards its goal. Plans of the part are plans of the whole, and its
 * shortest plan is as short.
 */
export function relevantPart(task: GroundTask): Subtask {
  return partOf(task, findRelevant(task));
}

export interface Subtask extends GroundTask {
  /** For each operator, in rising order, its number in the task that this is a part of. */
  readonly origins: Int32Array;
}

/** Marks on the operators to keep, and on the facts that they or the goal need. */
export interface Selection {
  readonly isNeeded: Uint8Array;
  readonly isUseful: Uint8Array;
}

export function partOf(task: GroundTask, { isNeeded, isUseful }: Selection): Subtask {
  const { effects, axioms } = task;
  const operators = indicesWhere(task.operatorCount, (operator) => isUseful[operator] === 1);
  const keptEffects = indicesWhere(effects.owners.length, (effect) => isUseful[effects.owners[effect]] === 1);
  const keptAxioms = indicesWhere(axioms.heads.length, (axiom) => isNeeded[axioms.heads[axiom]] === 1);

  const isAdded = touched(task.factCount, [task.adds, operators], [effects.adds, keptEffects]);
  const isDeleted = touched(task.factCount, [task.deletes, operators], [effects.deletes, keptEffects]);
  const holdsAtFirst = new Uint8Array(task.factCount);
  for (const fact of task.init) holdsAtFirst[fact] = 1;
  const facts = indicesWhere(task.factCount, (fact) => {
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
    features: task.features,
    factName: (fact) => task.factName(facts[fact]),
    operatorName: (operator) => task.operatorName(operators[operator]),
  };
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
  const use = (operator: number): void => {
    if (isUseful[operator] === 1) return;
    isUseful[operator] = 1;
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
  for (let fact = pending.pop(); fact !== undefined; fact = pending.pop()) {
    const isNegation = task.kinds[fact] === FactKind.negated || task.kinds[fact] === FactKind.negatedDerived;
    if (isAdl && isNegation) need(task.opposites[fact]);
    for (const [lists, visit] of causes) forEach(lists, fact, visit);
  }
  return { isNeeded, isUseful };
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
