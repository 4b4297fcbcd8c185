import { refusalsOf } from '../model/refusals';
import type { Steps, Task } from '../model/task';
import { checkPlan } from '../plan/files/check';
import { deorderPlan } from '../plan/ordering/deorder';
import { type Valuation, valuationOf } from '../plan/objective';
import { type Measures, type Plan, planOf, type ScheduledAction, stepsOf } from '../plan/plan';
import { verdictOn } from '../solve/verdict';
import type { LocatedDiagnostic } from '../syntax/diagnostic';
import { locate } from '../syntax/lines';
import type { Source } from '../syntax/source';
import { type Failure, type Input, sourceOf, sourcesOf, withTask } from './input';

export type Verdict =
  | (Valuation & {
      readonly status: 'valid';
      readonly valid: true;
      readonly schedule: Plan;
      /** The same actions, grouped by start time. */
      readonly steps: Steps;
      /** The sum of action costs, where the domain has them. */
      readonly cost?: number;
      readonly diagnostics: readonly LocatedDiagnostic[];
    })
  | {
      readonly status: 'invalid' | Failure['status'];
      readonly valid: false;
      readonly message: string;
      readonly diagnostics: readonly LocatedDiagnostic[];
    };

/** Faults that leave open whether the plan is valid. */
const UNJUDGED: Readonly<Record<string, Failure['status']>> = {
  'plan-syntax': 'invalid-input',
  'plan-missing': 'invalid-input',
  'plan-too-large': 'limit',
};

/** Says whether a sequential, parallel or temporal plan solves the task, and why not. */
export function validate(domain: Input, problem: Input, plan: Input | Steps | Plan): Verdict {
  return asVerdict(withTask(domain, problem, (task) => judge(task, planSource(plan)), { takesAny: true }));
}

/** Like `validate`, and each action of a valid plan is moved to the earliest step or time that it can have. */
export function deorder(domain: Input, problem: Input, plan: Input | Steps | Plan): Verdict {
  return asVerdict(
    withTask(
      domain,
      problem,
      (task) => {
        const verdict = judge(task, planSource(plan));
        if (!verdict.valid) return verdict;
        const schedule = deorderPlan(task, verdict.schedule);
        const deordered = verdictOn(task, schedule);
        if (!deordered.valid) throw new Error(`De-ordering broke the plan: ${deordered.faults[0].message}`);
        return { ...verdict, ...figuresOf(task, schedule, deordered.measures) };
      },
      { takesAny: true },
    ),
  );
}

function judge(task: Task, source: Source): Verdict {
  const {
    schedule,
    valid,
    isUnsupported,
    measures,
    cost,
    faults,
    diagnostics: found,
  } = checkPlan(task, source);
  const diagnostics = locate(isUnsupported ? [...refusalsOf(task), ...found] : found, [
    source,
    ...sourcesOf(task),
  ]);
  if (isUnsupported) return { status: 'unsupported', valid: false, message: faults[0].message, diagnostics };
  if (valid && measures) {
    return {
      status: 'valid',
      valid,
      ...figuresOf(task, schedule, measures),
      ...(cost !== undefined && { cost }),
      diagnostics,
    };
  }
  const [{ code, message }] = diagnostics.filter(({ severity }) => severity === 'error');
  return { status: UNJUDGED[code] ?? 'invalid', valid: false, message, diagnostics };
}

function figuresOf(
  task: Task,
  schedule: Plan,
  measures: Measures,
): Valuation & { steps: Steps; schedule: Plan } {
  return { steps: stepsOf(schedule), schedule, ...valuationOf(task, measures) };
}

function planSource(plan: Input | Steps | Plan): Source {
  if (!Array.isArray(plan)) return sourceOf(plan as Input, 'plan');
  const items: readonly unknown[] = plan;
  const schedule = items.every(isScheduledAction) ? items : items.every(isStep) ? planOf(items) : undefined;
  if (!schedule) {
    throw new TypeError(
      'Each step of the plan must be an array of strings, or each item an object with a `time` and an `action`.',
    );
  }
  const lines = schedule.map(
    ({ time, action, duration }) => `${time}: ${action}${duration === undefined ? '' : ` [${duration}]`}`,
  );
  return sourceOf(lines.join('\n'), 'plan');
}

function isStep(item: unknown): item is string[] {
  return Array.isArray(item) && item.every((action) => typeof action === 'string');
}

function isScheduledAction(item: unknown): item is ScheduledAction {
  const { time, action, duration = 0 } = (item ?? {}) as Partial<ScheduledAction>;
  return typeof time === 'number' && typeof action === 'string' && typeof duration === 'number';
}

function asVerdict(outcome: Verdict | Failure): Verdict {
  return 'valid' in outcome ? outcome : { ...outcome, valid: false };
}
