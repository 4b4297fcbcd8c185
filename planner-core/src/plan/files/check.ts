import type { Task } from '../../model/task';
import type { Diagnostic, RelatedPlace } from '../../syntax/diagnostic';
import type { Source, Span } from '../../syntax/source';
import { MAX_FAULTS_SHOWN, type PlanFault, type PlanPosition } from '../validation/fault';
import type { PlanWord } from './plan-line';
import { readPlan, type PlanFile } from './read';
import { type PlanMemory, validatePlan } from '../validation/validate';
import { type Measures, type Plan, planOf } from '../plan';

export interface PlanCheck {
  readonly plan: PlanFile;
  /** The file's actions with their times, as this task reads them. */
  readonly schedule: Plan;
  readonly valid: boolean;
  /** Only a valid plan has them. */
  readonly measures?: Measures;
  readonly cost?: number;
  /** The reader's, then the task's. A valid plan can have warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors again, each with the number that its action has in the plan's story. */
  readonly faults: readonly { readonly message: string; readonly action?: number }[];
}

/** Reads a plan file and runs it on a task. A caller that has read it already may pass the result. */
export function checkPlan(
  task: Task,
  source: Source,
  plan = readPlan(source),
  memory?: PlanMemory,
): PlanCheck {
  const schedule = planOf(plan.steps);
  const verdict = validatePlan(task, schedule, (position) => locate(plan, position), memory);
  // With a line unread, a false precondition or an open goal would only be an echo of that mistake.
  const isWhole = plan.diagnostics.length === 0;
  const faults = shortened(verdict.faults.filter(({ word }) => isWhole || word !== undefined));
  const valid = isWhole && verdict.valid;
  return {
    plan,
    schedule,
    valid,
    ...(valid && { measures: verdict.measures }),
    ...(valid && verdict.cost !== undefined && { cost: verdict.cost }),
    diagnostics: [
      ...plan.diagnostics,
      ...otherName(source, 'domain', plan.domain, task.domain.name),
      ...otherName(source, 'problem', plan.problem, task.problem.name),
      ...faults.map((fault) => diagnosticOf(source, plan, fault)),
    ],
    faults: [
      ...plan.diagnostics.map(({ message }) => ({ message })),
      ...faults.map(({ message, step, index = 0 }) =>
        step === undefined
          ? { message }
          : { message, action: plan.steps.slice(0, step).flat().length + index },
      ),
    ],
  };
}

/** People and the views count steps from 1, whatever times the file gives them. */
function locate(plan: PlanFile, { step, index }: PlanPosition): string {
  const { time } = plan.actions[step][index];
  return `in step ${step + 1}${time === undefined ? '' : ` (time ${time})`}`;
}

function shortened(faults: readonly PlanFault[]): readonly PlanFault[] {
  if (faults.length <= MAX_FAULTS_SHOWN) return faults;
  const last = faults[MAX_FAULTS_SHOWN - 1];
  const message = `${last.message} Further faults, not shown: ${faults.length - MAX_FAULTS_SHOWN}.`;
  return [...faults.slice(0, MAX_FAULTS_SHOWN - 1), { ...last, message }];
}

function otherName(
  { file }: Source,
  kind: string,
  written: PlanWord | undefined,
  name: string,
): Diagnostic[] {
  if (!written || written.text === name) return [];
  const message = `This plan was made for the ${kind} \`${written.text}\`, but is checked against \`${name}\`.`;
  return [{ file, ...spanOf(written), severity: 'warning', code: 'plan-other-task', message }];
}

function diagnosticOf({ file }: Source, plan: PlanFile, fault: PlanFault): Diagnostic {
  const { code, message, step, index = 0, word, suggestion, other, place } = fault;
  const action = step === undefined ? plan.actions.at(-1)?.at(-1) : plan.actions[step][index];
  const span = spanOf(
    (word === undefined ? action : action?.words[word]) ?? plan.problem ?? { start: 0, end: 0 },
  );
  const related: RelatedPlace[] = [
    ...(other ? [{ file, ...spanOf(plan.actions[other.step][other.index]), message: other.message }] : []),
    ...(place ? [place] : []),
  ];
  return {
    file,
    ...span,
    severity: 'error',
    code,
    message,
    ...(related.length > 0 && { related }),
    ...(suggestion !== undefined && {
      fixes: [{ title: `Change to \`${suggestion}\``, file, edits: [{ ...span, text: suggestion }] }],
    }),
  };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
