import { withTask } from '../../../planner-core/src/library/input';
import * as library from '../../../planner-core/src/library/plans';
import type { Steps } from '../../../planner-core/src/model/task';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { planOf } from '../../../planner-core/src/plan/plan';
import type { Source } from '../../../planner-core/src/syntax/source';
import { count } from '../features/text/wording';
import { describeDiagnostics, printProblems } from './excerpts';
import { EXIT_OF_STATUS } from './exit';
import type { Arguments, Flags } from './flags';
import { print, printJson, printLines } from './output';
import { readSources } from './read';

export async function validate({ operands, flags }: Arguments): Promise<number> {
  const sources = await readSources(operands);
  const verdict = library.validate(sources[0], sources[1], sources[2]);
  if (flags.json || (!verdict.valid && verdict.status !== 'invalid'))
    return printVerdict(verdict, sources, flags);
  printLines([
    ...describeDiagnostics(verdict.diagnostics, sources),
    verdict.valid ? `The plan is valid: ${sizeOf(verdict)}.` : 'The plan is invalid.',
  ]);
  return EXIT_OF_STATUS[verdict.status];
}

export async function deorder({ operands, flags }: Arguments): Promise<number> {
  const sources = await readSources(operands);
  const [domain, problem, plan] = sources;
  const verdict = library.deorder(domain, problem, plan);
  if (verdict.valid && !flags.json) {
    const notes = [`De-ordered: ${sizeOf(verdict)}`];
    const written = withTask(domain, problem, (task) => writePlan(task, planOf(verdict.steps), { notes }));
    if (typeof written !== 'string') return printVerdict({ ...written, valid: false }, sources, flags);
    print(written);
  }
  return printVerdict(verdict, sources, flags);
}

export async function parallelize({ operands, flags }: Arguments): Promise<number> {
  const sources = await readSources(operands);
  const [domain, problem, plan] = sources;
  const verdict = library.validate(domain, problem, plan);
  if (!verdict.valid) return printVerdict(verdict, sources, flags);
  const { optionsOf, runAndPrint } = await import('./solve');
  return runAndPrint({ domain, problem, options: optionsOf(flags) }, flags, verdict.steps);
}

function printVerdict(verdict: library.Verdict, sources: readonly Source[], flags: Flags): number {
  if (flags.json) printJson(verdict);
  else printProblems(verdict, sources);
  return EXIT_OF_STATUS[verdict.status];
}

function sizeOf({ steps, cost }: { readonly steps: Steps; readonly cost?: number }): string {
  const size = `${count(steps.length, 'step')}, ${count(steps.flat().length, 'action')}`;
  return cost === undefined ? size : `${size}, cost ${cost}`;
}
