import type { Steps } from '../../model/task';
import type { Diagnostic } from '../../syntax/diagnostic';
import type { Source } from '../../syntax/source';
import { normalise } from '../../syntax/tokens/words';
import { readLine, type Line, type PlanAction, type PlanWord } from './plan-line';
import { readPlannerOutput } from './planner-output';
import { linesAround, proseWarning, withoutColours, withoutListMarker } from './surroundings';
import { SPREAD_NOTICE, stepsOf } from './times';

export interface PlanFile {
  /** From `;;!domain:` and `;;!problem:`. */
  readonly domain?: PlanWord;
  readonly problem?: PlanWord;
  /** In the order of the text. */
  readonly written: readonly PlanAction[];
  /** As a task without durative actions and timed literals reads the times. */
  readonly steps: Steps;
  /** The same actions in the same arrangement, with their places in the text. */
  readonly actions: readonly (readonly PlanAction[])[];
  /** What shows without a task. */
  readonly diagnostics: readonly Diagnostic[];
}

const MAX_MISTAKES = 20;

/** Lines that hold no action and are no mistake: Markdown fences, and the statistics in LPG's plan files. */
const NOISE =
  /^\s*(```|((search|parsing|mutex) )?time:? +[\d.]+\s*$|(quality|makespan|nractions):? +[\d.]+\s*$)/i;

/** Starts like an action and has no comment, so it is no header, no `define` and no planner's signature. */
const ACTION_LINE = /^(?!\d+\. +\d)[\d.: ]*\((?!\s*define)[^;]*$/i;

/** Reads a plan file, or what a planner printed. Any text gives a result. */
export function readPlan(source: Source): PlanFile {
  const lines = linesOf(withoutColours(source.text));
  // Nearly all of a long plan is actions, which no search for anything else need look at.
  const others = lines.filter(({ text }) => !ACTION_LINE.test(text));
  const { actions, diagnostics } = readActions(source, lines, others);
  // FF ends the plan for a disjunctive goal with an action of its own making.
  const isFFsGoalAction = (action: PlanAction): boolean =>
    action.text === '(reach-goal)' && source.text.slice(action.start, action.end) === 'REACH-GOAL';
  const written = actions.filter((action) => !isFFsGoalAction(action));
  const steps = stepsOf(
    written,
    others.some(({ text }) => text.trim() === SPREAD_NOTICE),
  );
  return {
    domain: header(others, /^\s*;;\s*!domain:\s*/i),
    problem: header(others, /^\s*;;\s*!problem:\s*/i),
    written,
    steps: steps.map((step) => step.map(({ text }) => text)),
    actions: steps,
    diagnostics,
  };
}

function readActions(
  { file }: Source,
  lines: readonly Line[],
  others: readonly Line[],
): { actions: readonly PlanAction[]; diagnostics: Diagnostic[] } {
  const error = { file, severity: 'error', code: 'plan-syntax' } as const;
  const noPlan = ({ start, text }: Line, message: string): ReturnType<typeof readActions> => ({
    actions: [],
    diagnostics: [{ ...error, code: 'plan-missing', start, end: start + text.length, message }],
  });

  const define = others.find(({ text }) => /^\s*\(\s*define\s*(\(|;|$)/i.test(text));
  if (define) return noPlan(define, 'This is a PDDL domain or problem, not a plan.');
  const output = readPlannerOutput(lines, others);
  if (output?.actions) return { actions: output.actions, diagnostics: [] };
  if (output) return noPlan(lines[0], `This is the output of ${output.planner}, but it holds no plan.`);

  const actions: PlanAction[] = [];
  const diagnostics: Diagnostic[] = [];
  const unusual = new Set(others);
  const cleaned = lines.map((line) => (unusual.has(line) ? withoutListMarker(line) : line));
  const around = new Set(linesAround(cleaned).filter(({ text }) => !NOISE.test(text)));
  for (const line of cleaned) {
    if (NOISE.test(line.text) || around.has(line)) continue;
    const reading = readLine(line);
    for (const action of reading.actions) actions.push(action);
    if (!reading.mistake || diagnostics.length === MAX_MISTAKES) continue;
    const { repair, ...mistake } = reading.mistake;
    const fixes = repair && [
      { title: repair.title, file, edits: [{ start: repair.start, end: repair.end, text: repair.text }] },
    ];
    diagnostics.push({ ...error, ...mistake, ...(fixes && { fixes }) });
  }
  return { actions, diagnostics: [...proseWarning(file, [...around]), ...diagnostics] };
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let start = text.startsWith('\uFEFF') ? 1 : 0;
  for (const line of text.slice(start).split(text.includes('\r') ? /\r\n?|\n/ : '\n')) {
    lines.push({ text: line, start, number: lines.length + 1 });
    start += line.length + (text.startsWith('\r\n', start + line.length) ? 2 : 1);
  }
  return lines;
}

function header(lines: readonly Line[], key: RegExp): PlanWord | undefined {
  for (const line of lines) {
    const from = key.exec(line.text)?.[0].length;
    const name = from === undefined ? undefined : /^\S+/.exec(line.text.slice(from))?.[0];
    if (from === undefined || name === undefined) continue;
    return { text: normalise(name), start: line.start + from, end: line.start + from + name.length };
  }
  return undefined;
}
