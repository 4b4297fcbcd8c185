import { objectiveText } from '../../features/text/objective';
import type { SolveState } from '../../jobs/jobs';
import { harmless } from './print';

/** Also the wait before the first line, so that a quick solve shows none. */
const MS_BETWEEN_REDRAWS = 200;
const CLEAR_LINE = '\r\x1b[K';

interface ProgressLine {
  readonly update: (state: SolveState) => void;
  clear(): void;
}

/** One line on stderr that is rewritten in place, on a terminal only. */
export function showProgress(): ProgressLine | undefined {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  const startedAt = performance.now();
  let latest: SolveState | undefined;
  let isShown = false;
  const timer = setInterval(() => {
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    const plan =
      latest?.result.status === 'solved' ? `: ${objectiveText(latest.result)} (Ctrl-C keeps it)` : '';
    const line = `${seconds} s  ${latest?.progress?.message ?? 'Starting'}${plan}`;
    stderr.write(CLEAR_LINE + harmless(line).slice(0, (stderr.columns || 80) - 1));
    isShown = true;
  }, MS_BETWEEN_REDRAWS).unref();
  return {
    update: (state) => (latest = state),
    clear() {
      clearInterval(timer);
      if (isShown) stderr.write(CLEAR_LINE);
    },
  };
}
