// Whether a solve's result is what a case expects.
import { compare } from '../../../planner-core/src/model/arithmetic';
import type { Expression, Task } from '../../../planner-core/src/model/task';
import { checkPlan } from '../../../planner-core/src/plan/files/check';
import { lengthOf, valuationOf } from '../../../planner-core/src/plan/objective';
import type { Measures } from '../../../planner-core/src/plan/plan';
import type { Solved, SolveResult } from '../../../planner-core/src/solve/result';
import type { LocatedDiagnostic } from '../../../planner-core/src/syntax/diagnostic';
import { locate } from '../../../planner-core/src/syntax/lines';
import { quote } from '../../../planner-core/src/syntax/wording';
import { measureText, objectiveText } from '../features/text/objective';
import { baseName } from '../workspace/uri';
import { loadedTask } from '../workspace/verdicts';
import type { CaseFiles } from './case-files';
import type { Expectations, ValueRange } from './suite';

export interface Failure {
  readonly message: string;
  readonly diagnostics?: readonly LocatedDiagnostic[];
  /** Only the plan's value is at fault, and a better plan would mend it. */
  readonly needsBetterPlan?: boolean;
}

export type Judge = (result: SolveResult) => Failure | undefined;

interface ExpectedPlan {
  readonly name: string;
  readonly measures: Measures;
}

/** The expected plans are validated once, and every result of the solve can then be judged quickly. */
export function judgeFor(files: CaseFiles, expected: Expectations, separation: number): Judge {
  if (expected.noPlan) return whyNotUnsolvable;
  const loaded = files.plans.length > 0 || expected.value ? loadedTask(files.task) : undefined;
  // The solve reports a task's own mistakes.
  if (loaded?.status !== 'ok') return whyNoPlan;
  const { task } = loaded;
  const plans = validated(task, files);
  return (result) => {
    if (result.status === 'unsupported') return whyNoPlan(result);
    if ('message' in plans) return plans;
    if (result.status !== 'solved') return whyNoPlan(result);
    const slack = slackOf(task, result, separation);
    return whyOutside(result, expected.value ?? {}, slack) ?? whyWorse(task, result, plans, slack);
  };
}

function whyNoPlan(result: SolveResult): Failure | undefined {
  if (result.status === 'solved') return undefined;
  const isCause = ({ severity, code }: LocatedDiagnostic): boolean =>
    result.status === 'unsolvable' ? severity === 'warning' : severity === 'error' || code === 'unsupported';
  return { message: result.message, diagnostics: result.diagnostics.filter(isCause) };
}

function whyNotUnsolvable(result: SolveResult): Failure | undefined {
  if (result.status === 'unsolvable') return undefined;
  if (result.status === 'solved')
    return { message: `No plan is expected, but there is one: ${objectiveText(result)}.` };
  if (result.status !== 'limit') return whyNoPlan(result);
  return { message: `No plan is expected, but that was not proved. ${result.message}` };
}

function validated(task: Task, files: CaseFiles): ExpectedPlan[] | Failure {
  const plans: ExpectedPlan[] = [];
  for (const file of files.plans) {
    const name = quote(baseName(file.file));
    const { measures, faults, diagnostics, isUnsupported } = checkPlan(task, file);
    if (measures) plans.push({ name, measures });
    else {
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      return {
        message: `The expected plan ${name} ${isUnsupported ? 'cannot be checked' : 'is not valid'}. ${faults[0].message}`,
        diagnostics: locate(errors, [file, files.task.domain, files.task.problem]),
      };
    }
  }
  return plans;
}

/**
 * Planners leave different gaps between events that depend on each other, so the same temporal plan can end at
 * 52.001 or at 52.004. A value that depends on the makespan may be off by one gap for each action.
 */
function slackOf(task: Task, { objective, measures }: Solved, separation: number): number {
  const metric = objective.kind === 'metric' ? task.problem.metric : undefined;
  const isTimed = metric
    ? lengthOf(task) === 'makespan' && readsTime(metric.expression)
    : objective.kind === 'makespan';
  return isTimed ? separation * measures.actions : 0;
}

function readsTime(expression: Expression): boolean {
  return (
    expression.kind === 'total-time' || ('operands' in expression && expression.operands.some(readsTime))
  );
}

function whyOutside(result: Solved, { atLeast, atMost }: ValueRange, slack: number): Failure | undefined {
  const { value, direction } = result.objective;
  const isLow = atLeast !== undefined && compare('<', value + slack, atLeast);
  const isHigh = atMost !== undefined && compare('>', value - slack, atMost);
  if (!isLow && !isHigh) return undefined;
  const wanted = atLeast === atMost ? `${atMost}` : isLow ? `at least ${atLeast}` : `at most ${atMost}`;
  return {
    message: `The expected value is ${wanted}, but the plan has ${objectiveText(result)}.`,
    needsBetterPlan: direction === 'minimize' ? isHigh : isLow,
  };
}

/** Each expected plan is acceptable, so ours must be no worse than the worst of them. */
function whyWorse(
  task: Task,
  result: Solved,
  plans: readonly ExpectedPlan[],
  slack: number,
): Failure | undefined {
  const { kind, direction, value } = result.objective;
  const sign = direction === 'minimize' ? 1 : -1;
  // A plan that leaves the metric undefined is worse than any other.
  const badness = ({ measures }: ExpectedPlan): number => sign * (measures[kind] ?? sign * Number.MAX_VALUE);
  const worst = plans.toSorted((a, b) => badness(b) - badness(a)).at(0);
  if (!worst || compare('<=', sign * value - slack, badness(worst))) return undefined;
  const theirs = measureText(valuationOf(task, worst.measures), kind);
  return {
    message: `The plan is worse than the expected one: it has ${measureText(result, kind)}, and ${worst.name} has ${theirs}.`,
    needsBetterPlan: true,
  };
}
