// How a plan's value is put into words. The client takes these too, through protocol.ts.
import {
  isAllButOptimal,
  type ObjectiveKind,
  type Valuation,
} from '../../../../planner-core/src/plan/objective';
import { withCommas } from '../../../../planner-core/src/syntax/wording';

/** "cost 2, optimal", "cost 140, at least 96", "9 steps, the fewest". */
export function objectiveText(valuation: Valuation): string {
  const proof = proofText(valuation);
  return measureText(valuation, valuation.objective.kind) + (proof === undefined ? '' : `, ${proof}`);
}

/** "9 steps", "19 actions", "makespan 12.003", "cost 140". */
export function measureText({ measures, metricName }: Valuation, kind: ObjectiveKind): string {
  const value = measures[kind] ?? 0;
  if (kind === 'steps' || kind === 'actions')
    return `${withCommas(value)} ${value === 1 ? kind.slice(0, -1) : kind}`;
  return `${kind === 'metric' ? metricName : kind} ${numberText(value)}`;
}

/** What is proved of the objective: "optimal", "the fewest", "within 0.002 of optimal", "at least 96", or nothing. */
export function proofText(valuation: Valuation): string | undefined {
  const { kind, value, bound, optimal } = valuation.objective;
  const isCount = kind === 'steps' || kind === 'actions';
  if (optimal) return isCount ? 'the fewest' : 'optimal';
  if (bound === null || bound === 0) return undefined;
  if (isAllButOptimal(valuation)) return `within ${numberText(value - bound)} of optimal`;
  return `at least ${numberText(bound)}${isCount ? ' needed' : ''}`;
}

/** Whether nothing is to be gained by searching on. */
export function isBestPossible(valuation: Valuation): boolean {
  return valuation.objective.optimal || isAllButOptimal(valuation);
}

/** A plan with the sum of its action costs, where the domain has them. */
type CostedValuation = Valuation & { readonly cost?: number };

/** All of a plan's figures: its length, its number of actions, its metric and its cost. */
export function allMeasures(valuation: CostedValuation): string[] {
  const { measures, cost } = valuation;
  const kinds: ObjectiveKind[] = [measures.makespan === undefined ? 'steps' : 'makespan', 'actions'];
  if (measures.metric !== undefined) kinds.push('metric');
  const texts = new Set(kinds.map((kind) => measureText(valuation, kind)));
  if (cost !== undefined && valuation.metricName !== 'cost') texts.add(`cost ${numberText(cost)}`);
  return [...texts];
}

/** Those that `objectiveText` does not give. */
export function otherMeasures(valuation: CostedValuation): string[] {
  const own = measureText(valuation, valuation.objective.kind);
  return allMeasures(valuation).filter((text) => text !== own);
}

/** To a thousandth, which is as fine as plans are timed, or to three digits if the number is smaller. */
function numberText(value: number): string {
  const size = Math.abs(value);
  if (size < 1 || size >= 1e21) return String(Number(value.toPrecision(3)));
  const [whole, fraction] = String(Number(size.toFixed(3))).split('.');
  return `${value < 0 ? '-' : ''}${withCommas(Number(whole))}${fraction ? `.${fraction}` : ''}`;
}
