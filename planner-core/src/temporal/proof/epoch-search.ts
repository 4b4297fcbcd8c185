import { hasBit } from '../../collections/bitset';
import { Heap } from '../../collections/heap';
import { TupleTable } from '../../collections/tuple-table';
import type { Work } from '../../work';
import type { Move } from '../schedule/partial-plan';
import type { Setting } from '../search/space';
import { TIME_ROUNDING } from '../windows';
import { LeastValue } from './least-value';
import { type Situation, StretchedTask } from './stretched-task';

interface Node {
  readonly situation: Situation;
  readonly parent: Node | undefined;
  readonly depth: number;
  /** Among equals by f: the depth, and more for each goal that is open. It grows on an endless path, so no node waits for ever. */
  readonly rank: number;
  /** A lower bound on the plans through it. It is its parent's until its turn comes. */
  readonly f: number;
  readonly isEstimated: boolean;
}

/** The search is for small tasks, and stops when its nodes take about this many bytes. */
const MAX_BYTES = 150_000_000;
const BYTES_PER_NODE = 600;
const RANK_PER_GOAL = 10;

/**
 * A* over the decision epochs of the stretched task. Every plan of the real task is matched by a path through an open
 * node, so the lowest f among those is a lower bound on the objective. No cost may be negative.
 */
export class EpochSearch {
  /** No plan has a lower value. It is Infinity if there is no plan. */
  bound = -Infinity;
  private readonly task: StretchedTask;
  private readonly leastValue: LeastValue;
  private readonly open = new Heap<Node>(isBefore);
  private readonly states: TupleTable;
  /** By state: the situations that have been met with it, but for those that a later one has overtaken. */
  private readonly met: Situation[][] = [];
  private readonly overtaken = new Set<Situation>();
  private readonly mindsTime: boolean;
  private nodesLeft: number;
  /** Once a successor is lost, the bound cannot rise past its parent's f. */
  private hasLoss = false;

  constructor(private readonly setting: Setting) {
    const { temporal, objective, budget } = setting;
    this.task = new StretchedTask(temporal, objective, () => void (this.hasLoss = true), budget);
    this.leastValue = new LeastValue(this.task, setting);
    this.mindsTime = objective.perTime > 0 || temporal.actions.at(0)?.kind === 'timed';
    const { initial } = this.task;
    this.states = new TupleTable(initial.state.length);
    this.nodesLeft = MAX_BYTES / (BYTES_PER_NODE + 2 * initial.state.byteLength);
    this.add(initial, undefined);
  }

  /** Raises the bound as far as it can. Gives the best plan of the stretched task, if it gets that far. */
  *run(): Work<Move[] | undefined> {
    const { open, task } = this;
    while (!this.hasLoss && this.nodesLeft > 0) {
      const node = open.pop();
      this.bound = node?.f ?? Infinity;
      if (!node) break;
      if (this.overtaken.has(node.situation)) continue;
      if (!node.isEstimated) this.estimate(node);
      else if (task.isGoal(node.situation)) return movesTo(node);
      else for (const successor of task.successorsOf(node.situation)) this.add(successor, node);
      yield;
    }
    return undefined;
  }

  private estimate(node: Node): void {
    this.setting.counts.evaluated++;
    const f = Math.max(node.f, this.leastValue.of(node.situation));
    if (f < Infinity) this.open.push({ ...node, f, isEstimated: true });
  }

  private add(situation: Situation, parent: Node | undefined): void {
    // The situation before a wait dominates the one after it, but only by way of that wait.
    if (!this.task.isWaiting(situation) && !this.isNew(situation)) return;
    const { cost, finish } = situation;
    const f = Math.max(parent?.f ?? -Infinity, cost + this.setting.objective.perTime * finish);
    const depth = (parent?.depth ?? 0) + 1;
    const rank = depth + RANK_PER_GOAL * this.openGoalsIn(situation);
    this.open.push({ situation, parent, depth, rank, f, isEstimated: false });
    this.nodesLeft--;
  }

  private openGoalsIn({ state }: Situation): number {
    const { goals } = this.setting.temporal.ground;
    return goals.reduce(
      (least, facts) => Math.min(least, facts.filter((fact) => !hasBit(state, fact)).length),
      Infinity,
    );
  }

  private isNew(situation: Situation): boolean {
    const id = this.states.add(situation.state);
    const others = this.met[id] ?? [];
    const canWait = this.task.canWait(situation);
    this.setting.budget.spend(10 * others.length);
    if (others.some((other) => this.dominates(other, situation, canWait))) return false;
    for (const other of others) if (this.dominates(situation, other, canWait)) this.overtaken.add(other);
    this.met[id] = [...others.filter((other) => !this.overtaken.has(other)), situation];
    return true;
  }

  /** For two situations with one state, and so with the same actions running: whether `a` can do all that `b` can, as well. */
  private dominates(a: Situation, b: Situation, canWait: boolean): boolean {
    const { mindsTime } = this;
    const lead = b.now - a.now;
    if (a.literals !== b.literals || a.cost > b.cost) return false;
    if (mindsTime && (lead < -TIME_ROUNDING || a.finish > b.finish + TIME_ROUNDING)) return false;
    if (mindsTime && !canWait && lead > TIME_ROUNDING) return false;
    return a.runs.every((run, i) => {
      if (b.runs[i].isRepeated && !run.isRepeated) return false;
      const latest = Math.max(b.runs[i].earliestEnd, b.now) + TIME_ROUNDING;
      return mindsTime ? run.earliestEnd <= latest : canWait || run.earliestEnd + lead <= latest;
    });
  }
}

function isBefore(a: Node, b: Node): boolean {
  return (a.f - b.f || a.rank - b.rank) < 0;
}

function movesTo(goal: Node): Move[] {
  const path: Node[] = [];
  for (let node: Node | undefined = goal; node; node = node.parent) path.push(node);
  return path.reverse().flatMap(({ situation }) => situation.moves);
}
