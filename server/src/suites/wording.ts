// How a test case's result is put into words. The client takes these too, through protocol.ts.
import type { CaseResult } from './suite';
import { objectiveText } from '../features/text/objective';

export const STATUS_TEXTS: Record<CaseResult['status'], string> = {
  solved: 'solved',
  unsolvable: 'no plan',
  limit: 'limit reached',
  'invalid-input': 'has errors',
  unsupported: 'not supported',
  skipped: 'skipped',
  failed: 'planner failed',
};

/** "9 steps, the fewest", "no plan". */
export function caseText({ status, objective, measures, metricName }: CaseResult): string {
  return objective && measures ? objectiveText({ objective, measures, metricName }) : STATUS_TEXTS[status];
}

/** "3 passed, 1 failed, 2 skipped". */
export function tallyText(results: readonly CaseResult[]): string {
  const [passed, failed, skipped] = [true, false, null].map(
    (verdict) => results.filter((result) => result.passed === verdict).length,
  );
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
}

export function ignoredOptionsText({ ignoredOptions }: CaseResult): string | undefined {
  return ignoredOptions && `Ignored, as they are not options of this planner: ${ignoredOptions.join(' ')}`;
}
