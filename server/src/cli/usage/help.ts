import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, COMMANDS } from './commands';
import { type Flag, type FlagName, FLAGS } from './flags';

const OVERVIEW_END = `A file named - is standard input. \`altalt COMMAND --help\` lists a command's options.

Exit codes:
  0   Yes
  1   No: no plan exists, the plan is invalid, a test failed, \`check\` found errors, or \`format --check\` found changes
  2   Wrong usage, or input that is unreadable or invalid
  3   PDDL that the planner does not support
  4   A limit was reached, or the run was stopped, with no plan
  70  A bug in altalt`;

export function helpText(command: Command | undefined): string {
  if (command) {
    const lines = command.flags.map((name) => `  ${spellingOf(name)}\n      ${FLAGS[name].help}`);
    const hasChoices = lines.some((line) => line.includes('|'));
    const heading = hasChoices ? 'Options (the first choice is the default):' : 'Options:';
    return [`Usage: ${usageOf(command)}`, '', `${command.help}.`, '', heading, ...lines].join('\n');
  }
  const lines = COMMANDS.map((each) => `  ${usageOf(each)}\n      ${each.help}`);
  return ['A parallel planner and checker for PDDL.', '', 'Usage:', ...lines, '', OVERVIEW_END].join('\n');
}

export function usageOf({ name, operands }: Command): string {
  return ['altalt', name, ...(name === 'lsp' ? ['--stdio'] : [...operands, '[options]'])].join(' ');
}

export function versionText(): string {
  const manifest = readFileSync(join(__dirname, '../package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

function spellingOf(name: FlagName): string {
  const { takes }: Flag = FLAGS[name];
  return takes === undefined
    ? `--${name}`
    : `--${name} ${typeof takes === 'string' ? takes : takes.join('|')}`;
}
