import { Exit } from '../exit';

/** What a terminal would obey or hide: control codes, and the marks that reorder or break a line. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Prints a text of ours that may quote users'. Its line ends and tabs are kept. */
export function print(text: string): void {
  printLines(text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/));
}

/** Each string stays one line, whatever it holds. */
export function printLines(lines: readonly string[]): void {
  process.stdout.write(joined(lines));
}

export function printError(...lines: readonly string[]): void {
  printErrorLines(lines);
}

export function printErrorLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stderr.write(joined(lines));
}

export function printJson(value: object): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(`${JSON.stringify(value).replace(UNSAFE, escape)}\n`);
}

/** One character for each, so that a marker under a source line still points at the right place. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => (character === '\t' ? character : '\uFFFD'));
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${harmless(line)}\n`).join('');
}

/** A pipe that its reader has closed, as `head` does, is no error. A full disk is one. */
export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'ECONNRESET') return;
    printError(`altalt: The output could not be written (${error.message}).`);
    process.exitCode = Exit.badInput;
  });
}
