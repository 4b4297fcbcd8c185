import { clearBit } from '../collections/bitset';
import { StateTable } from '../collections/state-table';
import type { GroundTask } from '../ground/ground-task';
import { variablesOf } from '../ground/numbers/expression';
import { Progression, type State } from '../ground/progression';
import { type Resource, resourcesOf } from '../numeric/resources';

/** With many resources few paths beat each other, so a path is compared with only so many. */
const MAX_RIVALS = 48;

/**
 * Finds the paths that another beats: it leads to the same state, but for resources of which it leaves as much or more,
 * and it costs no more. Leaving them out loses no plan, and no cheapest plan.
 */
export class Dominance {
  /** States with their resources, and the comparisons that read those, blanked out. */
  private readonly keys: StateTable;
  private readonly key: State;
  private readonly blankedFacts: readonly number[];
  /** For each key, a row for each path that none beats: its node, and its merits. */
  private readonly rivals: number[][] = [];
  /** Of the path in hand: its negated cost, and what it leaves of each resource. More is better. */
  private readonly merits: Float64Array;

  /** `undefined` if the task has no resource. */
  static of(task: GroundTask): Dominance | undefined {
    const resources = resourcesOf(task);
    return resources.length > 0 ? new Dominance(new Progression(task), resources) : undefined;
  }

  private constructor(
    private readonly progression: Progression,
    private readonly resources: readonly Resource[],
  ) {
    this.key = progression.initialState();
    this.keys = new StateTable(this.key.length);
    this.merits = new Float64Array(1 + resources.length);
    const variables = new Set(resources.map(({ variable }) => variable));
    this.blankedFacts = (progression.task.numbers?.comparisons ?? [])
      .filter(({ left, right }) => variablesOf(left, right).some((variable) => variables.has(variable)))
      .map(({ fact }) => fact);
  }

  isBeaten(state: State, cost: number): boolean {
    const { merits } = this;
    const rows = this.rivalsOf(state, cost);
    for (let row = 0; row < rows.length; row += 1 + merits.length)
      if (merits.every((merit, i) => rows[row + 1 + i] >= merit)) return true;
    return false;
  }

  /** Notes a path that none beats. `onBeaten` hears of the nodes that it beats. */
  add(state: State, cost: number, node: number, onBeaten: (node: number) => void): void {
    const { merits } = this;
    const width = 1 + merits.length;
    const rows = this.rivalsOf(state, cost);
    for (let row = rows.length - width; row >= 0; row -= width)
      if (merits.every((merit, i) => merit >= rows[row + 1 + i])) onBeaten(rows.splice(row, width)[0]);
    if (rows.length >= MAX_RIVALS * width) rows.splice(0, width);
    rows.push(node, ...merits);
  }

  private rivalsOf(state: State, cost: number): number[] {
    const { key, merits } = this;
    key.set(state);
    const values = this.progression.valuesOf(key);
    merits[0] = -cost;
    this.resources.forEach(({ variable, sign }, i) => {
      merits[1 + i] = sign * values[variable];
      values[variable] = 0;
    });
    for (const fact of this.blankedFacts) clearBit(key, fact);
    return (this.rivals[this.keys.add(key)] ??= []);
  }
}
