// For each goal out of reach, its cause: the mistake whose repair brings the goal back, and the chain from one to the other.
import type { Budget } from '../../budget';
import { NEVER } from '../../graph/pair-levels';
import type { Fix } from '../../syntax/diagnostic';
import { goalLevels } from '../figures/goals';
import { bestRepairs, type CheckedRepair } from '../repairs/best-repairs';
import { effectRepairs } from '../repairs/effect-repairs';
import { surpriseOf } from '../repairs/evidence';
import { additionOf, factsFitting, initRepairs } from '../repairs/init-repairs';
import { textOf } from '../repairs/regularities';
import { Trials } from '../repairs/trials';
import { fixForDefect, lackedValue, valueRepairs } from '../repairs/value-repairs';
import { unsetTermsOf } from './comparisons';
import { closingLiteralOf, type Defect, tellDefect } from './defects';
import type { Needs, Way } from './needs';
import { spellPart } from './part';
import { hasInit } from './root-cause';
import { explore, ownNeeds, type Trace, traceBack, traceTo } from './trace';

export interface Cause {
  /** Indices into the goal's parts. The trace is that of the first. */
  readonly goals: number[];
  readonly trace: Trace | undefined;
  /** The likeliest repair, if the cause was chosen by one. */
  readonly best?: CheckedRepair;
  /** Each has been tried. The best comes first. */
  fixes: readonly Fix[];
}

/** In units of `Reach.work`. Once the shared amount is spent, a goal is traced as far as the least allows. */
const WORK_FOR_ALL_GOALS = 1_200_000;
const MOST_WORK_FOR_A_GOAL = 450_000;
const LEAST_WORK_FOR_A_GOAL = 3000;
const MAX_GOALS_TRACED = 200;
const MAX_FACTS_IN_A_FIX = 200;

export class Causes {
  private readonly trials: Trials;
  private readonly until: number;
  private known?: Cause[];

  constructor(
    readonly needs: Needs,
    budget: Budget,
  ) {
    this.trials = new Trials(needs.reach, budget);
    this.until = needs.reach.work + WORK_FOR_ALL_GOALS;
  }

  /** One for each set of goals that are out of reach for the same reason. */
  get all(): readonly Cause[] {
    return (this.known ??= this.findAll());
  }

  /** From this part of the goal to its cause. */
  traceOf(goal: number): Pick<Cause, 'trace' | 'best'> {
    const cause = this.all.find(({ goals }) => goals.includes(goal));
    if (cause?.goals[0] === goal) return cause;
    const trace = cause?.best && this.traceBy(cause.best, goal);
    return trace
      ? { trace, best: cause.best }
      : { trace: traceBack(this.needs, this.waysOf(goal), MOST_WORK_FOR_A_GOAL) };
  }

  /** For goals that are each in reach, but not together: the facts that `:init` seems to lack, and that would end that. */
  repairsForConflict(): CheckedRepair[] {
    return bestRepairs(initRepairs(this.needs, [], new Set()), undefined, this.trials);
  }

  private findAll(): Cause[] {
    const { ground, graph } = this.needs.reach;
    const open = new Set(
      goalLevels(graph, ground.goalParts).flatMap((level, goal) => (level === NEVER ? [goal] : [])),
    );
    const causes: Cause[] = [];
    const byRoot = new Map<string, Cause>();
    /** For the causes that no one repair removes, the trace of each goal. */
    const unmended = new Map<Cause, Trace[]>();
    let traced = 0;
    for (const goal of open) {
      if (traced++ === MAX_GOALS_TRACED) break;
      const plain = traceBack(this.needs, this.waysOf(goal), this.workLeft());
      const known = plain && byRoot.get(this.rootOf(plain));
      if (known) {
        known.goals.push(goal);
        unmended.set(known, [...(unmended.get(known) ?? (known.trace ? [known.trace] : [])), plain]);
        continue;
      }
      const cause = this.causeOf(goal, plain);
      causes.push(cause);
      if (cause.trace) byRoot.set(this.rootOf(cause.trace), cause);
      if (plain && !cause.best) unmended.set(cause, [plain]);
      const alsoRestored = [...open].filter((other) => other > goal && cause.best?.outcome.goals[other]);
      for (const other of alsoRestored) open.delete(other);
      cause.goals.push(...alsoRestored);
    }
    for (const [cause, traces] of unmended)
      cause.fixes = [...this.fixesForAll(cause, traces), ...cause.fixes];
    return causes;
  }

  /** `plain` is the chain that is likeliest before any repair is tried. */
  private causeOf(goal: number, plain: Trace | undefined): Cause {
    const { needs, trials } = this;
    if (trials.isSpent) return { goals: [goal], trace: plain, fixes: [] };
    const ways = this.waysOf(goal);
    const lacking = [...explore(needs, ways, this.workLeft()).keys()];
    const own = ownNeeds(needs, ways);
    const candidates = [
      ...initRepairs(needs, lacking, own),
      ...valueRepairs(needs, lacking, own),
      ...effectRepairs(needs, lacking, own),
    ];
    // A deadline that is missed is a better cause than a far-fetched fact that would get round it.
    const defect = plain?.links.at(-1)?.way.defect;
    const rivals =
      plain && defect ? candidates.filter(({ odds }) => surpriseOf(odds) < plain.surprise) : candidates;
    const checked = bestRepairs(rivals, goal, trials);
    const [best] = checked;
    if (best)
      return {
        goals: [goal],
        trace: this.traceBy(best, goal) ?? plain,
        best,
        fixes: checked.map(({ outcome }) => outcome.fix),
      };
    return { goals: [goal], trace: plain, fixes: [] };
  }

  private traceBy({ repair, outcome }: CheckedRepair, goal: number): Trace | undefined {
    const guided = this.needs.guidedBy(outcome.mended);
    return traceTo(guided, this.waysOf(goal, guided), repair);
  }

  /** A fix for the defect that the traces end in, or one that adds all their roots, if it brings back all the goals. */
  private fixesForAll({ goals }: Cause, traces: readonly Trace[]): Fix[] {
    const { needs, trials } = this;
    const defects = traces.flatMap(({ links }) => links.at(-1)?.way.defect ?? []);
    const untilOf = (defect: Defect): number => (defect.kind === 'deadline' ? defect.until : 0);
    const worst = defects.toSorted((a, b) => untilOf(b) - untilOf(a)).at(0);
    const fix = worst ? fixForDefect(needs.reach, worst) : this.additionOfRoots(goals, traces);
    const outcome = fix && trials.try(fix);
    return outcome && goals.every((goal) => outcome.goals[goal]) ? [fix] : [];
  }

  private additionOfRoots(goals: readonly number[], traces: readonly Trace[]): Fix | undefined {
    const { needs } = this;
    const own = new Set(goals.flatMap((goal) => [...ownNeeds(needs, this.waysOf(goal))]));
    /** By the fact, or by the term that gets a value. */
    const texts = new Map<string, string>();
    for (const need of traces.flatMap(({ roots }) => roots)) {
      const { pattern, part } = need;
      const fact =
        pattern && part.wanted && !own.has(need) ? factsFitting(needs, pattern, 1).at(0) : undefined;
      if (fact && needs.evidence.forAdding(fact) > -Infinity) texts.set(textOf(fact), textOf(fact));
      const value = lackedValue(needs, need);
      if (value) texts.set(...value);
    }
    return texts.size > 1 && texts.size <= MAX_FACTS_IN_A_FIX
      ? additionOf(needs, [...texts.values()])
      : undefined;
  }

  /** Equal for two chains that end in one mistake. A predicate or a function that is never given is one mistake. */
  private rootOf({ links }: Trace): string {
    const { reach, evidence } = this.needs;
    const { way, miss } = links[links.length - 1];
    if (!hasInit(reach.task)) return ':init';
    if (way.defect?.kind === 'deadline') return `deadline ${closingLiteralOf(reach, way.defect)?.start}`;
    if (!miss) return `${way.source?.start} ${way.defect && tellDefect(reach, way.defect)}`;
    const { condition, binding, wanted } = miss.part;
    const name =
      condition.kind === 'compare'
        ? unsetTermsOf(reach, condition, binding).at(0)?.name
        : wanted
          ? miss.need.pattern?.predicate
          : undefined;
    return name !== undefined && evidence.isNeverGiven(name) ? name : spellPart(miss.part);
  }

  private waysOf(goal: number, needs = this.needs): readonly Way[] {
    const { task, ground } = needs.reach;
    return needs.waysOfCondition(ground.goalParts[goal].condition, undefined, task.problem.source.file);
  }

  private workLeft(): number {
    return Math.min(
      MOST_WORK_FOR_A_GOAL,
      Math.max(LEAST_WORK_FOR_A_GOAL, this.until - this.needs.reach.work),
    );
  }
}
