import { checkPlan } from '../../../planner-core/src/plan/files/check';
import type { ExtraPlan } from '../protocol';
import type { TaskTexts } from '../workspace/text-file';
import { loadedTask } from '../workspace/verdicts';
import { contentOfCheck } from './plan-files';
import type { KeptExtra } from './plans';
import type { Session } from './session';

/** A plan that does not come from the problem's own solve. */
export interface OfferedPlan extends Pick<ExtraPlan, 'label' | 'note'> {
  /** A plan file's text, or all that a planner printed. */
  readonly text: string;
}

/**
 * Validates a plan and brings it up in the plan view, beside the problem's best plan if there is one.
 * It stays until a solve of another text, or until another plan with its label comes.
 */
export function showBeside({ plans }: Session, task: TaskTexts, offered: OfferedPlan): ExtraPlan {
  const extra = checked(task, offered);
  plans.addExtra(task, extra);
  return extra.plan;
}

function checked(texts: TaskTexts, { label, note, text }: OfferedPlan): KeptExtra {
  const unchecked = (reason: string): KeptExtra => ({
    plan: { label, note, unchecked: { reason, text } },
    text,
  });
  const loaded = loadedTask(texts);
  if (loaded.status !== 'ok') return unchecked(loaded.message);
  const check = checkPlan(loaded.task, { file: label, text });
  if (check.isUnsupported) return unchecked(check.faults[0].message);
  return {
    plan: { label, note, ...contentOfCheck(loaded.task, check) },
    text,
    schedule: check.valid ? check.schedule : undefined,
  };
}
