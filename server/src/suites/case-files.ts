import { locate } from '../../../planner-core/src/syntax/lines';
import { findOtherFormat } from '../../../planner-core/src/syntax/surroundings';
import { nearest, quote } from '../../../planner-core/src/syntax/wording';
import { pairingDiagnostic } from '../features/diagnostics/diagnostics';
import type { Files } from '../workspace/files';
import type { TaskTexts, TextFile } from '../workspace/text-file';
import { baseName, childOf, folderOf } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import type { Failure } from './expectations';
import type { TestCase } from './suite';

export interface CaseFiles {
  readonly task: TaskTexts;
  readonly plans: readonly TextFile[];
}

/** Open files are taken as they stand in the editor. */
export async function openCase(
  workspace: Workspace,
  testCase: TestCase,
): Promise<CaseFiles | Failure | { skip: string }> {
  const { files } = workspace;
  const problem = await openNamed(files, testCase.problem, '.pddl');
  if ('message' in problem) return problem;
  const otherFormat = findOtherFormat(problem);
  if (otherFormat?.code === 'template') return { skip: otherFormat.message };
  const domain = await (testCase.domain === undefined
    ? pairedDomain(workspace, problem)
    : openNamed(files, testCase.domain, '.pddl'));
  if ('message' in domain) return domain;
  const plans: TextFile[] = [];
  for (const uri of testCase.expected?.plans ?? []) {
    const plan = await openNamed(files, uri, '.plan');
    if ('message' in plan) return plan;
    plans.push(plan);
  }
  return { task: { domain, problem }, plans };
}

/** A name may lack its extension, and one that was written on Windows may differ in case. */
async function openNamed(files: Files, uri: string, extension: string): Promise<TextFile | Failure> {
  const exact = await files.get(uri);
  if (exact) return exact;
  const [folder = uri, name] = [folderOf(uri), baseName(uri)];
  const names = (await files.access.readFolder(folder)).flatMap((entry) =>
    entry.isFolder ? [] : entry.name,
  );
  const wanted = [name, name + extension];
  const fitting = names.filter((other) => wanted.some((one) => one.toLowerCase() === other.toLowerCase()));
  const found = fitting.length === 1 ? fitting[0] : fitting.find((other) => wanted.includes(other));
  const file = found === undefined ? undefined : await files.get(childOf(folder, found));
  if (file) return file;
  if (found !== undefined) return { message: `${quote(found)} cannot be read.` };
  const meant = nearest(name, names);
  const guess = meant === undefined ? '' : ` Did you mean ${quote(meant)}?`;
  return { message: `There is no file ${quote(name)} in ${quote(baseName(folder))}.${guess}` };
}

async function pairedDomain(workspace: Workspace, problem: TextFile): Promise<TextFile | Failure> {
  const reading = await workspace.read(problem.file);
  if (reading?.header?.kind !== 'problem')
    return { message: `${quote(baseName(problem.file))} holds no problem.` };
  if (reading.domain) return reading.domain;
  const unpaired = pairingDiagnostic(reading);
  if (!unpaired) return { message: 'No domain was found for this problem.' };
  return { message: unpaired.message, diagnostics: locate([unpaired], [problem]) };
}
