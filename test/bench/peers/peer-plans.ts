// Turns what a peer prints into a plan file that VAL reads. Our own reader of planners' output is not used,
// so that a fault in it cannot cost a peer a task.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function planOfFF(stdout: string): string | undefined {
  if (stdout.includes('The empty plan solves it')) return '';
  const plan = stdout.split('found legal plan')[1];
  if (!plan?.includes('time spent')) return undefined;
  const lines = [...plan.matchAll(/^(?:step)?\s+\d+: (?!REACH-GOAL)(.+)$/gm)];
  return inSequence(lines.map(([, action]) => action));
}

export function planOfMadagascar(stdout: string): string | undefined {
  if (!stdout.includes('PLAN FOUND')) return undefined;
  const actions = [...stdout.matchAll(/^STEP [\d.]+:(.*)$/gm)].flatMap((line) => line[1].match(/\S+/g) ?? []);
  return inSequence(actions.map((action) => action.replace(/[(),]+/g, ' ')));
}

export function planAfter(heading: string, stdout: string): string | undefined {
  return stdout.includes(heading) ? planIn(stdout.slice(stdout.lastIndexOf(heading))) : undefined;
}

/** An anytime planner numbers its files, and the last is its best. */
export function planInLastFile(folder: string, name: RegExp): string | undefined {
  const text = readdirSync(folder)
    .filter((entry) => name.test(entry))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .findLast((text) => text !== '');
  return text === undefined || /^no solution/im.test(text) ? undefined : planIn(text);
}

/** The lines `(action)`, `time: (action)` and `time: (action) [duration]`, without what follows them. */
export function planIn(text: string): string {
  const lines = [...text.matchAll(/^ *(?:([\d.]+): *)?\(([^()]*)\)(?: *\[(?:D:)?([\d.]+))?/gm)];
  return lines.map(([, time, action, duration], index) => line(time ?? index, action, duration)).join('');
}

/** One action to a step, in the order of their times. */
export function asSequence(plan: string): string {
  const lines = [...plan.matchAll(/^([\d.]+): \((.*)\)/gm)].sort((a, b) => Number(a[1]) - Number(b[1]));
  return inSequence(lines.map(([, , action]) => action));
}

function inSequence(actions: readonly string[]): string {
  return actions.map((action, time) => line(time, action)).join('');
}

function line(time: string | number, action: string, duration?: string): string {
  return `${time}: (${action.trim().toLowerCase()})${duration ? ` [${duration}]` : ''}\n`;
}
