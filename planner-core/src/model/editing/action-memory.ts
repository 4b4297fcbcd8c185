// A keystroke changes one action of a domain, so the others need not be checked again. An action's earlier result
// is reused if its text is the same, it had no mistake, and every name in it is still declared as it was.
import { Scanner } from '../../syntax/tokens/scanner';
import type { List } from '../../syntax/tree';
import { type ActionSummary, addUsage, type ActionUsage, replay, summarise } from './action-summary';
import { readAction } from '../declarations/actions';
import type { Context, IndexBuilder } from '../context';
import { NUMBER } from '../declarations/signatures';
import type { ActionDeclaration } from './symbols';

interface CachedAction {
  readonly summary: ActionSummary;
  readonly assumptions: Assumptions;
}

/**
 * The requirements in force and the names already reported when an action was read. Either can be why it got no
 * diagnostic, so its result is reused only where all of them hold again.
 */
interface Assumptions {
  readonly requirements: readonly string[];
  readonly reported: readonly string[];
}

/** `Assumptions` are copied, so a domain with a new mistake in every action would need quadratic memory. */
const MOST_REPORTED = 100;

/** By the text of the action. */
type CachedActions = Map<string, CachedAction>;

/** Serves the versions of one domain, in any order. It holds the actions of the last that it saw. */
export class ActionMemory {
  private entries: CachedActions = new Map();
  private hierarchy = '';
  private meanings = new Map<string, string>();

  /** For a domain whose declarations have been read. */
  readerFor(
    context: Context,
    index: IndexBuilder,
    actions: Map<string, ActionDeclaration>,
  ): CachedActionReader {
    const [hierarchy, meanings] = [describeHierarchy(context), describeNames(context)];
    const earlier = hierarchy === this.hierarchy ? this.entries : new Map<string, CachedAction>();
    const altered = new Set<string>();
    for (const [name, meaning] of meanings) if (this.meanings.get(name) !== meaning) altered.add(name);
    for (const name of this.meanings.keys()) if (!meanings.has(name)) altered.add(name);
    this.hierarchy = hierarchy;
    this.meanings = meanings;
    this.entries = new Map();
    return new CachedActionReader(context, index, actions, { earlier, altered, kept: this.entries });
  }
}

interface CacheVersions {
  readonly earlier: CachedActions;
  /** The names that were declared otherwise, or not at all, when `earlier` was made. */
  readonly altered: ReadonlySet<string>;
  readonly kept: CachedActions;
}

/** Reads the actions of one version. */
class CachedActionReader {
  private readonly scanner: Scanner;
  private readonly confirmed = new Set<Assumptions>();
  private assumptions: Assumptions = { requirements: [], reported: [] };

  constructor(
    private readonly context: Context,
    private readonly index: IndexBuilder,
    private readonly actions: Map<string, ActionDeclaration>,
    private readonly versions: CacheVersions,
  ) {
    this.scanner = new Scanner(context.source.text);
  }

  read(form: List, keyword: ActionDeclaration['keyword']): void {
    const { context, actions, versions } = this;
    if (!context.report.isIntact(form)) {
      readAction(context, form, keyword, actions);
      return;
    }
    const text = context.report.textOf(form);
    let entry = versions.earlier.get(text);
    if (entry && this.stillHolds(entry, form))
      actions.set(entry.summary.name, replay(context, this.index, entry.summary, form));
    else entry = this.readAndSummarise(form, keyword);
    if (entry) versions.kept.set(text, entry);
  }

  private stillHolds({ summary, assumptions }: CachedAction, form: List): boolean {
    if (this.actions.has(summary.name) || this.hasAlteredWord(form)) return false;
    if (this.confirmed.has(assumptions)) return true;
    const { requirements, reported } = this.context;
    const holds =
      assumptions.requirements.every((flag) => requirements.has(flag)) &&
      assumptions.reported.every((key) => reported.has(key));
    if (holds) this.confirmed.add(assumptions);
    return holds;
  }

  private hasAlteredWord(form: List): boolean {
    const { scanner, versions } = this;
    if (versions.altered.size === 0) return false;
    for (scanner.end = form.start; scanner.end < form.end;)
      if (scanner.next() === 'word' && versions.altered.has(scanner.words.texts[scanner.wordNumber]))
        return true;
    return false;
  }

  private readAndSummarise(form: List, keyword: ActionDeclaration['keyword']): CachedAction | undefined {
    const { context, index, actions } = this;
    const [activity, occurrences, scopes] = [
      context.report.activity,
      index.occurrences.count,
      index.scopes.length,
    ];
    const usage: ActionUsage = {
      changed: new Set(),
      costFunctions: new Set(),
      counters: [],
      assigned: new Set(),
      openTypes: new Set(),
      features: [],
    };
    const action = actions.get(readAction({ ...context, ...usage }, form, keyword, actions).name);
    addUsage(context, usage, 0);
    if (!action || context.report.activity !== activity || context.reported.size > MOST_REPORTED)
      return undefined;
    const excerpt = index.occurrences.since(occurrences);
    // A preference is declared where it is first used, which may be in any action.
    if (excerpt.meanings.some(({ declaration }) => declaration.kind === 'preference')) return undefined;
    return {
      summary: summarise(action, excerpt, index.scopes.slice(scopes), usage),
      assumptions: this.currentAssumptions(),
    };
  }

  /** Both sets only grow, so one copy serves until a size changes. */
  private currentAssumptions(): Assumptions {
    const { requirements, reported } = this.context;
    if (
      this.assumptions.requirements.length !== requirements.size ||
      this.assumptions.reported.length !== reported.size
    )
      this.assumptions = { requirements: [...requirements], reported: [...reported] };
    return this.assumptions;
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
