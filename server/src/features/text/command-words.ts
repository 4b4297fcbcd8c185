const QUOTED = /"([^"]*)"|'([^']*)'/g;
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;

/** Splits a command at the spaces outside quotes. A `\` is a Windows path's, and escapes nothing. */
export function commandWords(line: string): string[] {
  return (line.match(WORD) ?? []).map((word) => word.replace(QUOTED, '$1$2'));
}

/** The same words with what is quoted blanked out, which leaves the signs that a shell would obey. */
export function unquotedWords(line: string): string[] {
  return (line.match(WORD) ?? []).map((word) => word.replace(QUOTED, '_'));
}
