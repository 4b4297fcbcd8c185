import { withTask } from '../../../../planner-core/src/library/input';
import * as library from '../../../../planner-core/src/library/plans';
import { writePlan } from '../../../../planner-core/src/plan/files/write';
import type { Source } from '../../../../planner-core/src/syntax/source';
import { allMeasures } from '../../features/text/objective';
import { describeDiagnostics, printProblems } from '../output/excerpts';
import { EXIT_OF_STATUS } from '../exit';
import type { Arguments, Flags } from '../usage/flags';
import { print, printJson, printLines } from '../output/print';
import { readSources } from '../disk/read';

export async function validate({ operands, flags }: Arguments): Promise<number> {
  const sources = await readSources(operands);
  const verdict = library.validate(sources[0], sources[1], sources[2]);
  if (flags.json || (!verdict.valid && verdict.status !== 'invalid'))
    return printVerdict(verdict, sources, flags);
  printLines([
    ...describeDiagnostics(verdict.diagnostics, sources),
    verdict.valid ? `The plan is valid: ${allMeasures(verdict).join(', ')}.` : 'The plan is invalid.',
  ]);
  return EXIT_OF_STATUS[verdict.status];
}

export async function deorder({ operands, flags }: Arguments): Promise<number> {
  const sources = await readSources(operands);
  const [domain, problem, plan] = sources;
  const verdict = library.deorder(domain, problem, plan);
  if (verdict.valid && !flags.json) {
    const notes = [`De-ordered: ${allMeasures(verdict).join(', ')}`];
    const written = withTask(domain, problem, (task) => writePlan(task, verdict.schedule, { notes }), {
      takesAny: true,
    });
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
  return runAndPrint({ domain, problem, options: optionsOf(flags), parallelize: verdict.schedule }, flags);
}

function printVerdict(verdict: library.Verdict, sources: readonly Source[], flags: Flags): number {
  if (flags.json) printJson(verdict);
  else printProblems(verdict, sources);
  return EXIT_OF_STATUS[verdict.status];
}
