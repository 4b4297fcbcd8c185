import { type Stats, statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { URI } from 'vscode-uri';
import type { LocatedDiagnostic } from '../../../../planner-core/src/syntax/diagnostic';
import { STANDARD_INPUT } from './read';

export function uriOf(path: string): string {
  return URI.file(resolve(path)).toString();
}

export function shortPath(uri: string): string {
  const { fsPath } = URI.parse(uri);
  const fromHere = relative('', fsPath);
  return fromHere.length < fsPath.length ? fromHere : fsPath;
}

export function statsOf(path: string): Stats | undefined {
  try {
    return path === STANDARD_INPUT ? undefined : statSync(path);
  } catch {
    return undefined;
  }
}

export function withPaths(diagnostic: LocatedDiagnostic, pathOf: (uri: string) => string): LocatedDiagnostic {
  const related = diagnostic.related?.map((note) => ({ ...note, file: pathOf(note.file) }));
  const fixes = diagnostic.fixes?.map((fix) => ({
    ...fix,
    edits: fix.edits.map((edit) => ({ ...edit, file: pathOf(edit.file) })),
  }));
  return { ...diagnostic, file: pathOf(diagnostic.file), related, fixes };
}
