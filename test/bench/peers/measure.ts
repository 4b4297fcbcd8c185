import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, timeProcess } from '../processes';
import type { Trial } from './planner';

/** Under a limit on processor time, a process that merely waits is ended after this many times the limit. */
const PATIENCE = 30;

const GNU_TIME = findGnuTime();

/** Runs a planner's process within the trial's limit. Its peak memory is known where GNU time is on the PATH. */
export async function measureProcess(command: string[], { folder, seconds, isCpuLimit }: Trial) {
  const peakFile = join(folder, 'peak.txt');
  const wrapper = [
    ...(GNU_TIME ? [GNU_TIME, '--quiet', '--format=%M', `--output=${peakFile}`] : []),
    ...(isCpuLimit ? ['sh', '-c', `ulimit -t ${Math.ceil(seconds)} && exec "$@"`, 'sh'] : []),
  ];
  const { ms, code, stdout } = await timeProcess(
    command,
    folder,
    seconds * (isCpuLimit ? PATIENCE : 1),
    wrapper,
  );
  const kilobytes = GNU_TIME ? Number(readFileSync(peakFile, 'utf8')) : 0;
  return { code, stdout, ms: isCpuLimit ? undefined : ms, peakMb: kilobytes / 1024 || undefined };
}

function findGnuTime(): string | undefined {
  const program = findOnPath('gtime', 'time');
  return program && /GNU/.test(spawnSync(program, ['--version']).output.join()) ? program : undefined;
}
