// The planners that "Solve with…" offers: those of the settings, then the known ones on the PATH.
import { nearest, quote, quoteAll } from '../../../planner-core/src/syntax/wording';
import { commandWords, unquotedWords } from '../features/text/command-words';
import { fileNameOf, KNOWN_PLANNERS, knownPlannerIn, missingArguments } from './known';
import { type OtherPlanner, PLACEHOLDERS, type Programs } from './planner';

/** Settings as the user wrote them, unchecked. */
export interface PlannerSettings {
  /** `altalt.planners`. */
  readonly own?: unknown;
  /** `pddl.planners`, the list of the other PDDL extension. */
  readonly borrowed?: unknown;
  /** The path of the workspace's folder, where relative paths start. */
  readonly folder?: string;
}

const MAX_PLANNERS = 100;

/** What goes before the `path` of each kind of `pddl.planners` that runs on this machine. The others are services. */
const LOCAL_KINDS = new Map([
  ['executable', []],
  ['command', []],
  ['popf', []],
  ['lpg-td', []],
  ['java_jar', ['java', '-jar']],
  ['pddl4j', ['java', '-jar']],
  ['node_js_script', ['node']],
]);

const SHELL_OPERATOR = /^(\|\|?|&&?|;|<|\d?>.*)$/;

interface Entry extends Pick<OtherPlanner, 'source' | 'fault'> {
  readonly name?: string;
  readonly words: readonly string[];
  readonly cwd?: string;
}

export function offeredPlanners(
  programs: Programs,
  { own, borrowed, folder }: PlannerSettings,
): OtherPlanner[] {
  const isFile = (path: string): boolean =>
    programs.locate(expanded(path, programs, folder), folder) !== undefined;
  const installed = KNOWN_PLANNERS.flatMap(({ name, programs: names, args }): Entry[] => {
    const path = names.map((program) => programs.find(program)).find((found) => found !== undefined);
    return path === undefined ? [] : [{ name, words: [path, ...args], source: 'PATH' }];
  });
  const entries = [
    ...listOf(own).map((entry) => ownEntry(entry, isFile)),
    ...listOf(borrowed).flatMap((entry) => borrowedEntry(entry, isFile) ?? []),
    ...installed,
  ];
  return withDistinctNames(entries.map((entry) => plannerOf(entry, programs, folder)));
}

function listOf(setting: unknown): unknown[] {
  const entries: unknown[] = Array.isArray(setting) ? setting : [setting];
  return entries.filter((entry) => entry !== undefined && entry !== null).slice(0, MAX_PLANNERS);
}

function ownEntry(entry: unknown, isFile: (path: string) => boolean): Entry {
  const source = 'altalt.planners';
  const { name, command, cwd } = (typeof entry === 'string' ? { command: entry } : entry) as Record<
    string,
    unknown
  >;
  const given = { name: textOf(name), cwd: textOf(cwd), source } as const;
  if (typeof command === 'string') return { ...given, ...wordsOf(command, isFile) };
  if (Array.isArray(command) && command.every((word) => typeof word === 'string'))
    return { ...given, words: command };
  return { ...given, words: [], fault: 'Its `command` must be a text, or a list of texts.' };
}

function borrowedEntry(entry: unknown, isFile: (path: string) => boolean): Entry | undefined {
  const fields = entry as Record<string, unknown>;
  const [kind, title, path, syntax, cwd] = ['kind', 'title', 'path', 'syntax', 'cwd'].map((key) =>
    textOf(fields[key]),
  );
  const launcher = LOCAL_KINDS.get(kind?.toLowerCase() ?? '');
  if (!launcher || path === undefined || /^https?:/i.test(path)) return undefined;
  // Only a command's `path` holds arguments too.
  const program = kind?.toLowerCase() === 'command' ? wordsOf(path, isFile) : { words: [...launcher, path] };
  const { words, fault } = wordsOf(syntax ?? '$(planner)', () => false);
  const filled = (words.includes('$(planner)') ? words : ['$(planner)', ...words]).flatMap((word) =>
    word === '$(planner)' ? program.words : word === '$(options)' ? [] : word,
  );
  return { name: title, words: filled, cwd, source: 'pddl.planners', fault: program.fault ?? fault };
}

/** A path with spaces needs no quotes if it is the whole line. */
function wordsOf(line: string, isFile: (path: string) => boolean): Pick<Entry, 'words' | 'fault'> {
  if (isFile(line)) return { words: [line] };
  const words = commandWords(line);
  const unquoted = unquotedWords(line);
  if (unquoted.some((word) => /["']/.test(word)))
    return { words, fault: 'A quote in its command is never closed.' };
  const operator = unquoted.find((word) => SHELL_OPERATOR.test(word));
  if (operator === undefined) return { words };
  const fault = `${quote(operator)} needs a shell, and planners are never run through one. Put the command in a script, and name that.`;
  return { words, fault };
}

function plannerOf(entry: Entry, programs: Programs, folder: string | undefined): OtherPlanner {
  const { source } = entry;
  const wantedCwd = entry.cwd && expanded(entry.cwd, programs, folder);
  const cwd = wantedCwd && programs.locate(wantedCwd, folder);
  // It runs in another folder, so what is named from the workspace's is made absolute.
  const absolute = (word: string): string =>
    (/^[^-].*[./\\]/.test(word) && (programs.locate(word, cwd) ?? programs.locate(word, folder))) || word;
  const words = entry.words.map((word) => absolute(expanded(word, programs, folder)));
  const known = knownPlannerIn(words);
  const hasFiles = words.some((word) => /\$\((domain|problem)\)/.test(word));
  return {
    name: entry.name ?? known?.name ?? (fileNameOf(words.at(0) ?? '') || 'Unnamed planner'),
    command: hasFiles ? words : [...words, ...missingArguments(words)],
    cwd,
    source,
    fault:
      entry.fault ??
      faultOf(words) ??
      (wantedCwd && !cwd ? `Its folder ${quote(wantedCwd)} does not exist.` : undefined),
  };
}

function expanded(word: string, { home }: Programs, folder: string | undefined): string {
  return word
    .replace(/^~(?=$|[/\\])|\$\{userHome\}/g, () => home)
    .replace(/\$\{workspaceFolder\}/g, (variable) => folder ?? variable);
}

function faultOf(words: readonly string[]): string | undefined {
  if (!words.at(0)) return 'Its command is empty.';
  const used = words.flatMap((word) => [...word.matchAll(/\$\((\w+)\)/g)].map(([, name]) => name));
  const unknown = used.find((name) => !PLACEHOLDERS.some((known) => known === name));
  if (unknown === undefined) return undefined;
  const meant = nearest(unknown, PLACEHOLDERS);
  const all = quoteAll(
    PLACEHOLDERS.map((name) => `$(${name})`),
    'and',
  );
  return `There is no placeholder ${quote(`$(${unknown})`)}. ${meant ? `Did you mean \`$(${meant})\`?` : `There are ${all}.`}`;
}

/** A plan goes by its planner's name, so two planners must not share one. */
function withDistinctNames(planners: readonly OtherPlanner[]): OtherPlanner[] {
  const taken = new Set<string>();
  return planners.map((planner) => {
    let { name } = planner;
    for (let number = 2; taken.has(name); number++) name = `${planner.name} ${number}`;
    taken.add(name);
    return { ...planner, name };
  });
}

function textOf(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim()) || undefined;
}
