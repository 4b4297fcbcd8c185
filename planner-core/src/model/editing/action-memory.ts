// A key changes one action of a domain, so the others need not be checked again. An action is taken from memory
// when its text had no mistake before, and no word in it has changed its meaning.
import { Scanner } from '../../syntax/tokens/scanner';
import type { List } from '../../syntax/tree';
import { type ActionSummary, addFindings, type Findings, replay, summarise } from './action-summary';
import { readAction } from '../declarations/actions';
import type { Context, IndexBuilder } from '../context';
import { NUMBER } from '../declarations/signatures';
import type { ActionDeclaration } from './symbols';

interface Entry {
  readonly summary: ActionSummary;
  readonly excuses: Excuses;
}

/**
 * The requirements in force and the names already reported when an action was read. They may be why it had no
 * mistake, so it is taken from memory only where all of them hold again.
 */
interface Excuses {
  readonly requirements: readonly string[];
  readonly reported: readonly string[];
}

/** Each `Excuses` is a copy, so a domain with a new report in every action would need quadratic memory. */
const MOST_REPORTED = 100;

/** By the text of the action. */
type Entries = Map<string, Entry>;

/** Serves the versions of one domain, in any order. It holds the actions of the last that it saw. */
export class ActionMemory {
  private entries: Entries = new Map();
  private hierarchy = '';
  private meanings = new Map<string, string>();

  /** For a domain whose declarations have been read. */
  recall(context: Context, index: IndexBuilder, actions: Map<string, ActionDeclaration>): Recalling {
    const [hierarchy, meanings] = [describeHierarchy(context), describeNames(context)];
    const earlier = hierarchy === this.hierarchy ? this.entries : new Map<string, Entry>();
    const altered = new Set<string>();
    for (const [name, meaning] of meanings) if (this.meanings.get(name) !== meaning) altered.add(name);
    for (const name of this.meanings.keys()) if (!meanings.has(name)) altered.add(name);
    this.hierarchy = hierarchy;
    this.meanings = meanings;
    this.entries = new Map();
    return new Recalling(context, index, actions, { earlier, altered, kept: this.entries });
  }
}

interface Past {
  readonly earlier: Entries;
  /** The names that were declared otherwise, or not at all, when `earlier` was made. */
  readonly altered: ReadonlySet<string>;
  readonly kept: Entries;
}

/** Reads the actions of one version. */
class Recalling {
  private readonly scanner: Scanner;
  private readonly excused = new Set<Excuses>();
  private excuses: Excuses = { requirements: [], reported: [] };

  constructor(
    private readonly context: Context,
    private readonly index: IndexBuilder,
    private readonly actions: Map<string, ActionDeclaration>,
    private readonly past: Past,
  ) {
    this.scanner = new Scanner(context.source.text);
  }

  read(form: List, keyword: ActionDeclaration['keyword']): void {
    const { context, actions, past } = this;
    if (!context.report.isIntact(form)) {
      readAction(context, form, keyword, actions);
      return;
    }
    const text = context.report.textOf(form);
    let entry = past.earlier.get(text);
    if (entry && this.stillHolds(entry, form))
      actions.set(entry.summary.name, replay(context, this.index, entry.summary, form));
    else entry = this.readAnew(form, keyword);
    if (entry) past.kept.set(text, entry);
  }

  private stillHolds({ summary, excuses }: Entry, form: List): boolean {
    if (this.actions.has(summary.name) || this.hasAlteredWord(form)) return false;
    if (this.excused.has(excuses)) return true;
    const { requirements, reported } = this.context;
    const holds =
      excuses.requirements.every((flag) => requirements.has(flag)) &&
      excuses.reported.every((key) => reported.has(key));
    if (holds) this.excused.add(excuses);
    return holds;
  }

  private hasAlteredWord(form: List): boolean {
    const { scanner, past } = this;
    if (past.altered.size === 0) return false;
    for (scanner.end = form.start; scanner.end < form.end;)
      if (scanner.next() === 'word' && past.altered.has(scanner.words.texts[scanner.wordNumber])) return true;
    return false;
  }

  private readAnew(form: List, keyword: ActionDeclaration['keyword']): Entry | undefined {
    const { context, index, actions } = this;
    const [doubts, occurrences, scopes] = [
      context.report.doubts,
      index.occurrences.count,
      index.scopes.length,
    ];
    const findings: Findings = {
      changed: new Set(),
      costFunctions: new Set(),
      counters: [],
      assigned: new Set(),
      openTypes: new Set(),
      features: [],
    };
    const action = actions.get(readAction({ ...context, ...findings }, form, keyword, actions).name);
    addFindings(context, findings, 0);
    if (!action || context.report.doubts !== doubts || context.reported.size > MOST_REPORTED)
      return undefined;
    const excerpt = index.occurrences.since(occurrences);
    // A preference is declared where it is first used, which may be in any action.
    if (excerpt.meanings.some(({ declaration }) => declaration.kind === 'preference')) return undefined;
    return {
      summary: summarise(action, excerpt, index.scopes.slice(scopes), findings),
      excuses: this.currentExcuses(),
    };
  }

  /** Both sets only grow, so one copy serves until a size changes. */
  private currentExcuses(): Excuses {
    const { requirements, reported } = this.context;
    if (
      this.excuses.requirements.length !== requirements.size ||
      this.excuses.reported.length !== reported.size
    )
      this.excuses = { requirements: [...requirements], reported: [...reported] };
    return this.excuses;
  }
}

/** A change here can make a term unfit in an action that names none of the types concerned. */
function describeHierarchy({ names }: Context): string {
  const types = Array.from(names?.ancestors ?? [], ([type, above]) => [type, ...above]);
  return JSON.stringify([types, names?.joins, [...(names?.types.keys() ?? [])]]);
}

/** All that the check of an action can learn about each name. */
function describeNames({ names, objects }: Context): Map<string, string> {
  const meanings = new Map<string, string>();
  const add = (name: string, meaning: string): void => {
    meanings.set(name, `${meanings.get(name) ?? ''} ${meaning}`);
  };
  for (const { name, types } of objects.values()) add(name, `constant ${types.join()}`);
  for (const name of names?.derived ?? []) add(name, 'derived');
  for (const signature of [...(names?.predicates.values() ?? []), ...(names?.functions.values() ?? [])]) {
    const places = signature.parameters.map(({ types }) => types.join()).join(' ');
    const value = signature.kind === 'function' && signature.types !== NUMBER ? signature.types.join() : '';
    add(signature.name, `${signature.kind} (${places}) ${value}`);
  }
  return meanings;
}
