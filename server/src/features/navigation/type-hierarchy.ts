import { SymbolKind, type TypeHierarchyItem } from 'vscode-languageserver';
import type { TypeDeclaration } from '../../../../planner-core/src/model/editing/symbols';
import { domainAround } from '../../workspace/models';
import type { Reading } from '../../workspace/workspace';
import { occurrenceAt } from './occurrences';
import { locationOf, offsetAt } from '../text/positions';

export function typeAt(reading: Reading, offset: number): TypeHierarchyItem[] | null {
  const declaration = occurrenceAt(reading, offset)?.declaration;
  return declaration?.kind === 'type' ? [itemOf(reading, declaration)] : null;
}

export function supertypes(reading: Reading, item: TypeHierarchyItem): TypeHierarchyItem[] {
  const types = typesBeside(reading, item);
  const parents = types.find((type) => type.name === item.name)?.parents ?? [];
  return types.flatMap((type) => (parents.includes(type.name) ? itemOf(reading, type) : []));
}

export function subtypes(reading: Reading, item: TypeHierarchyItem): TypeHierarchyItem[] {
  return typesBeside(reading, item).flatMap((type) =>
    type.parents.includes(item.name) ? itemOf(reading, type) : [],
  );
}

function typesBeside(reading: Reading, { range }: TypeHierarchyItem): TypeDeclaration[] {
  const { file } = reading;
  return [...(domainAround(reading, file.file, offsetAt(file, range.start))?.types.values() ?? [])];
}

function itemOf(reading: Reading, type: TypeDeclaration): TypeHierarchyItem {
  const { uri, range } = locationOf(reading, type);
  return { name: type.name, kind: SymbolKind.Class, uri, range, selectionRange: range };
}
