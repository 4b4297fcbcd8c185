import type { Budget } from '../../budget';
import { IntList } from '../../collections/int-list';
import type { Work } from '../../work';
import { Activity } from './activity';
import { Clauses } from './clauses';
import { Learning } from './learning';
import { FALSE, type Literal, NO_REASON, Trail, TRUE } from './trail';

/** The part of a formula that is not stored as clauses, and knowledge of how to satisfy it. */
export interface Theory {
  /** Implies what one literal implies on its own. Gives false on a conflict. */
  propagate(literal: Literal): boolean;
  /** An open literal to try, or -1 if those that hold already make a solution. */
  suggest(): Literal;
  /** Whether learned clauses should name this literal's cause in its place. */
  isMinor(literal: Literal): boolean;
}

const CONFLICTS_PER_RESTART = 60;
const FIRST_CLAUSE_LIMIT = 2000;
const CLAUSE_LIMIT_GROWTH = 300;
const WORK_PER_SLICE = 20_000;

/** Conflict-driven clause learning. */
export class Solver {
  private conflicts = 0;
  readonly trail: Trail;
  readonly activity: Activity;
  private readonly clauses: Clauses;
  /** The variables taken from the ranking, with the level at which that was. */
  private readonly taken = new IntList();
  private readonly given = new IntList();
  private isRefuted = false;
  private work = 0;
  /** The clauses have seen the literals of the trail before this position. */
  private watched = 0;

  constructor(
    private readonly variableCount: number,
    private readonly budget: Budget,
  ) {
    this.trail = new Trail(variableCount);
    this.activity = new Activity(variableCount);
    this.clauses = new Clauses(variableCount, this.trail);
  }

  /** Adds a clause of distinct variables, before `solve`. */
  require(literals: readonly Literal[]): void {
    const { given, trail } = this;
    given.length = 0;
    for (const literal of literals) {
      if (trail.values[literal] === TRUE) return;
      if (trail.values[literal] !== FALSE) given.push(literal);
    }
    if (given.length === 0) this.isRefuted = true;
    else if (given.length === 1) trail.imply(given.items[0], NO_REASON);
    else this.clauses.add(given, 0);
  }

  /**
   * Gives whether the formula can be satisfied, and pauses often. After every two restarts it switches between
   * the theory's suggestions, which find solutions, and the most active variables, which find refutations.
   */
  *solve(theory: Theory): Work<boolean> {
    const { trail, clauses } = this;
    const learning = new Learning(this.variableCount, trail, clauses, this.activity, (literal) =>
      theory.isMinor(literal),
    );
    let clauseLimit = FIRST_CLAUSE_LIMIT;
    for (let restarts = 0; !this.isRefuted; restarts++) {
      const followsActivity = restarts % 4 >= 2;
      for (const end = this.conflicts + CONFLICTS_PER_RESTART; ;) {
        if (this.work > WORK_PER_SLICE) {
          this.budget.spend(this.work);
          this.work = 0;
          yield;
        }
        if (!this.propagate(theory)) {
          if (trail.level === 0) return false;
          this.learn(learning);
          continue;
        }
        if (this.conflicts >= end) break;
        const active = followsActivity ? this.mostActive() : -1;
        const literal = active >= 0 ? active : theory.suggest();
        if (literal < 0) return true;
        this.work += 50;
        trail.decide(literal);
      }
      this.backtrackTo(0);
      if (clauses.learnedCount > clauseLimit) {
        clauses.forgetHalf();
        clauseLimit += CLAUSE_LIMIT_GROWTH;
      }
    }
    return false;
  }

  /** Draws the theory's consequences first: they are cheaper, and make shorter reasons. */
  private propagate(theory: Theory): boolean {
    const { trail, clauses } = this;
    const { literals } = trail;
    this.work -= trail.propagated;
    let isConsistent = true;
    while (isConsistent && this.watched < trail.size) {
      if (trail.propagated < trail.size) isConsistent = theory.propagate(literals[trail.propagated++]);
      else isConsistent = clauses.propagate(literals[this.watched++] ^ 1);
    }
    this.work += trail.propagated;
    return isConsistent;
  }

  private learn(learning: Learning): void {
    this.conflicts++;
    this.backtrackTo(learning.analyse());
    const { clause, glue } = learning;
    this.trail.imply(clause.items[0], clause.length === 1 ? NO_REASON : this.clauses.add(clause, glue));
    this.activity.decay();
  }

  private mostActive(): Literal {
    const { activity, trail, taken } = this;
    for (let variable = activity.pop(); variable >= 0; variable = activity.pop()) {
      const isOpen = trail.values[2 * variable] === 0;
      taken.push(variable);
      taken.push(isOpen ? trail.level + 1 : trail.level);
      if (isOpen) return 2 * variable + trail.signs[variable];
    }
    return -1;
  }

  private backtrackTo(level: number): void {
    const { taken, trail } = this;
    for (; taken.length > 0 && taken.items[taken.length - 1] > level; taken.length -= 2)
      this.activity.insert(taken.items[taken.length - 2]);
    trail.backtrackTo(level);
    this.watched = Math.min(this.watched, trail.size);
  }
}
