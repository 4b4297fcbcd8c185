import { decode } from '../../files/decode';
import { WorkerPool } from '../../jobs/pool';
import { SolveJob } from '../../jobs/solve-job';
import { disk } from '../../node/disk';
import { nodePlatform } from '../../node/platform';
import { folderSuite, manifestSuite } from '../../suites/find-suite';
import { runCase, type Runner } from '../../suites/run-case';
import type { CaseResult, Suite } from '../../suites/suite';
import { caseText, ignoredOptionsText, tallyText } from '../../suites/wording';
import { isInside } from '../../workspace/uri';
import { Workspace } from '../../workspace/workspace';
import { shortPath, statsOf, uriOf, withPaths } from '../disk/paths';
import { readBytes, STANDARD_INPUT } from '../disk/read';
import { Exit, Refusal } from '../exit';
import { describeDiagnostics } from '../output/excerpts';
import { printErrorLines, printJson, printLines } from '../output/print';
import type { Arguments } from '../usage/flags';
import { givenOptions } from './solve';

const MOST_PLACES_SHOWN = 5;

/** Runs the cases with the language server's own code, so that CI and the Test Explorer cannot disagree. */
export async function test({ operands, flags }: Arguments): Promise<number> {
  const workspace = new Workspace(disk, { isForBatch: true });
  const paths = [...new Map(operands.map((path) => [uriOf(path), path])).values()];
  const folders = paths.filter((path) => statsOf(path)?.isDirectory()).map(uriOf);
  const isHere = paths.some((path) => isInside(uriOf(path), uriOf('.')));
  workspace.files.workspaceFolders = isHere ? [uriOf('.'), ...folders] : folders;
  const suites: Suite[] = [];
  for (const path of paths) suites.push(await suiteAt(workspace, path));

  const pool = new WorkerPool(nodePlatform());
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const runner: Runner = {
    workspace,
    solve: (request, onUpdate) => new SolveJob(pool, { request, withStories: false }, onUpdate),
    options: (ofCase) => ({ ...ofCase, ...givenOptions(flags) }),
    stop: stopper.signal,
  };
  const results: (CaseResult & { readonly suite: string })[] = [];
  try {
    for (const [i, suite] of suites.entries()) {
      if (stopper.signal.aborted) break;
      if (!flags.json) printHeading(paths[i], suite);
      for (const testCase of suite.cases) {
        if (stopper.signal.aborted) break;
        const result = resultWithPaths((await runCase(runner, testCase)).result);
        results.push({ suite: paths[i], ...result });
        if (!flags.json) printLines(describeCase(result));
      }
    }
  } finally {
    pool.dispose();
  }

  const refusals = suites.flatMap(({ refusal }) => refusal ?? []);
  const isStopped = stopper.signal.aborted;
  if (flags.json) {
    printJson({
      ...(isStopped && { status: 'limit', message: 'Stopped before all cases had run.' }),
      ...(refusals.length > 0 && { status: 'invalid-input', message: refusals.join(' ') }),
      cases: results,
      diagnostics: suites.flatMap(({ diagnostics }) => diagnostics.map((one) => withPaths(one, shortPath))),
    });
  } else if (results.length > 0)
    printLines(['', `${tallyText(results)}${isStopped ? ', then stopped' : ''}.`]);
  if (refusals.length > 0) return Exit.badInput;
  if (results.some(({ status }) => status === 'failed')) return Exit.bug;
  if (results.some(({ passed }) => passed === false)) return Exit.no;
  return isStopped ? Exit.limit : Exit.yes;
}

async function suiteAt({ files }: Workspace, path: string): Promise<Suite> {
  const uri = uriOf(path);
  if (statsOf(path)?.isDirectory()) return folderSuite(files, uri);
  try {
    const text = decode(await readBytes(path));
    const isProblem = path !== STANDARD_INPUT && !/\.json$/i.test(path) && /^\s*[(;]/.test(text);
    if (isProblem) return { uri, cases: [{ id: uri, label: path, problem: uri }], diagnostics: [] };
    const suite = await manifestSuite(files, uri, text);
    // A run that checks nothing must not pass.
    return suite.cases.length > 0 ? suite : { refusal: `\`${path}\` has no cases.`, ...suite };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { uri, cases: [], diagnostics: [], refusal: error.message };
  }
}

function printHeading(path: string, { diagnostics, refusal }: Suite): void {
  printErrorLines(
    describeDiagnostics(
      diagnostics.map((one) => withPaths(one, shortPath)),
      [],
    ),
  );
  if (refusal === undefined) printLines([path]);
  else if (!diagnostics.some(({ severity }) => severity === 'error')) printErrorLines([`altalt: ${refusal}`]);
}

function describeCase(result: CaseResult): string[] {
  const { status, message, diagnostics } = result;
  const places = describeDiagnostics(diagnostics.slice(0, MOST_PLACES_SHOWN), []);
  const isRepeated = diagnostics.some((one) => message?.includes(one.message));
  const details = [
    isRepeated && status !== 'solved' ? undefined : message,
    ...places,
    ignoredOptionsText(result),
  ];
  return [`  ${caseText(result)}`, ...details.flatMap((line) => (line ? `        ${line}` : []))];
}

function resultWithPaths(result: CaseResult): CaseResult {
  return {
    ...result,
    problem: shortPath(result.problem),
    domain: result.domain && shortPath(result.domain),
    diagnostics: result.diagnostics.map((one) => withPaths(one, shortPath)),
  };
}
