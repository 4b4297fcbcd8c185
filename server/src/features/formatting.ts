import type { FormattingOptions, TextEdit } from 'vscode-languageserver';
import { format } from '../../../planner-core/src/syntax/format/format';
import type { TextFile } from '../workspace/text-file';
import { rangeOf } from './text/positions';

/** Broken text and plan files are left as they are. */
export function formatting(file: TextFile, { insertSpaces, tabSize }: FormattingOptions): TextEdit[] {
  const indent = insertSpaces ? ' '.repeat(tabSize) : '\t';
  const newText = file.isPlan ? undefined : format(file, { indent });
  if (newText === undefined || newText === file.text) return [];
  return [{ range: rangeOf(file, { start: 0, end: file.text.length }), newText }];
}
