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

/** "pass  p01: 9 steps, the fewest (0.3 s)". */
export function caseText({ label, status, passed, objective, measures, metricName, ms }: CaseResult): string {
  const verdict = passed === null ? 'skip' : passed ? 'pass' : 'FAIL';
  const outcome =
    objective && measures ? objectiveText({ objective, measures, metricName }) : STATUS_TEXTS[status];
  return `${verdict}  ${label}${status === 'skipped' ? '' : `: ${outcome} (${(ms / 1000).toFixed(1)} s)`}`;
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
