import { checkPlan } from '../../../planner-core/src/plan/files/check';
import type { ExtraPlan } from '../protocol';
import { headersOf } from '../workspace/headers';
import type { TaskTexts } from '../workspace/text-file';
import { loadedTask } from '../workspace/verdicts';
import { baseName, relativePath } from '../workspace/uri';
import { subjectOf } from '../workspace/workspace';
import { contentOfCheck, hasNoPlan, planOfFile, planText, refusalOfPlan } from './plan-files';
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
  plans.addExtra({ subject: task.problem, task, origin: 'solve' }, extra);
  return extra.plan;
}

/** Sets the plan of `otherUri` beside that of `uri`. Each is a plan file, or a problem that has been solved. */
export async function comparePlans(session: Session, uri: string, otherUri: string): Promise<null> {
  const { client, workspace, plans } = session;
  const refuse = (message: string): null => {
    client.tell('warning', message);
    return null;
  };
  const [reading, other] = await Promise.all([workspace.readWithProblem(uri), workspace.files.get(otherUri)]);
  if (!reading || !other) return refuse(`${baseName(reading ? otherUri : uri)} cannot be read.`);
  const isParallelized = plans.of(uri)?.origin === 'parallelize' && !plans.of(uri)?.isStale;
  if (reading.file.isPlan && !isParallelized) plans.show(planOfFile(reading), false);
  const shown = plans.of(subjectOf(reading));
  if (!shown?.task || !shown.content.story)
    return refuse(reading.file.isPlan ? refusalOfPlan(reading).message : hasNoPlan(subjectOf(reading)));
  const isProblem = headersOf(other).some(({ kind }) => kind === 'problem');
  const text = isProblem ? planText(session, { uri: otherUri, form: 'parallel' }) : other.text;
  if (text === null) return refuse(hasNoPlan(otherUri));
  const { subject, task, origin } = shown;
  const label = isProblem ? 'Solved' : relativePath(subject.file, other.file);
  const source = isProblem ? 'The plan of the last solve' : `From \`${baseName(other.file)}\``;
  const note = `${source}, checked against \`${baseName(task.problem.file)}\``;
  plans.addExtra({ subject, task, origin }, checked(task, { label, note, text }), true);
  return null;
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
