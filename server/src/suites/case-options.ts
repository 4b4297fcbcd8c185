import type { SolveOptions } from '../../../planner-core/src/solve/options';
import { commandWords } from '../features/text/command-words';
import { solveOptions } from '../workspace/settings';

/**
 * The flags of `altalt solve` among a case's `options`. Manifests are often written for another planner,
 * so the rest is handed back and is no error.
 */
export function readCaseOptions(text = ''): { options: SolveOptions; ignored: string[] } {
  const options: SolveOptions = {};
  const ignored: string[] = [];
  for (const words of groupedByFlag(commandWords(text))) {
    const option = optionOf(words);
    if (option) Object.assign(options, option);
    else ignored.push(words.join(' '));
  }
  return { options, ignored };
}

/** Each flag with the words that follow it. */
function groupedByFlag(words: readonly string[]): string[][] {
  const groups: string[][] = [];
  for (const word of words) {
    if (groups.length === 0 || /^--?[a-z]/i.test(word)) groups.push([word]);
    else groups[groups.length - 1].push(word);
  }
  return groups;
}

/** `--time-limit 5` and `--time-limit=5` give `{ timeLimit: 5 }`, and `--no-fatten` gives `{ fatten: false }`. */
function optionOf(words: readonly string[]): SolveOptions | undefined {
  const match = /^--(no-)?([a-z-]+)(?:[= ](\S+))?$/.exec(words.join(' '));
  if (!match) return undefined;
  const [negation, written] = [match.at(1), match.at(3)];
  const name = match[2].replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const value = written === undefined ? !negation : Number.isNaN(Number(written)) ? written : Number(written);
  const { options } = solveOptions({ [name]: value }, 'settings');
  return Object.keys(options).length > 0 ? options : undefined;
}
