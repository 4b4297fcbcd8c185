import type { IdLists } from '../collections/id-lists';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { NEVER } from './pair-levels';
import { hasEffectConditions, ownPreconditionsOf, componentsOf } from './components';

interface RelaxedLevels {
  readonly factLevels: Int32Array;
  /** Operators first; see `componentsOf`. */
  readonly unitLevels: Int32Array;
  readonly lastLevel: number;
}

/** The levels of a planning graph with no mutexes, each a lower bound on the true one. */
export function relaxedLevels(task: GroundTask): RelaxedLevels {
  const { preconditions, adds } = componentsOf(task);
  const strict = spread(task, preconditions, adds);
  if (!hasEffectConditions(task)) return strict;
  // Another action of its step may meet an effect's condition; see `Leniency`.
  return spread(task, ownPreconditionsOf(task), adds, strict.unitLevels);
}

/** Units that are `NEVER` in `allowed` take no part. */
function spread(
  task: GroundTask,
  preconditions: IdLists,
  adds: IdLists,
  allowed?: Int32Array,
): RelaxedLevels {
  const { factCount, axioms } = task;
  const factLevels = new Int32Array(factCount).fill(NEVER);
  const unitLevels = new Int32Array(adds.count).fill(NEVER);
  const units = new Countdown(preconditions, factCount);
  const rules = new Countdown(axioms.bodies, factCount);
  let level = 0;
  let layer: number[] = [];
  const reach = (fact: number): void => {
    if (factLevels[fact] !== NEVER) return;
    factLevels[fact] = level;
    layer.push(fact);
  };
  task.init.forEach(reach);
  for (;;) {
    for (const fact of layer) {
      units.reach(fact);
      rules.reach(fact);
      for (const axiom of rules.ready.splice(0)) reach(axioms.heads[axiom]);
    }
    level++;
    layer = [];
    for (const unit of units.ready.splice(0)) {
      if (allowed?.[unit] === NEVER) continue;
      unitLevels[unit] = level;
      for (let i = adds.starts[unit]; i < adds.starts[unit + 1]; i++) reach(adds.ids[i]);
    }
    if (level === 1) task.kinds.forEach((kind, fact) => kind === FactKind.negatedDerived && reach(fact));
    if (layer.length === 0) return { factLevels, unitLevels, lastLevel: level - 1 };
  }
}

/** Tells which conditions have had all their facts reached. */
class Countdown {
  readonly ready: number[] = [];
  private readonly missing: Int32Array;
  private readonly users: IdLists;

  constructor(conditions: IdLists, factCount: number) {
    this.users = conditions.invert(factCount);
    this.missing = new Int32Array(conditions.count);
    for (let list = 0; list < conditions.count; list++) {
      if ((this.missing[list] = conditions.sizeOf(list)) === 0) this.ready.push(list);
    }
  }

  reach(fact: number): void {
    const { starts, ids } = this.users;
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (--this.missing[ids[i]] === 0) this.ready.push(ids[i]);
  }
}
