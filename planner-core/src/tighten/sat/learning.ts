import { IntList } from '../../collections/int-list';
import { Marks } from '../../collections/marks';
import type { Activity } from './activity';
import type { Clauses } from './clauses';
import { impliedBy, type Literal, NO_REASON, type Reason, type Trail } from './trail';

const IN_CLAUSE = 1;
const REDUNDANT = 2;
const NEEDED = 3;
const MAX_MINIMISING_DEPTH = 30;

/** Turns a conflict into a clause, cut at the first unique implication point. */
export class Learning {
  /** The literal to assert comes first, and the latest of the others second. */
  readonly clause = new IntList();
  glue = 0;
  private readonly status: Uint8Array;
  private readonly touched = new IntList();
  private readonly levelsInClause: Marks;
  /** How many literals of the conflict's own level are still to be resolved. */
  private pending = 0;

  constructor(
    variableCount: number,
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly activity: Activity,
    private readonly isMinor: (literal: Literal) => boolean,
  ) {
    this.status = new Uint8Array(variableCount);
    this.levelsInClause = new Marks(variableCount + 1);
  }

  /** Analyses the trail's conflict, and gives the level to go back to. */
  analyse(): number {
    const { trail, status, clause, touched } = this;
    clause.length = this.pending = 0;
    clause.push(0);
    this.include(trail.refused);
    this.includeCauses(trail.refusedReason);
    for (let position = trail.size - 1; ; position--) {
      const literal = trail.literals[position];
      if (status[literal >> 1] !== IN_CLAUSE) continue;
      if (--this.pending === 0) {
        clause.items[0] = literal ^ 1;
        break;
      }
      this.includeCauses(trail.reasons[literal >> 1]);
    }
    this.countLevels();
    this.minimise();
    this.countLevels();
    for (let i = 0; i < touched.length; i++) status[touched.items[i]] = 0;
    touched.length = 0;
    return this.moveLatestSecond();
  }

  private includeCauses(reason: Reason): void {
    if (reason < 0) return this.include(impliedBy(reason) ^ 1);
    const { memory } = this.clauses;
    for (let i = this.clauses.firstOf(reason) + 1, end = this.clauses.endOf(reason); i < end; i++)
      this.include(memory[i]);
  }

  /** Takes a false literal into the clause. */
  private include(literal: Literal): void {
    const { trail } = this;
    const variable = literal >> 1;
    const level = trail.levels[variable];
    if (this.status[variable] !== 0 || level === 0) return;
    const reason = trail.reasons[variable];
    // Many operators are ruled out by one fact, so naming the fact makes the clause far shorter.
    if (reason < NO_REASON && this.isMinor(literal ^ 1)) return this.include(impliedBy(reason) ^ 1);
    this.mark(variable, IN_CLAUSE);
    this.activity.bump(variable);
    if (level === trail.level) this.pending++;
    else this.clause.push(literal);
  }

  private mark(variable: number, status: number): void {
    this.status[variable] = status;
    this.touched.push(variable);
  }

  /** Drops the literals that the others imply. */
  private minimise(): void {
    const { clause } = this;
    let kept = 1;
    for (let i = 1; i < clause.length; i++)
      if (!this.causesAreCovered(clause.items[i] >> 1, 0)) clause.items[kept++] = clause.items[i];
    clause.length = kept;
  }

  private causesAreCovered(variable: number, depth: number): boolean {
    const reason = this.trail.reasons[variable];
    if (reason < 0) return reason !== NO_REASON && this.isCovered(impliedBy(reason) >> 1, depth);
    const { memory } = this.clauses;
    for (let i = this.clauses.firstOf(reason) + 1, end = this.clauses.endOf(reason); i < end; i++) {
      if (!this.isCovered(memory[i] >> 1, depth)) return false;
    }
    return true;
  }

  private isCovered(variable: number, depth: number): boolean {
    const level = this.trail.levels[variable];
    if (level === 0) return true;
    if (this.status[variable] !== 0) return this.status[variable] !== NEEDED;
    if (depth === MAX_MINIMISING_DEPTH || !this.levelsInClause.has(level)) return false;
    const isCovered = this.causesAreCovered(variable, depth + 1);
    this.mark(variable, isCovered ? REDUNDANT : NEEDED);
    return isCovered;
  }

  private countLevels(): void {
    const { clause, levelsInClause } = this;
    levelsInClause.clear();
    this.glue = 0;
    for (let i = 0; i < clause.length; i++) {
      const level = this.trail.levels[clause.items[i] >> 1];
      if (!levelsInClause.has(level)) this.glue++;
      levelsInClause.add(level);
    }
  }

  private moveLatestSecond(): number {
    const { items, length } = this.clause;
    const { levels } = this.trail;
    if (length === 1) return 0;
    let latest = 1;
    for (let i = 2; i < length; i++) if (levels[items[i] >> 1] > levels[items[latest] >> 1]) latest = i;
    [items[1], items[latest]] = [items[latest], items[1]];
    return levels[items[1] >> 1];
  }
}
