import type { InlayHint } from 'vscode-languageserver';
import type { GoalFigures, TaskFigures } from '../../../../planner-core/src/explain/figures/figures';
import type { Span } from '../../../../planner-core/src/syntax/source';
import type { Analysis } from '../../workspace/analyses';
import { hasDurativeActions, planActionsOf, planOf } from '../../workspace/models';
import type { TextFile } from '../../workspace/text-file';
import type { Reading } from '../../workspace/workspace';
import { positionAt, touches } from '../text/positions';
import { areLevelsExact, levelRelation, timeText } from '../text/wording';

export function inlayHints(
  { file, domain, problem }: Reading,
  analysis: Analysis | undefined,
  within: Span,
): InlayHint[] {
  if (file.isPlan) return (hasDurativeActions({ domain, problem }) ? endTimes : stepNumbers)(file, within);
  if (analysis?.status !== 'ok' || problem !== file || analysis.value.kind === 'declined') return [];
  return analysis.value.goals
    .filter(({ end }) => touches(within, end))
    .map((goal) => ({
      position: positionAt(file, goal.end),
      paddingLeft: true,
      ...hintOn(goal, analysis.value),
    }));
}

function hintOn({ level, time }: GoalFigures, figures: TaskFigures): Pick<InlayHint, 'label' | 'tooltip'> {
  const label = `lev ${levelRelation(level, areLevelsExact(figures))}`;
  if (level === null)
    return { label: figures.kind === 'time' ? 'never' : label, tooltip: 'No plan can reach this goal.' };
  return typeof time === 'number'
    ? { label: `time ≥ ${timeText(time)}`, tooltip: 'No plan reaches this goal at an earlier time.' }
    : { label, tooltip: 'Its level in the planning graph: no plan reaches this goal in fewer steps.' };
}

/** A file's times start at 0, if it has any, and people count steps from 1. */
function stepNumbers(file: TextFile, within: Span): InlayHint[] {
  return planOf(file).actions.flatMap(([{ end }], step) =>
    touches(within, end)
      ? {
          position: positionAt(file, end),
          label: `step ${step + 1}`,
          paddingLeft: true,
          tooltip: 'Messages and the plan view count steps from 1.',
        }
      : [],
  );
}

/** A line gives an action's start and duration, and the reader wants to know when it ends. */
function endTimes(file: TextFile, within: Span): InlayHint[] {
  return planActionsOf(file).flatMap(({ time, duration }) => {
    if (time === undefined || !duration || !touches(within, duration.end)) return [];
    const label = `until ${timeText(Number(time) + duration.value)}`;
    const afterBracket = duration.end + (/^[ \t]*\]/.exec(file.text.slice(duration.end))?.[0].length ?? 0);
    return { position: positionAt(file, afterBracket), label, paddingLeft: true };
  });
}
