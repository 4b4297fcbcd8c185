const LINE_END = /\r\n?|\n/g;
const NOT_CRLF = /\r(?!\n)|(?<!\r)\n/;

/**
 * The text as VS Code has it once the file is open, so that an offset into a closed file means the same there:
 * every line ends in CRLF if most have a CR, and else in LF. Lines and columns stay as they are.
 */
export function withUniformLineEnds(text: string): string {
  if (!text.includes('\r') || !NOT_CRLF.test(text)) return text;
  const ends = text.match(LINE_END) ?? [];
  const withReturn = ends.filter((end) => end !== '\n');
  return text.replace(LINE_END, 2 * withReturn.length > ends.length ? '\r\n' : '\n');
}
