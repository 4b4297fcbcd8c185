import { levels as levelsOf, type LevelsResult } from '../../../../planner-core/src/library/levels';
import { printProblems } from '../output/excerpts';
import { EXIT_OF_STATUS } from '../exit';
import type { Arguments } from '../usage/flags';
import { printJson, printLines } from '../output/print';
import { readSources } from '../disk/read';

export async function levels({ operands, flags }: Arguments): Promise<number> {
  const [domain, problem] = await readSources(operands);
  const options = { graph: flags.graph, timeLimit: flags['time-limit'], memoryLimit: flags['memory-limit'] };
  const result = levelsOf(domain, problem, options);
  if (flags.json) printJson(result.status === 'ok' ? { ...result, status: undefined } : result);
  else if (result.status === 'ok') printLines(describe(result));
  else printProblems(result, [domain, problem]);
  return EXIT_OF_STATUS[result.status];
}

function describe(result: Extract<LevelsResult, { status: 'ok' }>): string[] {
  const { groundActions, bySchema, levelOff, goalLevel, goals, hasMutexes = true } = result;
  const { leastMakespan, goalTimes } = result;
  if (goalTimes) {
    const bound = leastMakespan === null ? 'no plan exists' : 'no plan ends sooner';
    return [
      `Ground actions: ${groundActions}`,
      ...rows(bySchema),
      `Least makespan: ${leastMakespan ?? '∞'} (${bound})`,
      'Earliest time of each goal:',
      ...rows(goalTimes),
    ];
  }
  const meaning = goalLevel === null ? 'no plan exists' : 'no plan has fewer steps';
  return [
    `Ground actions: ${groundActions}`,
    ...rows(bySchema),
    `Level-off: ${levelOff}`,
    `Level of the goals together: ${goalLevel ?? '∞'} (${meaning})`,
    ...rows(goals),
    ...(hasMutexes ? [] : ['The task is too big for mutexes, so these levels are lower bounds.']),
  ];
}

function rows(figures: Readonly<Record<string, number | null>>): string[] {
  return Object.entries(figures).map(([name, figure]) => `${String(figure ?? '∞').padStart(8)}  ${name}`);
}
