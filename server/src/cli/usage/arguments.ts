import { parseArgs } from 'node:util';
import { nearest, quote, quoteAll } from '../../../../planner-core/src/syntax/wording';
import { type Command, COMMANDS } from './commands';
import { Refusal } from '../exit';
import { type Arguments, type Flag, type FlagName, FLAGS } from './flags';
import { usageOf } from './help';

type Invocation =
  | (Arguments & { readonly kind: 'run'; readonly command: Command })
  | { readonly kind: 'help'; readonly command?: Command }
  | { readonly kind: 'version' };

/** Language clients add it to a server's command line, and the LSP library reads it from there. */
const CLIENT_PROCESS_ID = 'clientProcessId';

/** Throws a `Refusal` on wrong usage. */
export function readInvocation(args: string[]): Invocation {
  const valued = Object.entries<Flag>(FLAGS).flatMap(([name, { takes }]) => (takes ? [name] : []));
  const options = Object.fromEntries(
    [...valued, CLIENT_PROCESS_ID].map((name) => [name, { type: 'string' as const }]),
  );
  // Not strict, so that the messages can be ours.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  const has = (...names: string[]): boolean => given.some(({ rawName }) => names.includes(rawName));
  const [name, ...operands] = positionals as [string | undefined, ...string[]];

  if (name === 'help')
    return { kind: 'help', command: operands.length > 0 ? commandNamed(operands[0]) : undefined };
  if (has('--help', '-h')) return { kind: 'help', command: name === undefined ? name : commandNamed(name) };
  if (has('--version', '-v', '-V')) return { kind: 'version' };
  const command = commandNamed(name);
  const flags = given
    .filter((token) => command.name !== 'lsp' || token.name !== CLIENT_PROCESS_ID)
    .map(({ name, rawName, value }) => [name, valueOf(command, rawName, value)] as const);
  checkOperands(command, operands);
  return { kind: 'run', command, operands, flags: Object.fromEntries(flags) };
}

function commandNamed(name: string | undefined): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const names = COMMANDS.map((candidate) => candidate.name);
  const fault =
    name === undefined ? 'A command is needed.' : `There is no command ${quote(name)}.${guess(name, names)}`;
  throw new Refusal(fault, `The commands are ${quoteAll(names, 'and')}. See \`altalt --help\`.`);
}

function valueOf(command: Command, spelling: string, value: string | undefined): string | number | true {
  const spellings = command.flags.map((name) => `--${name}`);
  if (!spellings.includes(spelling)) {
    throw misuse(
      command,
      `\`${command.name}\` has no option ${quote(spelling)}.${guess(spelling, spellings)}`,
    );
  }
  const { takes, allowsZero }: Flag = FLAGS[spelling.slice(2) as FlagName];
  const wrong = (expected: string): Refusal =>
    misuse(command, `\`${spelling}\` takes ${expected}${value ? `, not ${quote(value)}` : ''}.`);
  if (takes === undefined) {
    if (value !== undefined) throw wrong('no value');
    return true;
  }
  if (typeof takes !== 'string') {
    if (value === undefined || !takes.includes(value)) throw wrong(quoteAll(takes, 'or'));
    return value;
  }
  const number = value?.trim() ? Number(value) : NaN;
  if (Number.isFinite(number) && (allowsZero ? number >= 0 : number > 0)) return number;
  throw wrong(allowsZero ? 'a number of 0 or more' : 'a number above 0');
}

function checkOperands(command: Command, operands: readonly string[]): void {
  const missing = command.operands.slice(operands.length).map((name) => name.replace('...', ''));
  if (missing.length > 0)
    throw misuse(command, `\`${command.name}\` is missing its ${missing.join(' and ')}.`);
  const extra = operands.at(command.operands.length);
  if (extra === undefined || command.operands.at(-1)?.endsWith('...')) return;
  throw misuse(command, `${quote(extra)} is one argument too many. A path with spaces needs quotes.`);
}

function guess(word: string, candidates: readonly string[]): string {
  const meant = nearest(word, candidates);
  return meant === undefined ? '' : ` Did you mean \`${meant}\`?`;
}

function misuse(command: Command, message: string): Refusal {
  return new Refusal(message, `Usage: ${usageOf(command)}. See \`altalt ${command.name} --help\`.`);
}
