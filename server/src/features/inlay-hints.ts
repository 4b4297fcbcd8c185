import type { InlayHint } from 'vscode-languageserver';
import type { Span } from '../../../planner-core/src/syntax/source';
import type { Analysis } from '../workspace/analyses';
import type { Reading } from '../workspace/workspace';
import { positionAt, touches } from './positions';
import { levelText } from './wording';

export function inlayHints(
  { file, problem }: Reading,
  analysis: Analysis | undefined,
  within: Span,
): InlayHint[] {
  if (analysis?.status !== 'ok' || problem !== file) return [];
  return analysis.value.goals
    .filter(({ end }) => touches(within, end))
    .map(({ end, level }) => ({
      position: positionAt(file, end),
      label: `lev = ${levelText(level)}`,
      paddingLeft: true,
      tooltip: level === null ? 'No plan can reach this goal.' : 'No plan reaches this goal in fewer steps.',
    }));
}
