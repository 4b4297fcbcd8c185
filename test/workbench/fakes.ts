import { posix } from 'node:path';
import { loadTask } from '../../planner-core/src/model/load';
import { crates, PORTER, taskFiles } from '../jobs/tasks';

const FILES = [
  '/course',
  '/course/solve.py',
  '/course/lib/enhsp-20.jar',
  '/opt/my tools/optic-clp',
  '/bin/ff',
];

/** A machine with those files on it. */
export const machine = {
  home: '/home/ada',
  find: (program: string) => FILES.find((file) => file === `/bin/${program}`),
  locate: (path: string, folder = '/nowhere') => FILES.find((file) => file === posix.resolve(folder, path)),
};

const { domain, problem } = taskFiles(PORTER, crates(1));
export const { task: ONE_CRATE } = loadTask(domain, problem);

export const MANIFEST = `{
  "defaultDomain": "d.pddl", "defaultOptions": "--time-limit 5",
  "cases": [
    { "problem": "p.pddl" }, // any plan
    { "label": "best", "problem": "sub\\\\p 2", "options": "--improve=0", "expectedPlans": ["../a.plan"] },
    { "label": "best", "problem": "p.pddl", "domain": "/d.pddl", "expectedValue": { "atMost": 4.5 } },
    { "problem": "p.pddl", "expectNoPlan": true, "description": null, "preProcess": { "kind": "jinja2" } },
  ]
}`;

export const LOG = `Parsing (2 files)
3: done
; first plan
0.0: (walk quay shed)
1.0: (walk shed quay)
; better plan
0.0: (LIFT c1 quay left) [1]
1.0: (walk quay shed) [1]

2.0: (lower c1 shed left) [1]
Total time: 0.1
(search finished)
`;
