import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Budget } from '../../../planner-core/src/budget';
import { analyse } from '../../../planner-core/src/explain/analysis';
import { reviewModel } from '../../../planner-core/src/invariants/review';
import { loadTask } from '../../../planner-core/src/model/load';
import { unlessRefused } from '../../../planner-core/src/model/refusals';
import { checkPlan } from '../../../planner-core/src/plan/files/check';

const ROOT = join(__dirname, '../../..');
const PAGE = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8').replaceAll('\r\n', '\n');
const [TASK, PLAN] = ['pddl', 'plan'].map((language) => PAGE.split(`\`\`\`${language}\n`)[1].split('```')[0]);
const ROWS = [...PAGE.matchAll(/^\| `([a-z-]+)` +\|([^|]+)\|[^|]+\|([^|]+)\|/gm)].map(
  ([, code, severities, example]) => ({
    code,
    severities,
    changes: [...example.matchAll(/`([^`]+)` → `([^`]+)`/g)],
  }),
);

function diagnose(text: string, plan?: string) {
  const source = { file: 'task.pddl', text };
  const loaded = unlessRefused(loadTask(source, source));
  if (loaded.status !== 'ok') return loaded.diagnostics;
  if (plan !== undefined) return checkPlan(loaded.task, { file: 'task.plan', text: plan }).diagnostics;
  const budget = new Budget({ now: () => 0, memoryMb: () => 0 }, 60, 2048);
  return [
    ...loaded.diagnostics,
    ...reviewModel(loaded.task, analyse(loaded.task, budget).figures().diagnostics).diagnostics,
  ];
}

function sourcesIn(folder: string): string {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.map((name) => readFileSync(join(ROOT, folder, name), 'utf8')).join('\n');
}

describe('docs/diagnostics.md', () => {
  const source = sourcesIn('planner-core/src') + sourcesIn('server/src');

  it('lists every code that the source names as one', () => {
    const named =
      /(?:\bcode(?::| =)|\.(?:error|warning|hint)\(|report\[[^\]]+\]\()\s*'([a-z-]+)'|'(unused-[a-z]+)'/g;
    const codes = new Set([...source.matchAll(named)].map((match) => match[1] ?? match[2]));
    assert.ok(codes.size > 50);
    assert.deepEqual(
      [...codes].filter((code) => !ROWS.some((row) => row.code === code)),
      [],
    );
  });

  it('lists no code that the source lacks', () => {
    assert.deepEqual(
      ROWS.filter(({ code }) => !source.includes(`'${code}'`)),
      [],
    );
  });

  it('starts from a task and a plan with no diagnostics', () => {
    assert.deepEqual([...diagnose(TASK), ...diagnose(TASK, PLAN)], []);
  });

  for (const { code, severities, changes } of ROWS.filter((row) => row.changes.length > 0)) {
    it(`has a true example of ${code}`, () => {
      const change = (text: string) =>
        changes.reduce((changed, [, from, to]) => changed.replace(from, to), text);
      const found = code.startsWith('plan-') ? diagnose(TASK, change(PLAN)) : diagnose(change(TASK));
      const diagnostic = found.find((one) => one.code === code);
      assert.ok(diagnostic, found.map(({ message }) => message).join('\n'));
      assert.ok(severities.includes(diagnostic.severity));
    });
  }
});
