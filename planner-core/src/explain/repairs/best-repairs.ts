// Chooses among the candidate repairs for a goal: first by what the graph says of them, then by how well they fit.
import type { Repair } from './repair';
import type { Outcome, Trials } from './trials';

export interface CheckedRepair {
  readonly repair: Repair;
  readonly outcome: Outcome;
}

interface Ranked {
  readonly repair: Repair;
  /** How many parts of the goal the relaxed graph has with it. */
  readonly goalCount: number;
  readonly odds: number;
}

const MAX_OFFERED = 3;
/** Facts have passed the screening by then. Other repairs have not, and must not crowd them out. */
const MAX_FACTS_TRIED = 10;
const MAX_OTHERS_TRIED = 6;
const FACTS_IN_A_SCREENING = 300;
const MAX_SCREENINGS = 4;
/** A repair whose odds are so many bits worse than the best one's is not offered beside it. */
const MOST_ODDS_BEHIND = 4;

/**
 * The likeliest few of the repairs that bring this part of the goal in reach or, with no `goal`, all its parts together.
 * Those that bring back the most come first.
 * Where two predicates do equally well, the one that leaves more to do is further up the chain.
 */
export function bestRepairs(
  candidates: readonly Repair[],
  goal: number | undefined,
  trials: Trials,
): CheckedRepair[] {
  const checked: (CheckedRepair & { odds: number; restored: number })[] = [];
  const tried = new Set<string>();
  for (const { repair, odds } of ranked(candidates, goal, trials)) {
    const whole = checked.filter(({ outcome }) => outcome.isWhole);
    if (whole.length === MAX_OFFERED || trials.isSpent) break;
    if (whole.some((better) => better.odds - odds > MOST_ODDS_BEHIND)) continue;
    const fix = repair.fix();
    const isNew = fix && !tried.has(fix.title) && tried.add(fix.title);
    const outcome = isNew ? trials.try(fix) : undefined;
    if (!outcome || !(goal === undefined ? outcome.isWhole : outcome.goals[goal])) continue;
    checked.push({
      repair,
      outcome,
      odds,
      restored: outcome.goals.filter(Boolean).length + Number(outcome.isWhole),
    });
  }
  const distanceOf = ({ repair }: CheckedRepair): number =>
    Math.min(
      ...checked.flatMap((one) =>
        one.repair.fact?.predicate === repair.fact?.predicate ? [one.outcome.distance] : [],
      ),
    );
  const [best] = checked.sort(
    (a, b) => b.restored - a.restored || b.odds - a.odds || distanceOf(b) - distanceOf(a),
  );
  return checked
    .filter(({ restored, odds }) => restored === best.restored && best.odds - odds <= MOST_ODDS_BEHIND)
    .slice(0, MAX_OFFERED);
}

/** In the order to try them in. Facts that fail the screening are left out. */
function ranked(candidates: readonly Repair[], goal: number | undefined, trials: Trials): Ranked[] {
  const byOdds = candidates.toSorted((a, b) => b.odds - a.odds);
  const withFacts = byOdds.flatMap((repair) => (repair.fact ? [{ repair, fact: repair.fact }] : []));
  const passed: Ranked[] = [];
  const gains: number[] = [];
  for (let round = 0; round < MAX_SCREENINGS && passed.length === 0 && withFacts.length > 0; round++) {
    const batch = withFacts.splice(0, FACTS_IN_A_SCREENING);
    const results = trials.screen(batch.map(({ fact }) => fact));
    for (const [i, { repair }] of batch.entries()) {
      const { goals, gain } = results?.[i] ?? { goals: [], gain: 1 };
      const isOfUse = !results || (goal === undefined ? goals.every(Boolean) : goals[goal]);
      if (!isOfUse) continue;
      passed.push({ repair, goalCount: goals.filter(Boolean).length, odds: repair.odds });
      gains.push(gain);
    }
  }
  // A fact further down a chain brings back less than the one that was left out.
  const mostGain = Math.max(1, ...gains);
  const goalCount = Math.max(0, ...passed.map((one) => one.goalCount));
  const byPromise = (a: Ranked, b: Ranked): number => b.goalCount - a.goalCount || b.odds - a.odds;
  const facts = passed.map((one, i) => ({
    ...one,
    odds: one.odds + Math.log2((gains[i] + 1) / (mostGain + 1)),
  }));
  const others = byOdds.flatMap((repair) => (repair.fact ? [] : [{ repair, goalCount, odds: repair.odds }]));
  return [...facts.sort(byPromise).slice(0, MAX_FACTS_TRIED), ...others.slice(0, MAX_OTHERS_TRIED)].sort(
    byPromise,
  );
}
