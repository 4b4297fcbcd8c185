import { summaryOf } from '../jobs/faults';
import { readInvocation } from './usage/arguments';
import { Exit, Refusal } from './exit';
import { helpText, versionText } from './usage/help';
import { print, printError, printJson, watchOutput } from './output/print';

const words = process.argv.slice(2);

async function main(): Promise<number> {
  const invocation = readInvocation(words);
  if (invocation.kind === 'run') return invocation.command.run(invocation);
  const text = invocation.kind === 'help' ? helpText(invocation.command) : versionText();
  if (wantsJson()) printJson({ [invocation.kind]: text });
  else print(text);
  return Exit.yes;
}

/** Read from the raw words, since it must hold even where they make no sense. */
function wantsJson(): boolean {
  return words.slice(0, words.includes('--') ? words.indexOf('--') : undefined).includes('--json');
}

function report(error: unknown): number {
  const isRefusal = error instanceof Refusal;
  const message = isRefusal
    ? error.message
    : `This is a bug in altalt, not in your files: ${summaryOf(error)}`;
  if (wantsJson()) printJson({ status: isRefusal ? 'invalid-input' : 'failed', message, diagnostics: [] });
  else printError(`altalt: ${message}`, ...(isRefusal && error.advice ? [error.advice] : []));
  return isRefusal ? Exit.badInput : Exit.bug;
}

// The language server handles its output and its errors itself.
if (words[0] !== 'lsp') {
  watchOutput();
  process.on('uncaughtException', (error) => process.exit(report(error)));
}
void main()
  .catch(report)
  .then((code) => (process.exitCode ??= code));
