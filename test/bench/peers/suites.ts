import type { Measure } from './planner';

/** How a table of tasks is run, unless the command says otherwise. */
export interface Suite {
  /** The name of its page. */
  readonly page: string;
  readonly title: string;
  readonly measure: Measure;
  readonly seconds: number;
  readonly planners: readonly string[];
}

const FIRST_PLAN_IN_STEPS = { measure: 'steps', seconds: 10, planners: ['first', 'fast-downward'] } as const;

const SUITE_OF_TABLE: Readonly<Record<string, Suite>> = {
  paper: {
    page: 'paper',
    title: "The paper's domains",
    measure: 'steps',
    seconds: 5,
    planners: ['first', 'warm', 'default', 'improve', 'ff', 'madagascar', 'fast-downward', 'lpg-second'],
  },
  breadth: { page: 'breadth', title: 'Other classical domains', ...FIRST_PLAN_IN_STEPS },
  hard: { page: 'hard', title: 'Large classical tasks', ...FIRST_PLAN_IN_STEPS },
  cost: {
    page: 'cost',
    title: 'Cheapest plans',
    measure: 'value',
    seconds: 5,
    planners: ['first', 'improve', 'lama', 'astar'],
  },
  numeric: {
    page: 'numeric',
    title: 'Numeric tasks',
    measure: 'value',
    seconds: 5,
    planners: ['first', 'improve', 'metric-ff', 'enhsp', 'lpg'],
  },
  temporal: {
    page: 'temporal',
    title: 'Temporal tasks',
    measure: 'value',
    seconds: 5,
    planners: ['first', 'improve', 'optic', 'lpg', 'lpg-anytime'],
  },
  wild: {
    page: 'users',
    title: 'Tasks from coursework, teaching and robotics',
    measure: 'value',
    seconds: 10,
    planners: ['first', 'metric-ff', 'enhsp-jumps', 'optic', 'lpg'],
  },
};

/** `name` is that of a table without `.tsv`, or of a folder. */
export function suiteOf(name: string): Suite {
  if (Object.hasOwn(SUITE_OF_TABLE, name)) return SUITE_OF_TABLE[name];
  const planners = ['first', 'improve', 'ff', 'fast-downward', 'metric-ff', 'enhsp', 'optic', 'lpg'];
  return { page: name, title: name, measure: 'steps', seconds: 5, planners };
}
