import type { Span } from '../source';
import type { SyntaxTree } from '../tree';

/** What goes before a token. A comment in between turns `none` and `space` into `line`. */
export type Gap = 'none' | 'space' | 'line' | 'blank';

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[^\r\n]*[\r\n]/;
const TAB_WIDTH = 4;
const LINES_PER_BATCH = 500;

/** Writes the tokens of a tree in their order, and each comment between the same two tokens as before. */
export class Printer {
  /** The width of the line so far. */
  column = 0;
  /** The indentation of the line, in levels. */
  level = 0;
  private readonly lines: string[] = [];
  /** Earlier lines, joined in batches: a line is a chain of small strings, and costly to keep. */
  private readonly batches: string[] = [];
  private readonly lineEnd: string;
  private line = '';
  private nextComment = 0;
  /** The end, in the source, of what was written last. */
  private written = 0;
  private readonly text: string;
  private readonly comments: readonly Span[];

  constructor(
    tree: SyntaxTree,
    private readonly indent: string,
  ) {
    this.text = tree.source.text;
    this.comments = tree.comments;
    this.lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  /** `level` applies if the token starts a line. */
  token(start: number, end: number, gap: Gap, level: number, commentLevel = level): void {
    for (; this.hasCommentBefore(start); gap = gap === 'blank' ? gap : 'line') {
      const comment = this.comments[this.nextComment++];
      const isTrailing = !/[\r\n]/.test(this.text.slice(this.written, comment.start));
      this.write(
        comment.start,
        comment.end,
        isTrailing ? 'space' : gap === 'blank' ? gap : 'line',
        commentLevel,
      );
      if (!isTrailing) gap = 'line';
    }
    this.write(start, end, gap, level);
  }

  hasCommentBefore(offset: number): boolean {
    return this.nextComment < this.comments.length && this.comments[this.nextComment].start < offset;
  }

  widthOf(level: number): number {
    return level * (this.indent === '\t' ? TAB_WIDTH : this.indent.length);
  }

  /** Copies what lies between the last definition written and `end`, with no run of blank lines. */
  copyUpTo(end: number): void {
    const [first, ...rest] = this.text.slice(this.written, end).split(/\r\n?|\n/);
    const isAtStart = this.written === 0;
    if (!isAtStart) this.lines.push(`${this.line} ${first.trim()}`.trimEnd());
    const outside = isAtStart ? [first, ...rest] : rest;
    if (outside.at(-1)?.trim() === '') outside.pop();
    if (!isAtStart && end < this.text.length) outside.unshift('');
    for (const line of outside.map((one) => one.replace('\ufeff', '').trimEnd())) {
      if (line !== '' || this.lines.at(-1)) this.lines.push(line);
    }
    while (this.hasCommentBefore(end)) this.nextComment++;
    [this.line, this.column, this.level, this.written] = ['', 0, 0, end];
  }

  finish(): string {
    this.copyUpTo(this.text.length);
    if (this.lines.at(-1) === '') this.lines.pop();
    const mark = this.text.startsWith('\ufeff') ? '\ufeff' : '';
    return mark + [...this.batches, ...this.lines].join(this.lineEnd) + this.lineEnd;
  }

  private write(start: number, end: number, gap: Gap, level: number): void {
    let text = this.text.slice(start, end).trimEnd();
    if (gap === 'line' || gap === 'blank') {
      if (this.lines.length >= LINES_PER_BATCH) this.batches.push(this.lines.splice(0).join(this.lineEnd));
      this.lines.push(this.line);
      const keepsBlank = text !== ')' && BLANK_LINE.test(this.text.slice(this.written, start));
      if (gap === 'blank' || keepsBlank) this.lines.push('');
      this.line = this.indent.repeat(level);
      this.column = this.widthOf(level);
      this.level = level;
    } else if (gap === 'space') {
      text = ` ${text}`;
    }
    this.line += text;
    this.column += text.length;
    this.written = end;
  }
}
