import type { Steps, Task } from '../model/task';
import { checkPlan } from '../plan/files/check';
import { deorderPlan } from '../plan/ordering/deorder';
import { planOf, stepsOf } from '../plan/plan';
import { verdictOn } from '../solve/verdict';
import type { LocatedDiagnostic } from '../syntax/diagnostic';
import { locate } from '../syntax/lines';
import type { Source } from '../syntax/source';
import { type Failure, type Input, sourceOf, sourcesOf, withTask } from './input';

export type Verdict =
  | {
      readonly status: 'valid';
      readonly valid: true;
      readonly steps: Steps;
      /** The sum of action costs, where the domain has them. */
      readonly cost?: number;
      readonly diagnostics: readonly LocatedDiagnostic[];
    }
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

/** Says whether a sequential or parallel plan solves the task, and why not. */
export function validate(domain: Input, problem: Input, plan: Input | Steps): Verdict {
  return asVerdict(withTask(domain, problem, (task) => judge(task, planSource(plan))));
}

/** Like `validate`, and each action of a valid plan is moved to the earliest step that it can have. */
export function deorder(domain: Input, problem: Input, plan: Input | Steps): Verdict {
  return asVerdict(
    withTask(domain, problem, (task) => {
      const verdict = judge(task, planSource(plan));
      if (!verdict.valid) return verdict;
      const steps = stepsOf(deorderPlan(task, planOf(verdict.steps)));
      const { valid, faults } = verdictOn(task, steps);
      if (!valid) throw new Error(`De-ordering broke the plan: ${faults[0].message}`);
      return { ...verdict, steps };
    }),
  );
}

function judge(task: Task, source: Source): Verdict {
  const { plan, valid, cost, diagnostics: found } = checkPlan(task, source);
  const diagnostics = locate(found, [source, ...sourcesOf(task)]);
  if (valid)
    return { status: 'valid', valid, steps: plan.steps, ...(cost !== undefined && { cost }), diagnostics };
  const [{ code, message }] = diagnostics.filter(({ severity }) => severity === 'error');
  return { status: UNJUDGED[code] ?? 'invalid', valid, message, diagnostics };
}

function planSource(plan: Input | Steps): Source {
  if (!Array.isArray(plan)) return sourceOf(plan as Input, 'plan');
  const isStep = (step: unknown): boolean =>
    Array.isArray(step) && step.every((action) => typeof action === 'string');
  if (!plan.every(isStep)) throw new TypeError('Each step of the plan must be an array of strings.');
  const lines = (plan as Steps).flatMap((step, time) => step.map((action) => `${time}: ${action}`));
  return sourceOf(lines.join('\n'), 'plan');
}

function asVerdict(outcome: Verdict | Failure): Verdict {
  return 'valid' in outcome ? outcome : { ...outcome, valid: false };
}
