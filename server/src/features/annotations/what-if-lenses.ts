// The lenses that ask "why not my plan?".
import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import { ClientCommand, ServerCommand } from '../../protocol';
import type { Analysis } from '../../workspace/analyses';
import { domainOf } from '../../workspace/models';
import { baseName } from '../../workspace/uri';
import { firstFailingLine, runnableLines, verdictOf } from '../../workspace/verdicts';
import { modelsOf, type Reading } from '../../workspace/workspace';
import type { Lens } from './code-lenses';

export function whatIfLenses(
  reading: Reading,
  story: PlanStory | undefined,
  analysis: Analysis | undefined,
  hasViews: boolean,
): Lens[] {
  const commands = hasViews ? ClientCommand : ServerCommand;
  return reading.file.isPlan
    ? finishLens(reading, commands.finishPlan)
    : unusedActionLenses(reading, story, analysis, commands.solveUsing);
}

function finishLens(reading: Reading, command: string): Lens[] {
  const { file } = reading;
  const verdict = verdictOf(reading);
  if (verdict?.status !== 'ok' || verdict.check.valid) return [];
  const failing = firstFailingLine(file, verdict.check);
  const title = failing === undefined ? 'Finish this plan' : `Finish this plan anew from line ${failing}`;
  return [{ span: { start: 0, end: 0 }, title, command, detail: runnableLines(file, verdict.check) }];
}

/** For an action that can never run, the command gives the reason. */
function unusedActionLenses(
  reading: Reading,
  story: PlanStory | undefined,
  analysis: Analysis | undefined,
  command: string,
): Lens[] {
  const [domain, { problem }] = [domainOf(reading), reading];
  if (!domain || !problem || !modelsOf(reading).includes(domain)) return [];
  const hints = analysis?.status === 'ok' ? analysis.value.diagnostics : [];
  const idle = new Set(hints.filter(({ code }) => code === 'action-never-runs').map(({ start }) => start));
  const used = new Set(story?.actions.map(({ name }) => name));
  return [...domain.actions.values()].flatMap(({ name, start, form }) => {
    const lens = { span: form, command, detail: name };
    if (idle.has(start)) return { ...lens, title: `can never run in ${baseName(problem.file)}: why?` };
    return story && !used.has(name) ? { ...lens, title: 'Solve using this action' } : [];
  });
}
