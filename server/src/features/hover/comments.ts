import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { treeOf } from '../../workspace/models';
import type { TextFile } from '../../workspace/text-file';
import { lineBefore } from '../text/cursor';
import { lastStartingBy } from '../text/positions';

/** What the author wrote about a declaration: at the end of its line, or else on the lines just above. */
export function commentOn(file: TextFile, declaration: Declaration): string {
  const { comments } = treeOf(file);
  const form = 'form' in declaration ? declaration.form : declaration;
  const between = (start: number, end: number): string => file.text.slice(start, end);
  const wording = ({ start, end }: Span): string => between(start, end).replace(/^[;\s]+|[;\s]+$/g, '');

  const after = comments.at(lastStartingBy(comments, declaration.start) + 1);
  if (after && !/[\r\n]/.test(between(declaration.end, after.start))) {
    // A bracket in between opens the next declaration, which the comment is then about.
    const isAboutAnother = /\((?!either)/i.test(between(form.end, after.start));
    if (!isAboutAnother) return wording(after);
  }

  const lines: string[] = [];
  let start = form.start;
  for (let i = lastStartingBy(comments, start); i >= 0; start = comments[i--].start) {
    const isJustAbove = /^(\r\n?|\n)[^\r\n()]*$/.test(between(comments[i].end, start));
    if (!isJustAbove || lineBefore(file.text, comments[i].start).trim() !== '') break;
    lines.unshift(wording(comments[i]));
  }
  return lines.filter((line) => /[\p{L}\p{N}]/u.test(line)).join(' ');
}
