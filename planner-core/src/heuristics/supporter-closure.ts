import type { Supporters } from './supporters';

/**
 * The facts that a set of subgoals needs: themselves, the preconditions of their supporters, and so on down to the
 * initial state. It counts the users of each fact, so a subgoal comes or goes at the cost of what it alone needs.
 *
 * A relaxed plan has one supporter for each of these facts, unless one fact's supporter adds another of them too.
 * Which of those the plan then does without depends on its order, and only `RelaxedPlanner` can tell.
 */
export class SupporterClosure {
  private cost = 0;
  /** For each fact, 1 if it is in the closure. */
  private readonly isIn: Uint8Array;
  /** For each fact, the subgoals and the supporters that need it. */
  private readonly users: Int32Array;
  /** For each fact, how many supporters of other facts in the closure add it. */
  private readonly sideEffects: Int32Array;
  /** The sum of those numbers over the closure. */
  private overlaps = 0;
  private readonly stack: Int32Array;

  /** Each supporter's preconditions must have lower levels than its fact. */
  constructor(
    private readonly supporters: Supporters,
    private readonly levels: Int32Array,
  ) {
    this.isIn = new Uint8Array(levels.length);
    this.users = new Int32Array(levels.length);
    this.sideEffects = new Int32Array(levels.length);
    this.stack = new Int32Array(levels.length);
  }

  /** The length of the subgoals' relaxed plan, where the closure tells it. */
  planLength(): number | undefined {
    return this.overlaps === 0 ? this.cost : undefined;
  }

  /** Adds a subgoal (1) or takes it away (-1). */
  change(subgoal: number, sign: 1 | -1): void {
    const { users, sideEffects, stack, levels } = this;
    const { supporterOf, preconditions, adds, costs } = this.supporters;
    // A fact enters with its first user, and leaves with its last.
    const usersAtTurn = sign > 0 ? 1 : 0;
    if (levels[subgoal] === 0 || (users[subgoal] += sign) !== usersAtTurn) return;
    stack[0] = subgoal;
    for (let size = 1; size > 0;) {
      const fact = stack[--size];
      const supporter = supporterOf[fact];
      this.cost += sign * costs[supporter];
      this.overlaps += sign * sideEffects[fact];
      this.isIn[fact] = usersAtTurn;
      for (let i = adds.starts[supporter]; i < adds.starts[supporter + 1]; i++) {
        if (adds.ids[i] === fact) continue;
        sideEffects[adds.ids[i]] += sign;
        this.overlaps += sign * this.isIn[adds.ids[i]];
      }
      for (let i = preconditions.starts[supporter]; i < preconditions.starts[supporter + 1]; i++)
        if ((users[preconditions.ids[i]] += sign) === usersAtTurn) stack[size++] = preconditions.ids[i];
    }
  }
}
