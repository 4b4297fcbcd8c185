import { type DocumentHighlight, DocumentHighlightKind, type Location } from 'vscode-languageserver';
import type { Use } from '../../../../planner-core/src/model/editing/symbols';
import { domainOf, problemOf } from '../../workspace/models';
import type { Reading, Workspace } from '../../workspace/workspace';
import { occurrenceAt, occurrencesOf, readingsThatSee } from './occurrences';
import { locationOf, rangeOf, touches } from '../text/positions';

const WRITES = new Set<Use>(['adds', 'deletes', 'changes', 'derives', 'initial']);

export function definition(reading: Reading, offset: number): Location | null {
  const occurrence = occurrenceAt(reading, offset);
  if (occurrence) return locationOf(reading, occurrence.declaration);
  const { file, domain } = reading;
  if (!domain || file.isPlan) return null;
  const reference = problemOf(file, domain)?.domainName;
  const name = domainOf(reading)?.definition.name;
  if (!reference || !name || !touches(reference, offset)) return null;
  return { uri: domain.file, range: rangeOf(domain, name) };
}

export async function references(
  workspace: Workspace,
  reading: Reading,
  offset: number,
  includeDeclaration: boolean,
): Promise<Location[]> {
  const declaration = occurrenceAt(reading, offset)?.declaration;
  if (!declaration) return [];
  const locations: Location[] = [];
  for await (const other of readingsThatSee(workspace, reading, declaration)) {
    for (const occurrence of occurrencesOf(other, declaration)) {
      if (occurrence.use === 'declares' && !includeDeclaration) continue;
      locations.push({ uri: other.file.file, range: rangeOf(other.file, occurrence) });
    }
  }
  return locations;
}

export function highlights(reading: Reading, offset: number): DocumentHighlight[] {
  const declaration = occurrenceAt(reading, offset)?.declaration;
  if (!declaration) return [];
  return occurrencesOf(reading, declaration).map((occurrence) => ({
    range: rangeOf(reading.file, occurrence),
    kind:
      occurrence.use === 'declares'
        ? DocumentHighlightKind.Text
        : WRITES.has(occurrence.use)
          ? DocumentHighlightKind.Write
          : DocumentHighlightKind.Read,
  }));
}
