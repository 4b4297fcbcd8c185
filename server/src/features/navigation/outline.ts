import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { headOf, type List } from '../../../../planner-core/src/syntax/tree';
import { type Model, planActionsOf } from '../../workspace/models';
import type { TextFile } from '../../workspace/text-file';
import { modelsOf, type Reading } from '../../workspace/workspace';
import { detailText } from '../text/declaration-text';
import { lastStartingBy, rangeOf } from '../text/positions';

const KINDS: Record<Declaration['kind'], SymbolKind> = {
  type: SymbolKind.Class,
  constant: SymbolKind.Constant,
  object: SymbolKind.Object,
  variable: SymbolKind.Variable,
  predicate: SymbolKind.Function,
  function: SymbolKind.Number,
  action: SymbolKind.Method,
  preference: SymbolKind.Key,
};

export function outline(reading: Reading): DocumentSymbol[] {
  const { file } = reading;
  if (!file.isPlan) return modelsOf(reading).map((model) => definitionSymbol(file, model));
  return planActionsOf(file)
    .filter(({ words }) => words.length > 0)
    .map((action) => symbol(file, action.text, SymbolKind.Method, action, action.words[0]));
}

/** For clients that know no nested symbols. */
export function flatten(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(uri, children, kind === SymbolKind.Namespace ? containerName : name),
  ]);
}

function definitionSymbol(file: TextFile, { kind, name, definition, index }: Model): DocumentSymbol {
  const sections = definition.sections.filter((node): node is List => headOf(node).startsWith(':'));
  const declared = sections.map((): Declaration[] => []);
  for (const { declaration, use, start } of index.occurrences.list(({ kind }) => kind !== 'variable')) {
    if (use !== 'declares' || start !== declaration.start) continue;
    const section = lastStartingBy(sections, start);
    if (section >= 0 && start < sections[section].end) declared[section].push(declaration);
  }
  return {
    ...symbol(file, name || kind, SymbolKind.Module, definition.form, definition.name ?? definition.form),
    detail: kind,
    children: sections.map((section, i) => sectionSymbol(file, section, declared[i])),
  };
}

function sectionSymbol(file: TextFile, section: List, declared: readonly Declaration[]): DocumentSymbol {
  const children = declared.map((declaration) => {
    const whole = 'form' in declaration ? declaration.form : declaration;
    return {
      ...symbol(file, declaration.name, KINDS[declaration.kind], whole, declaration),
      detail: detailText(declaration),
    };
  });
  if (declared.at(0)?.kind === 'action') return { ...children[0], children: children.slice(1) };
  const detail = headOf(section) === ':derived' ? headOf(section.items.at(1)) : undefined;
  return {
    ...symbol(file, headOf(section), SymbolKind.Namespace, section, section.items[0]),
    detail,
    children,
  };
}

function symbol(file: TextFile, name: string, kind: SymbolKind, whole: Span, label: Span): DocumentSymbol {
  return { name, kind, range: rangeOf(file, whole), selectionRange: rangeOf(file, label) };
}
