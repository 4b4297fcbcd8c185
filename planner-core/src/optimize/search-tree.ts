import { IntList } from '../collections/int-list';
import { StateTable } from '../collections/state-table';
import type { Progression, State } from '../ground/progression';
import { isCheaper } from './costs';
import { Dominance } from './dominance';

/**
 * The paths that a search by cost has found. A node is a path. A state that is reached again more cheaply gets a new
 * node, and its older ones are stale: that is how the textbook's "reopening" is done here. So are those
 * that a path with better resources beats.
 */
export class SearchTree {
  /** By node: g, the path's value. */
  readonly values: number[] = [];
  private readonly states: StateTable;
  private readonly stateIds = new IntList();
  private readonly parents = new IntList();
  private readonly operators = new IntList();
  private readonly depths = new IntList();
  private readonly isBeaten = new IntList();
  /** By state: its cheapest node. */
  private readonly cheapest = new IntList();

  private readonly dominance: Dominance | undefined;

  constructor(progression: Progression) {
    this.states = new StateTable(progression.initialState().length);
    this.dominance = Dominance.of(progression.task);
  }

  /** Gives the new node, or -1 if the state has one that is as cheap. The root has -1 for its parent and operator. */
  add(state: State, value: number, parent: number, operator: number): number {
    if (this.dominance?.isBeaten(state, value)) return -1;
    const id = this.states.add(state);
    const node = this.values.length;
    if (id === this.cheapest.length) this.cheapest.push(node);
    else if (isCheaper(value, this.values[this.cheapest.items[id]])) this.cheapest.items[id] = node;
    else return -1;
    this.values.push(value);
    this.isBeaten.push(0);
    this.stateIds.push(id);
    this.parents.push(parent);
    this.operators.push(operator);
    this.depths.push(parent < 0 ? 0 : this.depths.items[parent] + 1);
    this.dominance?.add(state, value, node, (beaten) => {
      // Along a path that gains resources for nothing, each node would make the one before it stale, for ever.
      if (this.depthOf(node) <= this.depthOf(beaten) || isCheaper(value, this.values[beaten]))
        this.isBeaten.items[beaten] = 1;
    });
    return node;
  }

  wouldAdd(state: State, value: number): boolean {
    if (this.dominance?.isBeaten(state, value)) return false;
    const id = this.states.find(state);
    return id < 0 || isCheaper(value, this.values[this.cheapest.items[id]]);
  }

  parentOf(node: number): number {
    return this.parents.items[node];
  }

  /** The operator that leads to a node from its parent. */
  operatorOf(node: number): number {
    return this.operators.items[node];
  }

  depthOf(node: number): number {
    return this.depths.items[node];
  }

  isStale(node: number): boolean {
    return this.cheapest.items[this.stateIds.items[node]] !== node || this.isBeaten.items[node] === 1;
  }

  /** Copies a node's state into `state`. */
  read(node: number, state: State): void {
    this.states.read(this.stateIds.items[node], state);
  }

  pathTo(node: number): number[] {
    const path: number[] = [];
    for (let at = node; at > 0; at = this.parents.items[at]) path.push(this.operators.items[at]);
    return path.reverse();
  }
}
