import type { Budget } from '../budget';
import { Heap } from '../collections/heap';
import { Random } from '../collections/random';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { Estimator, type Heuristic } from '../heuristics/estimator';
import type { Work } from '../work';
import { Children, type TieBreak } from './children';
import { ClosedList } from './closed-list';
import { Fattener } from './fatten';
import { childOf, type Node, suffixOf } from './node';
import { pushUp } from './pushup';
import { Regression } from './regression';
import { tieBreak } from './ties';
import type { Tracer } from './tracer';

/** AltAlt is the variant with neither fattening nor pushup. */
interface Variant {
  readonly heuristic: Heuristic;
  readonly weight: number;
  readonly fatten: boolean;
  readonly pushup: 'on' | 'off' | 'aggressive';
  readonly secondary: boolean;
  /** Breaks the ties that the rules leave at random, from this seed. */
  readonly seed?: number;
}

/** The regression search of AltAlt and AltAlt^p, on a STRIPS task. */
export class RegressionSearch {
  expanded = 0;
  private readonly regression: Regression;
  private readonly estimator: Estimator;
  private readonly fattener: Fattener;
  private readonly closed: ClosedList;
  private readonly open: Heap<Children>;
  private readonly breakTie: TieBreak;

  constructor(
    task: GroundTask,
    private readonly graph: PlanningGraph,
    private readonly variant: Variant,
    private readonly budget: Budget,
    private readonly tracer?: Tracer,
  ) {
    this.regression = new Regression(task, graph);
    this.estimator = new Estimator(task, graph, variant.heuristic, budget);
    this.fattener = new Fattener(this.regression, this.estimator, tracer);
    this.closed = new ClosedList(this.regression);
    const f = ({ parent, estimate }: Children): number => parent.depth + 1 + variant.weight * estimate;
    this.open = new Heap((a, b) => (f(a) - f(b) || a.estimate - b.estimate || a.expansion - b.expansion) < 0);
    const random = variant.seed === undefined ? undefined : new Random(variant.seed);
    this.breakTie = tieBreak(this.regression, random);
  }

  get evaluated(): number {
    return this.estimator.evaluations;
  }

  /**
   * Goes depth-first while a child is better than its parent, and else takes the open child with the least
   * g + w·h. It pauses after each expansion, and gives `undefined` only once no plan can exist.
   */
  *run(): Work<GroundPlan | undefined> {
    const roots = this.roots();
    if (roots[0] && this.holdsAtStart(roots[0])) return [];
    for (const root of roots.slice(1)) this.keepOpen(this.expand(root, true).children);
    let node: Node | undefined = roots.at(0);
    while (node) {
      const leaf = this.afterPushup(node);
      if (this.holdsAtStart(leaf)) {
        this.tracer?.finished(leaf);
        return suffixOf(leaf);
      }
      node = undefined;
      if (!this.closed.has(leaf.subgoals)) {
        const { children, estimate } = this.expand(leaf);
        if (children.estimate < estimate) node = this.take(children, 'depth-first');
        else this.keepOpen(children);
      }
      node ??= this.takeBestOpen();
      yield;
    }
    return undefined;
  }

  /** A node for each alternative of the goal, the most promising first. */
  private roots(): Node[] {
    return this.regression.task.goals
      .filter((goal) => this.graph.setLevel(goal) !== NEVER)
      .map((subgoals) => ({ subgoals, estimate: this.estimator.focus(subgoals) }))
      .sort((a, b) => a.estimate - b.estimate)
      .map(({ subgoals }) => ({ parent: undefined, step: [], subgoals, depth: 0 }));
  }

  private holdsAtStart({ subgoals }: Node): boolean {
    return subgoals.every((fact) => this.graph.factLevels[fact] === 0);
  }

  private afterPushup(node: Node): Node {
    const { pushup, secondary } = this.variant;
    const leaf = pushup === 'off' ? node : pushUp(node, this.regression, secondary, this.tracer);
    if (pushup === 'aggressive' && leaf !== node) this.expandRewritten(node, leaf);
    return leaf;
  }

  /**
   * Aggressive pushup expands the inner nodes of the new branch as well. One that holds at the start is left
   * alone: once closed, it could never be found as a solution.
   */
  private expandRewritten(oldLeaf: Node, leaf: Node): void {
    const old = new Set<Node>();
    for (let node = oldLeaf.parent; node; node = node.parent) old.add(node);
    for (let node = leaf.parent; node && !old.has(node); node = node.parent) {
      if (!this.closed.has(node.subgoals) && !this.holdsAtStart(node))
        this.keepOpen(this.expand(node, true).children);
    }
  }

  /** The paper's Figure 4: regress over each relevant action, take the best as the pivot, and fatten it. */
  private expand(node: Node, isOffBranch = false): { children: Children; estimate: number } {
    const { regression, estimator, closed } = this;
    this.budget.spend(1000);
    closed.add(node.subgoals);
    const estimate = estimator.focus(node.subgoals);
    const children = new Children(node, this.expanded++, this.breakTie);
    for (const action of regression.relevantTo(node.subgoals)) {
      const after = estimator.after(action);
      if (after !== NEVER) children.add(action, after);
    }
    const isKnown = (action: number): boolean => closed.has(regression.regress(node.subgoals, [action]));
    while (children.estimate !== NEVER && isKnown(children.pivot())) children.take();
    const pivot = children.estimate === NEVER ? undefined : children.pivot();
    this.tracer?.expanded(children, estimate, pivot, isOffBranch);
    if (this.variant.fatten && pivot !== undefined) this.fattener.fatten(children, pivot);
    return { children, estimate };
  }

  private takeBestOpen(): Node | undefined {
    for (let children = this.open.pop(); children; children = this.open.pop()) {
      this.budget.spend(100 + children.actions.length);
      const node = this.take(children, 'best-first');
      if (node) return node;
    }
    return undefined;
  }

  /** The best child as a node, unless it has been expanded. Its siblings go on the open list. */
  private take(children: Children, chosenBy: 'depth-first' | 'best-first'): Node | undefined {
    const { parent } = children;
    const step = children.take();
    this.keepOpen(children);
    const subgoals = this.regression.regress(parent.subgoals, step);
    if (this.closed.has(subgoals)) return undefined;
    this.tracer?.chose(children, chosenBy);
    return childOf(parent, step, subgoals);
  }

  private keepOpen(children: Children): void {
    if (children.estimate !== NEVER) this.open.push(children);
  }
}
