import type { LocatedDiagnostic } from '../../../../planner-core/src/syntax/diagnostic';
import { format as formatSource } from '../../../../planner-core/src/syntax/format/format';
import { locate } from '../../../../planner-core/src/syntax/lines';
import { parse } from '../../../../planner-core/src/syntax/parse';
import { decode } from '../../files/decode';
import { encodeForRewrite, encodeLike } from '../disk/encode';
import { printProblems } from '../output/excerpts';
import { Exit, Refusal } from '../exit';
import type { Arguments, Flags } from '../usage/flags';
import { print, printError, printJson, printLines } from '../output/print';
import { readBytes, STANDARD_INPUT } from '../disk/read';
import { replaceFile } from '../disk/replace-file';

interface Outcome {
  readonly file: string;
  /** `skipped`: the file is left as it was, for the reason in `message`. */
  readonly status: 'changed' | 'unchanged' | 'skipped';
  readonly text?: string;
  readonly message?: string;
  readonly diagnostics?: readonly LocatedDiagnostic[];
}

/** A file that cannot be formatted does not stop the others. */
export async function format({ operands, flags }: Arguments): Promise<number> {
  if (flags.write && flags.check) throw new Refusal('`--write` and `--check` cannot be used together.');
  if (flags.write && operands.includes(STANDARD_INPUT))
    throw new Refusal('`--write` cannot rewrite standard input.');
  const outcomes: Outcome[] = [];
  for (const file of operands) {
    try {
      outcomes.push(await formatFile(file, flags));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcomes.push({ file, status: 'skipped', message: error.message });
      if (!flags.json) printError(`altalt: ${error.message}`);
    }
  }
  if (flags.json) {
    printJson({
      files: outcomes.map((outcome) => ({ ...outcome, diagnostics: undefined })),
      diagnostics: outcomes.flatMap(({ diagnostics = [] }) => diagnostics),
    });
  }
  if (outcomes.some(({ status }) => status === 'skipped')) return Exit.badInput;
  return flags.check && outcomes.some(({ status }) => status === 'changed') ? Exit.no : Exit.yes;
}

async function formatFile(file: string, flags: Flags): Promise<Outcome> {
  const bytes = await readBytes(file);
  const source = { file, text: decode(bytes) };
  const text = formatSource(source, {});
  if (text === undefined) {
    const diagnostics = locate(parse(source).diagnostics, [source]);
    const message = `\`${file}\` is not a well-formed domain or problem, so it is left as it is.`;
    if (!flags.json) printProblems({ diagnostics, message }, [source]);
    return { file, status: 'skipped', message, diagnostics };
  }

  const status = text === source.text ? 'unchanged' : 'changed';
  if (flags.write || flags.check) {
    if (status === 'changed' && flags.write) replaceFile(file, encodeForRewrite(file, text, bytes));
    if (status === 'changed' && !flags.json) printLines([file]);
    return { file, status };
  }
  if (flags.json) return { file, status, text };
  // What goes to a file or a pipe must be the user's own bytes; only a terminal needs guarding.
  if (process.stdout.isTTY) print(text);
  else process.stdout.write(encodeLike(bytes, text) ?? text);
  return { file, status };
}
