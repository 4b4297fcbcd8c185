import type { Budget } from '../budget';
import {
  type Bitset,
  bitsetOf,
  hasBit,
  isEmpty,
  listBits,
  membersOf,
  newBitset,
} from '../collections/bitset';
import { IntList } from '../collections/int-list';
import { hasNoAchiever, type GroundTask } from '../ground/ground-task';
import type { Work } from '../work';
import { ActionLayer } from './action-layer';
import type { GraphActions } from './action-mutexes';
import { componentsOf, operatorOf } from './components';
import { deriveFacts } from './derived-facts';
import { FactLayer, NextFactLayer } from './fact-layer';
import type { InteractingEffects } from './interacting-effects';
import { PairLevels } from './pair-levels';
import { Support } from './support';

const ACTIONS_BETWEEN_PAUSES = 512;

/**
 * Graphplan's graph expansion: fact layer, action layer, fact layer, and so on. Only the last fact layer and the
 * next are kept. The earlier ones can be read from the level at which each fact, pair and action entered.
 */
export class GraphExpansion {
  /** The index of `last`. */
  level = 0;
  readonly last: FactLayer;
  readonly levels: PairLevels;
  readonly actionLayer: ActionLayer;
  private readonly next: NextFactLayer;
  private readonly actions: GraphActions;
  private readonly support: Support;
  /**
   * Numeric comparisons and negations of derived facts turn true with no action that adds them. The graph cannot tell
   * when, so it takes them to be possible from level 1, and to be mutex with nothing.
   */
  private readonly untracked: readonly number[];

  constructor(
    private readonly task: GroundTask,
    private readonly kind: 'parallel' | 'serial',
    private readonly budget: Budget,
    readonly interacting?: InteractingEffects,
  ) {
    const { factCount } = task;
    const { preconditions, adds, deletes } = componentsOf(task);
    const alwaysMutex = interacting?.reachable.layer.mutexes;
    this.actions = interacting?.actions ?? {
      preconditions,
      adds,
      deletes,
      protectedPreconditions: preconditions,
    };
    this.untracked = [...task.kinds.keys()].filter((fact) => hasNoAchiever(task.kinds[fact]));
    this.last = new FactLayer(factCount, budget);
    this.next = new NextFactLayer(
      factCount,
      { neverMutex: bitsetOf(this.untracked, factCount), alwaysMutex },
      budget,
    );
    this.levels = new PairLevels(factCount, this.last);
    this.actionLayer = new ActionLayer(this.actions, this.last, interacting, budget);
    this.support = new Support(this.actions, this.last, this.next, alwaysMutex, factCount, budget);
    this.addWithoutMutexes(task.init);
    this.finishLayer();
  }

  /** Adds an action layer and a fact layer. Gives false if that equals the last one: the graph has levelled off. */
  *expand(): Work<boolean> {
    const { actionLayer, next } = this;
    actionLayer.advance(next.advanced, next.gainedMutex);
    next.forgetChanges();
    if (this.level === 0) this.addWithoutMutexes(this.untracked);
    do {
      const productive = yield* this.applySingleActions();
      this.pairEffectsOfOneOperator();
      if (this.kind === 'parallel') yield* this.applyPairsOfActions(productive);
      yield* deriveFacts(this.task.axioms, next, this.budget);
    } while (actionLayer.admitWaiting(next));
    if (isEmpty(next.advanced)) return false;
    this.level++;
    this.finishLayer();
    return true;
  }

  private addWithoutMutexes(facts: readonly number[]): void {
    const none = newBitset(this.task.factCount);
    for (const fact of facts) if (!hasBit(this.next.facts, fact)) this.next.addFact(fact, none);
  }

  /**
   * Applies each active action beside the no-ops. Gives the productive actions: those that are new, or end
   * a mutex of the last layer.
   */
  private *applySingleActions(): Work<Int32Array> {
    const { actionLayer, support } = this;
    const productive = new IntList();
    yield* inBatches(actionLayer.active.view(), (action) => {
      const isNew = actionLayer.isNew(action);
      if (isNew) support.addEffects(action);
      if (support.pairWithNoOps(action, isNew) || isNew) productive.push(action);
    });
    return productive.view();
  }

  /**
   * Two actions can end a mutex only if both are productive. Say `a` adds p, `b` adds q, and they are not mutex.
   * If `a` is not productive, the last layer already had p together with all that `b` needs. Then `b` and the
   * no-op of p support the pair. Where effects interact, `b` may need what `a` deletes, and the argument fails.
   */
  private *applyPairsOfActions(productive: Int32Array): Work<void> {
    const { actionLayer, support, interacting } = this;
    const { adds } = this.actions;
    const achievers = adds.invertSome(interacting ? actionLayer.members() : productive, this.task.factCount);
    if (interacting) {
      const active = actionLayer.active.view();
      yield* inBatches(active, (action) => support.pairWithActions(action, achievers, adds.count));
    } else {
      // Each pair is tried once, from the side of its later action.
      yield* inBatches(productive, (action) => support.pairWithActions(action, achievers, action));
    }
  }

  /** An operator and its conditional effects are one action, so they support pairs in the serial graph too. */
  private pairEffectsOfOneOperator(): void {
    const { task, actionLayer, next } = this;
    const { operatorCount, effects } = task;
    const { preconditions, adds } = this.actions;
    if (effects.owners.length === 0) return;
    const competing = newBitset(task.factCount);
    for (const action of actionLayer.active.view()) {
      const operator = operatorOf(task, action);
      if (action === operator) continue;
      next.endMutexesBetween(adds, action, operator);
      this.last.mutexes.union(preconditions, action, competing);
      const [first, end] = [effects.firstOf[operator], effects.firstOf[operator + 1]];
      for (let sibling = operatorCount + first; sibling < operatorCount + end; sibling++) {
        if (actionLayer.has(sibling) && !preconditions.touches(sibling, competing))
          next.endMutexesBetween(adds, action, sibling);
      }
      this.budget.spend(competing.length + 8 * (end - first));
    }
  }

  /** Records the level of all that is new in `next`, and makes `last` equal to it. */
  private finishLayer(): void {
    const { last, next, levels, level } = this;
    const changed: Bitset = next.advanced.map((word, w) => word | next.gainedMutex[w]);
    const words = new Int32Array(changed.length);
    for (const p of membersOf(changed)) {
      if (!hasBit(last.facts, p)) levels.recordFact(p, level);
      const count = listBits(next.changedWords.of(p), words);
      for (let n = 0; n < count; n++) {
        const w = words[n];
        const row = next.mutexes.word(p, w);
        levels.recordMutexes(p, w, row, level);
        last.mutexes.setWord(p, w, row);
        this.support.mutexNoOps.setWord(p, w, row);
      }
      this.budget.spend(10 + 4 * count);
    }
    [last.changedWords, next.changedWords] = [next.changedWords, last.changedWords];
    last.facts.set(next.facts);
  }
}

/** Visits the actions, and pauses now and then. */
function* inBatches(actions: Int32Array, visit: (action: number) => void): Work<void> {
  for (let i = 0; i < actions.length; i++) {
    visit(actions[i]);
    if ((i + 1) % ACTIONS_BETWEEN_PAUSES === 0) yield;
  }
  yield;
}
