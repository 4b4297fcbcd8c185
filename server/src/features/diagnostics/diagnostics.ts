import { whyMetricIsIgnored } from '../../../../planner-core/src/solve/metric-notice';
import type { SolveOptions } from '../../../../planner-core/src/solve/options';
import type { Diagnostic } from '../../../../planner-core/src/syntax/diagnostic';
import type { Span } from '../../../../planner-core/src/syntax/source';
import type { Answer } from '../../jobs/jobs';
import type { Analysis } from '../../workspace/analyses';
import { domainOf, planActionsOf, planOf, problemOf } from '../../workspace/models';
import { verdictOf } from '../../workspace/verdicts';
import { baseName, keyOf, relativePath } from '../../workspace/uri';
import { type Reading, readingDiagnostics } from '../../workspace/workspace';
import { count, listed } from '../text/wording';

/** The part of an analysis that becomes diagnostics. */
export type GraphFindings = Answer<{ readonly diagnostics: readonly Diagnostic[] }>;

/** The diagnostics that need no planning graph. */
export function ordinaryDiagnostics(reading: Reading): Diagnostic[] {
  const unpaired = reading.isSearching ? undefined : pairingDiagnostic(reading);
  return [...textDiagnostics(reading), ...(unpaired ? [unpaired] : [])];
}

function textDiagnostics(reading: Reading): readonly Diagnostic[] {
  if (reading.file.isPlan) return planDiagnostics(reading);
  return readingDiagnostics(reading);
}

function planDiagnostics(reading: Reading): readonly Diagnostic[] {
  const { file } = reading;
  const verdict = verdictOf(reading);
  if (verdict?.status === 'ok') return verdict.check.diagnostics;
  if (verdict?.status === 'unsupported') return verdict.diagnostics;
  const first = planActionsOf(file).at(0);
  if (!verdict || !first) return planOf(file).diagnostics;
  const message = `This plan is not checked. ${verdict.message}`;
  const notice = {
    ...placeOf(file.file, first),
    severity: 'information',
    code: 'plan-unchecked',
    message,
  } as const;
  return [...planOf(file).diagnostics, notice];
}

/** The planning graph's diagnostics for this file, or why there is no graph. */
export function graphDiagnostics(
  { file, domain, problem }: Reading,
  analysis: GraphFindings | undefined,
): Diagnostic[] {
  if (analysis?.status === 'ok')
    return analysis.value.diagnostics.filter((one) => keyOf(one.file) === file.key);
  if (analysis?.status !== 'limit' || !domain || !problem) return [];
  const action =
    analysis.action === undefined ? undefined : domainOf({ domain, problem })?.actions.get(analysis.action);
  const span = file === problem ? problemOf(problem, domain)?.definition.name : action;
  if (!span) return [];
  const related = action && file !== domain && [{ ...placeOf(domain.file, action), message: 'The action.' }];
  return [
    {
      ...placeOf(file.file, span),
      severity: 'information',
      code: 'limit-reached',
      message: `No levels for ${baseName(problem.file)}. ${analysis.message}`,
      ...(related && { related }),
    },
  ];
}

/** Says so where the settings keep Solve from going for the problem's metric. */
export function metricHint(
  { file, problem }: Reading,
  analysis: Analysis | undefined,
  options: SolveOptions,
): Diagnostic[] {
  if (file !== problem || analysis?.status !== 'ok' || analysis.value.kind === 'declined') return [];
  const { metric } = analysis.value;
  const message = metric && whyMetricIsIgnored(options, metric.measure);
  if (!metric || message === undefined) return [];
  return [{ ...placeOf(file.file, metric), severity: 'hint', code: 'cost-not-minimised', message }];
}

export function pairingDiagnostic({
  file,
  header,
  domain,
  problem,
  rivals,
  meant,
}: Reading): Diagnostic | undefined {
  const paths = listed(
    rivals.map(({ uri }) => relativePath(file.file, uri)),
    4,
  );
  if (header?.kind === 'problem' && !domain) {
    const model = problemOf(file, undefined);
    if (!model) return undefined;
    const named = header.domain ? ` named \`${header.domain}\`` : '';
    const advice = meant ? `Did you mean \`${meant}\`?` : 'Open the domain, or choose one.';
    const [code, message] =
      rivals.length > 0
        ? ['several-domains', `There are ${rivals.length} domains${named}: ${paths}. Choose the one to use.`]
        : [
            'domain-not-found',
            `No domain${named} was found in this folder, nearby or among the open files, so names and types are not checked. ${advice}`,
          ];
    const span = model.domainName ?? model.definition.name ?? model.definition.form.items[0];
    return { ...placeOf(file.file, span), severity: 'warning', code, message };
  }
  const first = header?.kind === 'plan' && !domain && planActionsOf(file).at(0);
  if (!first) return undefined;
  const named = header.name ? ` named \`${header.name}\`` : '';
  const [code, cause] = problem
    ? ['domain-not-found', `${baseName(problem.file)} is not paired with a domain`]
    : rivals.length > 0
      ? [
          'several-problems',
          `it could be for any of ${count(rivals.length, 'problem')}: ${paths}. Choose one`,
        ]
      : ['problem-not-found', `no problem${named} was found. Open the problem, or choose one`];
  const message = `This plan is not checked: ${cause}.`;
  return { ...placeOf(file.file, first), severity: 'information', code, message };
}

function placeOf(file: string, { start, end }: Span): Span & { file: string } {
  return { file, start, end };
}
