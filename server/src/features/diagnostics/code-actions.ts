import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic as Squiggle,
  DiagnosticSeverity,
  DiagnosticTag,
} from 'vscode-languageserver';
import { offeredFixes } from '../../../../planner-core/src/model/fixes';
import type { Diagnostic, Fix, Severity } from '../../../../planner-core/src/syntax/diagnostic';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { ClientCommand, type NamedFile, ServerCommand } from '../../protocol';
import { relativePath } from '../../workspace/uri';
import { firstFailingLine, runnableLines, verdictOf } from '../../workspace/verdicts';
import { pddlFilesOf, type Reading } from '../../workspace/workspace';
import { workspaceEdit } from '../text/edits';
import { fileOf, locationOf, overlaps, positionAt, rangeOf } from '../text/positions';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const MAX_PARTNERS_OFFERED = 8;
/** Fixes are asked for whenever the cursor moves onto a diagnostic, so trying them must not hold up typing. */
const MOST_CHARACTERS_TRIED = 1_000_000;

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

/** The fixes that remove the diagnostic and add no error. */
export function quickFixes(reading: Reading, diagnostic: Diagnostic, versioned: boolean): CodeAction[] {
  const fixes = offeredFixes(pddlFilesOf(reading), MOST_CHARACTERS_TRIED)(diagnostic);
  return asCodeActions(reading, diagnostic, fixes, versioned);
}

function asCodeActions(
  reading: Reading,
  diagnostic: Diagnostic,
  fixes: readonly Fix[],
  versioned: boolean,
): CodeAction[] {
  return fixes.map(({ title, file, edits }, i) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [squiggle(reading, diagnostic)],
    isPreferred: i === 0,
    edit: workspaceEdit([{ file: fileOf(reading, file), edits }], versioned),
  }));
}

/** On a plan's open goal, and on the first of its actions that cannot run. */
export function finishingActions(reading: Reading, span: Span, hasViews: boolean): CodeAction[] {
  const { file } = reading;
  const verdict = file.isPlan ? verdictOf(reading) : undefined;
  if (verdict?.status !== 'ok') return [];
  const failing = firstFailingLine(file, verdict.check);
  const faults = verdict.check.diagnostics.filter(
    (one) =>
      overlaps(one, span) &&
      (one.code === 'plan-goal-open' ||
        (one.severity === 'error' && positionAt(file, one.start).line + 1 === failing)),
  );
  if (faults.length === 0) return [];
  const title = failing === undefined ? 'Finish this plan' : 'Finish this plan from before this action';
  const command = (hasViews ? ClientCommand : ServerCommand).finishPlan;
  const diagnostics = faults.map((fault) => squiggle(reading, fault));
  return [
    {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics,
      command: { title, command, arguments: [file.file, runnableLines(file, verdict.check)] },
    },
  ];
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
  return [...asCodeActions(reading, diagnostic, fixes, versioned), ...choices];
}
