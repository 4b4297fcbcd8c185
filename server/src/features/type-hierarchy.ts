import { SymbolKind, type TypeHierarchyItem } from 'vscode-languageserver';
import type { TypeDeclaration } from '../../../planner-core/src/model/symbols';
import { domainOf } from '../workspace/models';
import type { Reading } from '../workspace/workspace';
import { occurrenceAt } from './occurrences';
import { locationOf } from './positions';

export function typeAt(reading: Reading, offset: number): TypeHierarchyItem[] | null {
  const declaration = occurrenceAt(reading, offset)?.declaration;
  return declaration?.kind === 'type' ? [itemOf(reading, declaration)] : null;
}

export function supertypes(reading: Reading, name: string): TypeHierarchyItem[] {
  const parents = typesOf(reading).find((type) => type.name === name)?.parents ?? [];
  return typesOf(reading).flatMap((type) => (parents.includes(type.name) ? itemOf(reading, type) : []));
}

export function subtypes(reading: Reading, name: string): TypeHierarchyItem[] {
  return typesOf(reading).flatMap((type) => (type.parents.includes(name) ? itemOf(reading, type) : []));
}

function typesOf({ domain }: Reading): TypeDeclaration[] {
  return [...((domain && domainOf(domain)?.types.values()) ?? [])];
}

function itemOf(reading: Reading, type: TypeDeclaration): TypeHierarchyItem {
  const { uri, range } = locationOf(reading, type);
  return { name: type.name, kind: SymbolKind.Class, uri, range, selectionRange: range };
}
