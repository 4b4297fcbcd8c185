import type { IdLists } from '../collections/id-lists';
import { type GroundTask, hasNoAchiever } from '../ground/ground-task';
import { componentsOf, hasEffectConditions, ownPreconditionsOf } from './components';
import { NEVER } from './pair-levels';

interface RelaxedLevels {
  readonly factLevels: Int32Array;
  /** For each component. */
  readonly actionLevels: Int32Array;
  readonly lastLevel: number;
}

/** The levels of a planning graph with no mutexes, each a lower bound on the true one. */
export function relaxedLevels(task: GroundTask): RelaxedLevels {
  const { preconditions, adds } = componentsOf(task);
  const first = growLayers(task, preconditions, adds);
  if (!hasEffectConditions(task)) return first;
  // Another action of its step may make an effect's condition true; see `interacting-effects.ts`. So an effect that
  // can fire at all enters with its operator.
  return growLayers(task, ownPreconditionsOf(task), adds, (action) => first.actionLevels[action] !== NEVER);
}

function growLayers(
  task: GroundTask,
  preconditions: IdLists,
  adds: IdLists,
  isReachable: (action: number) => boolean = () => true,
): RelaxedLevels {
  const { factCount, axioms } = task;
  const factLevels = new Int32Array(factCount).fill(NEVER);
  const actionLevels = new Int32Array(adds.count).fill(NEVER);
  const actions = new UnmetConditions(preconditions, factCount);
  const rules = new UnmetConditions(axioms.bodies, factCount);
  let level = 0;
  let newFacts: number[] = [];
  const reach = (fact: number): void => {
    if (factLevels[fact] !== NEVER) return;
    factLevels[fact] = level;
    newFacts.push(fact);
  };
  task.init.forEach(reach);
  for (;;) {
    // A derived fact joins the list that is being walked, since it has the level of its body.
    for (const fact of newFacts) {
      actions.reach(fact);
      rules.reach(fact);
      for (const axiom of rules.takeMet()) reach(axioms.heads[axiom]);
    }
    level++;
    newFacts = [];
    for (const action of actions.takeMet().filter(isReachable)) {
      actionLevels[action] = level;
      for (let i = adds.starts[action]; i < adds.starts[action + 1]; i++) reach(adds.ids[i]);
    }
    if (level === 1) task.kinds.forEach((kind, fact) => hasNoAchiever(kind) && reach(fact));
    if (newFacts.length === 0) return { factLevels, actionLevels, lastLevel: level - 1 };
  }
}

/** Counts, for each of many conditions, its facts that have not been reached. */
class UnmetConditions {
  private readonly met: number[] = [];
  private readonly missing: Int32Array;
  private readonly byFact: IdLists;

  constructor(conditions: IdLists, factCount: number) {
    this.byFact = conditions.invert(factCount);
    this.missing = new Int32Array(conditions.count);
    for (let list = 0; list < conditions.count; list++) {
      if ((this.missing[list] = conditions.sizeOf(list)) === 0) this.met.push(list);
    }
  }

  /** Call once for a fact. */
  reach(fact: number): void {
    const { starts, ids } = this.byFact;
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (--this.missing[ids[i]] === 0) this.met.push(ids[i]);
  }

  /** The conditions that have been met since the last call. */
  takeMet(): number[] {
    return this.met.splice(0);
  }
}
