import { LSPErrorCodes, type Range, ResponseError } from 'vscode-languageserver';
import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import { baseName } from '../../workspace/uri';
import { modelsOf, type Reading, type Workspace } from '../../workspace/workspace';
import type { FileEdits } from '../text/edits';
import { CONDITIONS, CONSTRAINTS, EFFECTS } from '../completion/keywords';
import { withoutLinks } from '../text/markup';
import { occurrenceAt, occurrencesIn, occurrencesOf, readingsThatSee } from './occurrences';
import { overlaps, positionAt, rangeOf, touches } from '../text/positions';

type Namespace = Exclude<Declaration['kind'], 'constant' | 'function'>;

const RESERVED: Partial<Record<Namespace, readonly string[]>> = {
  type: ['object', 'number', 'either'],
  predicate: [...CONDITIONS.keys(), ...EFFECTS.keys(), ...CONSTRAINTS.keys(), 'total-cost', 'total-time'],
  variable: ['?duration'],
};

export function prepareRename(reading: Reading, offset: number): Range | null {
  const occurrence = occurrenceAt(reading, offset);
  if (!occurrence) return null;
  checkRenamable(occurrence.declaration);
  return rangeOf(reading.file, occurrence);
}

export async function rename(
  workspace: Workspace,
  reading: Reading,
  offset: number,
  wanted: string,
): Promise<FileEdits[] | null> {
  const declaration = occurrenceAt(reading, offset)?.declaration;
  if (!declaration) return null;
  checkRenamable(declaration);
  const text = spelling(declaration, wanted.trim());
  const files: FileEdits[] = [];
  // An object must also differ from the constants of a domain that cannot name it.
  const domain =
    declaration.kind === 'object' && reading.domain && (await workspace.read(reading.domain.file));
  if (domain) checkNoClash(domain, declaration, text.toLowerCase());
  for await (const other of readingsThatSee(workspace, reading, declaration)) {
    checkNoClash(other, declaration, text.toLowerCase());
    const edits = occurrencesOf(other, declaration).map(({ start, end }) => ({ start, end, text }));
    if (edits.length > 0) files.push({ file: other.file, edits });
  }
  return files;
}

function checkRenamable({ kind, name }: Declaration): void {
  if ((kind === 'function' && name === 'total-cost') || name === '?duration') {
    refuse(`${name} is part of PDDL and cannot be renamed.`);
  }
}

function spelling(declaration: Declaration, wanted: string): string {
  const isVariable = declaration.kind === 'variable';
  const name = isVariable ? wanted.replace(/^\?/, '') : wanted;
  if (!/^\p{L}[\p{L}\p{N}_-]*$/u.test(name)) {
    refuse(`"${wanted}" is not a name: start with a letter, and go on with letters, digits, - or _.`);
  }
  const text = isVariable ? `?${name}` : name;
  if (RESERVED[namespaceOf(declaration)]?.includes(text.toLowerCase())) {
    refuse(`${text} has a meaning of its own in PDDL. Choose another name.`);
  }
  return text;
}

function checkNoClash(reading: Reading, declaration: Declaration, name: string): void {
  if (name === declaration.name) return;
  const clash =
    declaration.kind === 'variable'
      ? variableInReach(reading, declaration, name)
      : occurrencesIn(reading).find(
          ({ declaration: other, use }) =>
            use === 'declares' && other.name === name && namespaceOf(other) === namespaceOf(declaration),
        )?.declaration;
  if (!clash) return;
  const place = `${baseName(reading.file.file)}, line ${positionAt(reading.file, clash.start).line + 1}`;
  refuse(`The ${clash.kind} ${name} is already declared (${place}). Choose another name.`);
}

/** Another variable of that name in the same scope, or in one around or inside it, would hide this one or be hidden. */
function variableInReach(reading: Reading, variable: Declaration, name: string): Declaration | undefined {
  const scopes = modelsOf(reading).flatMap(({ index }) => index.scopes);
  const own = scopes.findLast((scope) => touches(scope, variable.start));
  return scopes
    .filter((scope) => own && overlaps({ start: scope.start + 1, end: scope.end - 1 }, own))
    .flatMap(({ variables }) => variables)
    .find((other) => other.name === name);
}

function namespaceOf({ kind }: Declaration): Namespace {
  return kind === 'constant' ? 'object' : kind === 'function' ? 'predicate' : kind;
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, withoutLinks(message));
}
