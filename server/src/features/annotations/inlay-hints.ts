import type { InlayHint } from 'vscode-languageserver';
import type { Span } from '../../../../planner-core/src/syntax/source';
import type { Analysis } from '../../workspace/analyses';
import { planOf } from '../../workspace/models';
import type { TextFile } from '../../workspace/text-file';
import type { Reading } from '../../workspace/workspace';
import { positionAt, touches } from '../text/positions';
import { levelRelation } from '../text/wording';

export function inlayHints(
  { file, problem }: Reading,
  analysis: Analysis | undefined,
  within: Span,
): InlayHint[] {
  if (file.isPlan) return stepNumbers(file, within);
  if (analysis?.status !== 'ok' || problem !== file) return [];
  return analysis.value.goals
    .filter(({ end }) => touches(within, end))
    .map(({ end, level }) => ({
      position: positionAt(file, end),
      label: `lev ${levelRelation(level, analysis.value.hasMutexes)}`,
      paddingLeft: true,
      tooltip: level === null ? 'No plan can reach this goal.' : 'No plan reaches this goal in fewer steps.',
    }));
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
