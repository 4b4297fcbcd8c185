import { offeredFixes } from '../../../../planner-core/src/model/fixes';
import type { Diagnostic, LocatedDiagnostic } from '../../../../planner-core/src/syntax/diagnostic';
import { locateWithFixes } from '../../../../planner-core/src/syntax/lines';
import { counted } from '../../../../planner-core/src/syntax/wording';
import { graphDiagnostics, ordinaryDiagnostics } from '../../features/diagnostics/diagnostics';
import { keyOf } from '../../workspace/uri';
import { pddlFilesOf, type Reading } from '../../workspace/workspace';
import { analysisOf } from './analysis';
import { describeDiagnostics } from '../output/excerpts';
import { Exit } from '../exit';
import { fixFiles } from './fix';
import type { Arguments } from '../usage/flags';
import { openFiles } from '../disk/open-files';
import { withPaths } from '../disk/paths';
import { printErrorLines, printJson, printLines } from '../output/print';

/** Pairs and diagnoses with the language server's own code, so that the two cannot disagree. */
export async function check({ operands, flags }: Arguments): Promise<number> {
  const fixing = flags.fix && (await fixFiles(operands));
  if (fixing && !flags.json) printLines(fixing.fixed.map(({ file, title }) => `${file}: fixed: ${title}`));
  const { workspace, uris, pathOf, refusals } = await openFiles(operands);
  refusals.push(...(fixing?.refusals ?? []));
  const diagnostics: LocatedDiagnostic[] = [];
  const covered = new Set(uris.map(keyOf));

  function report(reading: Reading, found: readonly Diagnostic[]): void {
    const { file, domain, problem } = reading;
    const sources = [file, domain, problem].filter((source) => source !== undefined);
    const inOrder = found.toSorted((a, b) => a.start - b.start);
    // Each fix is tried, which takes time, and only JSON shows them.
    const fixesOf = flags.json ? offeredFixes(pddlFilesOf(reading)) : () => [];
    const located = locateWithFixes(inOrder, sources, fixesOf).map((diagnostic) =>
      withPaths(diagnostic, pathOf),
    );
    for (const diagnostic of located) diagnostics.push(diagnostic);
    if (!flags.json) printLines(describeDiagnostics(located, [{ file: pathOf(file.file), text: file.text }]));
  }

  for (const uri of uris) {
    const reading = await workspace.readWithProblem(uri);
    if (!reading) {
      refusals.push(`Cannot read \`${pathOf(uri)}\`.`);
      continue;
    }
    report(reading, [...ordinaryDiagnostics(reading), ...graphDiagnostics(reading, analysisOf(reading))]);
    // Errors in a file's domain, or in a plan's problem, count against the file too.
    for (const file of [reading.domain, reading.file.isPlan ? reading.problem : undefined]) {
      if (!file || covered.has(file.key)) continue;
      covered.add(file.key);
      const partner = await workspace.read(file.file);
      if (partner) report(partner, ordinaryDiagnostics(partner).filter(isError));
    }
  }

  if (flags.json) {
    printJson({
      ...(refusals.length > 0 && { status: 'invalid-input', message: refusals.join(' ') }),
      diagnostics,
      fixed: fixing?.fixed,
    });
  } else {
    if (uris.length > 0) printLines([summary(diagnostics, uris.length)]);
    printErrorLines(refusals.map((refusal) => `altalt: ${refusal}`));
  }
  if (refusals.length > 0) return Exit.badInput;
  return diagnostics.some(isError) ? Exit.no : Exit.yes;
}

function isError({ severity }: Pick<Diagnostic, 'severity'>): boolean {
  return severity === 'error';
}

function summary(diagnostics: readonly LocatedDiagnostic[], fileCount: number): string {
  const counts = (['error', 'warning'] as const).flatMap((kind) => {
    const { length } = diagnostics.filter(({ severity }) => severity === kind);
    return length > 0 ? [counted(length, kind)] : [];
  });
  return `${counts.join(' and ') || 'No errors or warnings'} in ${counted(fileCount, 'file')}.`;
}
