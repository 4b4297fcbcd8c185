import { costedActions, readLine, type Line, type PlanAction } from './plan-line';

/** How to find the plan in what a planner prints to the terminal. */
interface Planner {
  readonly name: string;
  /** A line that only this planner prints. */
  readonly signature: RegExp;
  /** The line after which a plan follows, though perhaps an empty one. */
  readonly announcement: RegExp;
  readonly actionsOn: (line: Line) => readonly PlanAction[];
}

const TIMED_CALL = /^\s*[\d.]+:\s*\(/;

const PLANNERS: readonly Planner[] = [
  {
    name: 'FF',
    signature: /^ff: /,
    announcement: /^ff: (found legal plan|goal can be simplified to TRUE)/,
    actionsOn: (line) => timedActions(line, /^(step)?\s*\d+: /),
  },
  {
    name: 'LPG',
    signature: /^(Parsing domain file:|Plan computed:|Modality: )/,
    announcement: /^Plan computed:/,
    actionsOn: (line) => timedActions(line, TIMED_CALL),
  },
  {
    name: 'Madagascar',
    signature: /^(Madagascar \d|PLAN FOUND:)/,
    announcement: /^PLAN FOUND:/,
    actionsOn: (line) => timedActions(line, /^(STEP [\d.]+:|\d+ : \()/),
  },
  {
    name: 'ENHSP',
    signature: /^(Domain parsed|Problem Solved|Found Plan:)\s*$/,
    announcement: /^(Problem Solved|Found Plan:)/,
    actionsOn: (line) => timedActions(line, TIMED_CALL),
  },
  {
    name: 'POPF or OPTIC',
    signature: /^(Number of literals: |Initial heuristic = )|\);;;; Solution Found/,
    announcement: /;;;; Solution Found|^; Plan found with metric/,
    actionsOn: (line) => timedActions(line, TIMED_CALL),
  },
  {
    name: 'Fast Downward',
    signature:
      /^(INFO +(Running (translator|search)|planner time limit)|(\[t=[^\]]*\] )?(Solution found!|Plan length: \d+ step))/,
    announcement: /^(\[t=[^\]]*\] )?Solution found!/,
    actionsOn: costedActions,
  },
];

/**
 * If the text is a planner's raw output, the last plan in it, or no `actions` where it found none.
 * All other lines are that planner's log. `others` are the lines that are more than a plain action.
 */
export function readPlannerOutput(
  lines: readonly Line[],
  others: readonly Line[],
): { readonly planner: string; readonly actions?: readonly PlanAction[] } | undefined {
  const planner = PLANNERS.find(({ signature }) => others.some(({ text }) => signature.test(text)));
  if (!planner) return undefined;
  const announced = lines.findLastIndex(({ text }) => planner.announcement.test(text));
  const actions = lines.slice(announced + 1).flatMap(planner.actionsOn);
  return { planner: planner.name, ...((announced >= 0 || actions.length > 0) && { actions }) };
}

function timedActions(line: Line, shape: RegExp): readonly PlanAction[] {
  return shape.test(line.text) ? readLine(line).actions : [];
}
