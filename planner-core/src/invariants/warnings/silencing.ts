import type { Task } from '../../model/task';
import type { Diagnostic } from '../../syntax/diagnostic';

/** Not every comment will do, since many authors explain each line of their effects. */
const SILENCER = /;.*\b(on purpose|intended|intentional|deliberate|ignore)/i;

/** Drops the guesses whose line says that it is meant, and gives the others a last fix that says so. */
export function unlessSilenced({ domain, problem }: Task, guesses: readonly Diagnostic[]): Diagnostic[] {
  return guesses.flatMap((guess) => {
    const { file, start } = guess;
    const { text } = file === domain.source.file ? domain.source : problem.source;
    const restOfLine = /[^\r\n]*/y;
    restOfLine.lastIndex = start;
    const rest = restOfLine.exec(text)?.[0] ?? '';
    if (SILENCER.test(rest)) return [];
    const end = start + rest.trimEnd().length;
    const edits = [{ start: end, end, text: ' ; on purpose' }];
    return {
      ...guess,
      fixes: [...(guess.fixes ?? []), { title: 'Mark the line `; on purpose`', file, edits }],
    };
  });
}
