// The `.ptest.json` format. syntaxes/ptest.schema.json describes the same to the editor.
import type { Node } from 'jsonc-parser';
import { LineIndex, locate } from '../../../planner-core/src/syntax/lines';
import type { Source } from '../../../planner-core/src/syntax/source';
import { quote, withCommas } from '../../../planner-core/src/syntax/wording';
import { baseName, resolvePath } from '../workspace/uri';
import { type Fields, JsonReader } from './json-fields';
import { type Expectations, MAX_CASES, type Suite, type TestCase, type ValueRange } from './suite';

export const MANIFEST_FIELDS = [
  '$schema',
  'defaultDomain',
  'defaultProblem',
  'defaultOptions',
  'cases',
] as const;
export const CASE_FIELDS = [
  'label',
  'description',
  'domain',
  'problem',
  'options',
  'preProcess',
  'expectedPlans',
  'expectedValue',
  'expectNoPlan',
] as const;

type CaseFields = Fields<(typeof CASE_FIELDS)[number]>;

interface Manifest {
  readonly json: JsonReader;
  readonly uri: string;
  readonly defaults: Partial<Record<'domain' | 'problem' | 'options', string>>;
}

/** Any text gives a result. It opens no file: one that is missing fails its own case, when that runs. */
export function readManifest(source: Source): Suite {
  const json = new JsonReader(source);
  const cases = json.root ? readCases(json, json.root, source) : [];
  const diagnostics = locate(json.diagnostics, [source]);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return { uri: source.file, cases: withIds(source.file, cases), diagnostics };
  const refusal = `${baseName(source.file)}:${error.line}:${error.column}: ${error.message}`;
  return { uri: source.file, cases: [], diagnostics, refusal };
}

function readCases(json: JsonReader, root: Node, { file: uri, text }: Source): Omit<TestCase, 'id'>[] {
  const fields = json.fields(root, 'A test manifest', MANIFEST_FIELDS);
  if (!fields) return [];
  if (!fields.cases) json.error({ ...root, length: 1 }, 'A test manifest needs a list of `cases`.');
  const defaults = {
    domain: json.text(fields.defaultDomain, 'defaultDomain'),
    problem: json.text(fields.defaultProblem, 'defaultProblem'),
    options: json.text(fields.defaultOptions, 'defaultOptions'),
  };
  const nodes = json.list(fields.cases, 'cases');
  if (nodes.length > MAX_CASES) {
    json.error(nodes[MAX_CASES], `There are more cases than the limit of ${withCommas(MAX_CASES)}.`);
    return [];
  }
  const lines = new LineIndex(text);
  return nodes.flatMap((node) => {
    const testCase = readCase({ json, uri, defaults }, node);
    return testCase ? { ...testCase, line: lines.position(node.offset).line + 1 } : [];
  });
}

function readCase(manifest: Manifest, node: Node): Omit<TestCase, 'id'> | undefined {
  const { json, uri, defaults } = manifest;
  const fields = json.fields(node, 'A case', CASE_FIELDS);
  if (!fields) return undefined;
  const problem = json.text(fields.problem, 'problem') ?? defaults.problem;
  const domain = json.text(fields.domain, 'domain') ?? defaults.domain;
  if (problem === undefined)
    return json.error(
      { ...node, length: 1 },
      'This case has no `problem`, and there is no `defaultProblem`.',
    );
  const label =
    fields.label?.type === 'number' ? String(fields.label.value) : json.text(fields.label, 'label');
  const options = [defaults.options, json.text(fields.options, 'options')].filter(Boolean).join(' ');
  return {
    label: label ?? problem,
    description: json.text(fields.description, 'description'),
    problem: resolvePath(uri, problem),
    domain: domain && resolvePath(uri, domain),
    options,
    expected: readExpectations(manifest, fields),
    skip: fields.preProcess && whyNotPreProcessed(fields.preProcess),
  };
}

function readExpectations({ json, uri }: Manifest, fields: CaseFields): Expectations {
  const { expectedPlans, expectedValue, expectNoPlan } = fields;
  const names =
    expectedPlans?.type === 'string' ? [expectedPlans] : json.list(expectedPlans, 'expectedPlans');
  const plans = names.flatMap((name) => json.text(name, 'expectedPlans') ?? []);
  const value = expectedValue && readRange(json, expectedValue);
  const noPlan = json.boolean(expectNoPlan, 'expectNoPlan');
  if (expectNoPlan && noPlan && (value || plans.length > 0))
    json.error(expectNoPlan, 'A case that expects no plan cannot expect a plan or a value too.');
  return { noPlan, plans: plans.map((plan) => resolvePath(uri, plan)), value };
}

function readRange(json: JsonReader, node: Node): ValueRange | undefined {
  if (node.type !== 'object') {
    const value = json.number(node, 'expectedValue');
    return { atLeast: value, atMost: value };
  }
  const fields = json.fields(node, '`expectedValue`', ['atLeast', 'atMost']);
  if (!fields?.atLeast && !fields?.atMost)
    return json.error(node, '`expectedValue` needs `atLeast`, `atMost` or both.');
  const [atLeast, atMost] = [json.number(fields.atLeast, 'atLeast'), json.number(fields.atMost, 'atMost')];
  if ((atLeast ?? -Infinity) > (atMost ?? Infinity)) json.error(node, '`atLeast` is more than `atMost`.');
  return { atLeast, atMost };
}

function whyNotPreProcessed({ children = [] }: Node): string {
  const kind: unknown = children.find((field) => field.children?.at(0)?.value === 'kind')?.children?.[1]
    .value;
  const step = typeof kind === 'string' ? `\`preProcess\` (${quote(kind)})` : '`preProcess`';
  return `Its problem is made by ${step}, and templates and scripts are never run. Save the result as a PDDL file, and name that.`;
}

/** Cases may share a label, so the later ones are numbered. */
function withIds(uri: string, cases: readonly Omit<TestCase, 'id'>[]): TestCase[] {
  const counts = new Map<string, number>();
  return cases.map((testCase) => {
    const count = (counts.get(testCase.label) ?? 0) + 1;
    counts.set(testCase.label, count);
    // VS Code keeps control characters in ids for itself.
    return { id: `${uri}#${count} ${JSON.stringify(testCase.label)}`, ...testCase };
  });
}
