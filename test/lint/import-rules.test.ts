import assert from 'node:assert/strict';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { importRules } from '../../scripts/import-rules.mjs';

const CONFIG = [{ ...ts.configs.base, files: ['**/*.ts'] }, ...importRules] as Linter.Config[];
const complaints = (file: string, code: string) => new Linter().verify(code, CONFIG, file);

const FORBIDDEN = [
  ['planner-core/src/plan/a.ts', "import '../ground/task'"],
  ['planner-core/src/plan/files/a.ts', "import '../../ground/task'"],
  ['planner-core/src/ordering/a.ts', "import '../model/task'"],
  ['planner-core/src/graph/a.ts', "import '../numeric/levels'"],
  ['planner-core/src/solve/a.ts', "import 'fs'"],
  ['server/src/workspace/a.ts', "import type { Connection } from 'vscode-languageserver'"],
  ['server/src/features/hover/a.ts', "import { createConnection } from 'vscode-languageserver'"],
  ['server/src/features/hover/a.ts', "import '../../session/client'"],
  ['server/src/session/a.ts', "import 'node:fs'"],
  ['server/src/session/a.ts', "import '../node/disk'"],
  ['server/src/session/a.ts', "import 'vscode-languageserver/browser'"],
  ['server/src/session/a.ts', 'process.exit()'],
  ['server/src/jobs/a.ts', "import type { Range } from 'vscode-languageserver'"],
  ['server/src/jobs/worker/a.ts', "import '../../protocol'"],
  ['server/src/browser/a.ts', "import 'node:fs'"],
  ['client/src/a.ts', "import { solve } from '../../planner-core/src/index'"],
  ['client/src/webview/plan/a.ts', "import 'vscode'"],
];

const ALLOWED = [
  ['planner-core/src/plan/files/a.ts', "import '../temporal/own-subfolder'"],
  ['planner-core/src/tighten/a.ts', "import '../ordering/earliest'"],
  ['server/src/features/hover/a.ts', "import type { Hover } from 'vscode-languageserver'"],
  ['server/src/cli/a.ts', "import 'node:fs'; process.exit()"],
  ['client/src/a.ts', "import type { SolveResult } from '../../planner-core/src/index'"],
];

describe('the rules of the architecture', () => {
  for (const [file, code] of FORBIDDEN)
    it(`forbid ${code} in ${file}`, () => {
      assert.match(complaints(file, code)[0]?.ruleId ?? 'no complaint', /no-restricted-/);
    });

  for (const [file, code] of ALLOWED)
    it(`allow ${code} in ${file}`, () => assert.deepEqual(complaints(file, code), []));
});
