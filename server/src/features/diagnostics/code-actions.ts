import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic as Squiggle,
  DiagnosticSeverity,
  DiagnosticTag,
} from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../../../../planner-core/src/syntax/diagnostic';
import { type NamedFile, ServerCommand } from '../../protocol';
import { relativePath } from '../../workspace/uri';
import type { Reading } from '../../workspace/workspace';
import { workspaceEdit } from '../text/edits';
import { fileOf, locationOf, rangeOf } from '../text/positions';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const MAX_PARTNERS_OFFERED = 8;

export function squiggle(reading: Reading, diagnostic: Diagnostic): Squiggle {
  const { severity, code, message, related } = diagnostic;
  return {
    range: rangeOf(reading.file, diagnostic),
    severity: SEVERITIES[severity],
    code,
    source: 'altalt',
    message,
    tags: code.startsWith('unused-') ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((place) => ({
      location: locationOf(reading, place),
      message: place.message,
    })),
  };
}

export function quickFixes(reading: Reading, diagnostic: Diagnostic, versioned: boolean): CodeAction[] {
  return (diagnostic.fixes ?? []).map(({ title, file, edits }, i) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [squiggle(reading, diagnostic)],
    isPreferred: i === 0,
    edit: workspaceEdit([{ file: fileOf(reading, file), edits }], versioned),
  }));
}

/** For a file that has no partner: take one of the candidates, or mend the name so that it fits one. */
export function pairingFixes(
  reading: Reading,
  diagnostic: Diagnostic,
  candidates: readonly NamedFile[],
  versioned: boolean,
): CodeAction[] {
  const { file, header } = reading;
  const offered = candidates.slice(0, MAX_PARTNERS_OFFERED);
  const otherNames = new Set(
    [reading.meant ?? '', ...offered.map(({ name }) => name)].filter(
      (name) => name && name !== header?.domain,
    ),
  );
  const fixes = [...(header?.kind === 'problem' && header.domain ? otherNames : [])].map((text) => ({
    title: `Change to \`${text}\``,
    file: file.file,
    edits: [{ start: diagnostic.start, end: diagnostic.end, text }],
  }));
  const choices = offered.map(({ uri }): CodeAction => {
    const title = `Use ${relativePath(file.file, uri)}`;
    return {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [squiggle(reading, diagnostic)],
      command: { title, command: ServerCommand.pair, arguments: [file.file, uri] },
    };
  });
  return [...quickFixes(reading, { ...diagnostic, fixes }, versioned), ...choices];
}
