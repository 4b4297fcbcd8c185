import { type FoldingRange, FoldingRangeKind, type SelectionRange } from 'vscode-languageserver';
import type { Span } from '../../../../planner-core/src/syntax/source';
import type { Node } from '../../../../planner-core/src/syntax/tree';
import { planActionsOf, planOf, treeOf } from '../../workspace/models';
import type { TextFile } from '../../workspace/text-file';
import { lineBefore, listsAround, wordAt } from '../text/cursor';
import { positionAt, rangeOf, spanAt, touches } from '../text/positions';

/**
 * As in syntaxes/language-configuration.json, whose markers VS Code ignores once a server gives ranges.
 * `;;(at a b)` is a fact that was commented out, and opens nothing.
 */
const MARKERS = { region: /^(;+\s*#?region\b|;;\((?!.*\)))/, endregion: /^(;+\s*#?endregion\b|;;\))/ };

/** Clients fold one range a line, so the outermost is kept. */
export function foldingRanges(file: TextFile): FoldingRange[] {
  const folds = new Map<number, FoldingRange>();
  const fold = ({ start, end }: Span, kind?: FoldingRangeKind): boolean => {
    const [startLine, endLine] = [positionAt(file, start).line, positionAt(file, end).line];
    if (endLine > startLine && !folds.has(startLine)) folds.set(startLine, { startLine, endLine, kind });
    return endLine > startLine;
  };
  const foldNode = (node: Node): void => {
    if (node.kind === 'list' && fold(node)) node.items.forEach(foldNode);
  };
  if (file.isPlan) {
    for (const step of planStepSpans(file)) fold(step);
  } else {
    for (const { form } of treeOf(file).definitions) foldNode(form);
    for (const region of regions(file)) fold(region, FoldingRangeKind.Region);
    for (const block of commentBlocks(file)) fold(block, FoldingRangeKind.Comment);
  }
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}

export function selectionRange(file: TextFile, offset: number): SelectionRange {
  const spans = file.isPlan
    ? spansInPlan(file, offset)
    : [...listsAround(file, offset), wordAt(file, offset)];
  let range: SelectionRange | undefined;
  for (const span of spans)
    if (span && touches(span, offset)) range = { range: rangeOf(file, span), parent: range };
  return range ?? { range: rangeOf(file, { start: offset, end: offset }) };
}

function spansInPlan(file: TextFile, offset: number): (Span | undefined)[] {
  const action = spanAt(planActionsOf(file), offset);
  const step = planStepSpans(file).find(
    (span) => action && span.start <= action.start && action.end <= span.end,
  );
  const isAlone = step?.start === action?.start && step?.end === action?.end;
  return [isAlone ? undefined : step, action, action && spanAt(action.words, offset)];
}

function planStepSpans(file: TextFile): Span[] {
  return planOf(file).actions.map((step) => ({
    start: step.reduce((start, action) => Math.min(start, action.start), Infinity),
    end: step.reduce((end, action) => Math.max(end, action.end), 0),
  }));
}

function regions(file: TextFile): Span[] {
  const found: Span[] = [];
  const starts: number[] = [];
  for (const { marker, start, end } of commentLines(file)) {
    if (marker === 'region') starts.push(start);
    const from = marker === 'endregion' ? starts.pop() : undefined;
    if (from !== undefined) found.push({ start: from, end });
  }
  return found;
}

function commentBlocks(file: TextFile): Span[] {
  const blocks: { start: number; end: number }[] = [];
  for (const { marker, start, end } of commentLines(file)) {
    if (marker !== undefined) continue;
    const last = blocks.at(-1);
    if (last && /^(\r\n?|\n)[ \t]*$/.test(file.text.slice(last.end, start))) last.end = end;
    else blocks.push({ start, end });
  }
  return blocks;
}

/** The comments that have a line to themselves. */
function commentLines(file: TextFile): (Span & { readonly marker?: string })[] {
  return treeOf(file)
    .comments.filter(({ start }) => lineBefore(file.text, start).trim() === '')
    .map(({ start, end }) => {
      const marker = Object.entries(MARKERS).find(([, pattern]) => pattern.test(file.text.slice(start, end)));
      return { start, end, marker: marker?.[0] };
    });
}
