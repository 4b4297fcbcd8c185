import type { Budget } from '../budget';
import { type Bitset, hasBit } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import type { Operators } from '../ground/ground-task';
import type { FactLayer } from './fact-layer';
import type { InteractingEffects } from './interacting-effects';
import { NEVER } from './pair-levels';

/**
 * The newest action layer. An action that has entered stays in all later layers, so a level for each action
 * describes them all. No-ops are not listed: there is one for each fact of the layer before.
 */
export class ActionLayer {
  level = 0;
  /** For each action, the first layer that has it, or `NEVER` so far. */
  readonly levels: Int32Array;
  /** The actions that may support something in this layer that they did not in the one before. */
  readonly active = new IntList();
  /** Where effects interact: those that lack only a condition which another action of their step may add. */
  private readonly waiting = new Set<number>();
  /** For each action that has not entered, a precondition that kept it out, or -1. Until that advances, it stays out. */
  private readonly obstacles: Int32Array;

  constructor(
    private readonly actions: Operators,
    private readonly before: FactLayer,
    private readonly interacting: InteractingEffects | undefined,
    private readonly budget: Budget,
  ) {
    this.levels = new Int32Array(actions.adds.count).fill(NEVER);
    this.obstacles = new Int32Array(actions.adds.count).fill(-1);
  }

  has(action: number): boolean {
    return this.levels[action] !== NEVER;
  }

  members(): Int32Array {
    return this.levels.map((_, action) => action).filter((action) => this.has(action));
  }

  isNew(action: number): boolean {
    return this.levels[action] === this.level;
  }

  /**
   * Becomes the next action layer, given what changed in the fact layer before it. An action is active if one of
   * its preconditions has entered or lost a mutex, or if one of its effects has gained a mutex that it might end.
   */
  advance(advanced: Bitset, gainedMutex: Bitset): void {
    const { preconditions, adds } = this.actions;
    this.level++;
    this.active.length = 0;
    for (let action = 0; action < preconditions.count; action++) {
      if (this.has(action)) {
        if (preconditions.touches(action, advanced) || adds.touches(action, gainedMutex))
          this.active.push(action);
      } else if (this.isApplicable(action, advanced)) {
        if (this.hasConditionsIn(this.before, action)) this.enter(action);
        else this.waiting.add(action);
      }
    }
    this.budget.spend(4 * preconditions.count);
  }

  /** Lets in the waiting actions whose conditions the step has added by now. Gives whether there were any. */
  admitWaiting(after: FactLayer): boolean {
    const admitted = [...this.waiting].filter((action) => this.hasConditionsIn(after, action));
    for (const action of admitted) {
      this.waiting.delete(action);
      this.enter(action);
    }
    return admitted.length > 0;
  }

  private enter(action: number): void {
    this.levels[action] = this.level;
    this.active.push(action);
  }

  private isApplicable(action: number, advanced: Bitset): boolean {
    const { obstacles } = this;
    if (obstacles[action] >= 0 && !hasBit(advanced, obstacles[action])) return false;
    if (this.interacting?.reachable.actionLevels[action] === NEVER) return false;
    obstacles[action] = this.before.obstacleIn(this.actions.preconditions, action);
    return obstacles[action] < 0;
  }

  private hasConditionsIn(layer: FactLayer, action: number): boolean {
    return this.interacting?.conditions.isWithin(action, layer.facts) ?? true;
  }
}
