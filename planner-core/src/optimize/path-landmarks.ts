import type { Budget } from '../budget';
import { Marks } from '../collections/marks';
import type { State } from '../ground/progression';
import type { Landmark, LandmarkCut } from './landmark-cut';
import type { SearchTree } from './search-tree';

/**
 * Pommerening and Helmert's incremental LM-cut. A state's landmark is one of its successor's too, unless the operator
 * between them belongs to it. So a node inherits most of its landmarks, and only a few have to be found.
 */
export class PathLandmarks {
  /** By node: those that were found for it. */
  private readonly own: (readonly Landmark[] | undefined)[] = [];
  /** Many nodes find the same landmark, and one copy serves them all. */
  private readonly known = new Map<string, Landmark>();
  private readonly appliedSince: Marks;

  constructor(
    private readonly landmarkCut: LandmarkCut,
    private readonly tree: SearchTree,
    operatorCount: number,
    private readonly budget: Budget,
  ) {
    this.appliedSince = new Marks(operatorCount);
  }

  /** As `LandmarkCut.estimate`, whose `surplusOf` then speaks of this node. The node's parent must have been estimated. */
  estimate(node: number, state: State, enough: number): number {
    const { landmarkCut, tree, own, appliedSince } = this;
    while (own.length <= node) own.push(undefined);
    landmarkCut.begin();
    appliedSince.clear();
    for (let at = node; at >= 0; at = tree.parentOf(at)) {
      for (const landmark of own[at] ?? []) if (this.isLeft(landmark)) landmarkCut.count(landmark);
      if (at > 0) appliedSince.add(tree.operatorOf(at));
    }
    own[node] ??= landmarkCut.findRest(state, enough).map((landmark) => this.shared(landmark));
    return landmarkCut.total;
  }

  private isLeft({ operators }: Landmark): boolean {
    this.budget.spend(operators.length + 4);
    for (let i = 0; i < operators.length; i++) if (this.appliedSince.has(operators[i])) return false;
    return true;
  }

  private shared(landmark: Landmark): Landmark {
    const key = `${landmark.value} ${landmark.operators.join()} ${landmark.repetitions?.join() ?? ''}`;
    const known = this.known.get(key);
    if (!known) this.known.set(key, landmark);
    return known ?? landmark;
  }
}
