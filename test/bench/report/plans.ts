// The sections on what was solved, and how well.
import { fixed, table } from '../markdown';
import type { Planner } from '../peers/planner';
import { meanRatio } from '../statistics';
import { familyOf } from '../tasks';
import { ratioCell, solvedCell, taskList } from './cells';
import { meanQuality, type Results, type Row, solvedBy, triedBy } from './results';

const KINDS: Readonly<Record<string, (row: Row) => boolean | undefined>> = {
  'Without durative actions': ({ isDurative }) => !isDurative,
  'With durative actions': ({ isDurative }) => isDurative,
  'Needing overlap': ({ task }) => task.needsOverlap,
};

export function plansSection({ planners, rows, quality }: Results): string[] {
  const kinds = Object.entries(KINDS)
    .map(([name, isOfKind]) => ({ name, some: rows.filter(isOfKind) }))
    .filter(({ some }) => some.length > 0 && some.length < rows.length);
  const declined = (planner: Planner) =>
    planner.side === 'peer'
      ? '–'
      : rows.filter(({ runs }) => runs[planner.id]?.attempt.refusal === 'declined').length;
  return [
    '## Plans',
    table(
      ['Planner', 'Solved', ...kinds.map(({ name }) => name), 'Declined', quality, 'Proved optimal'],
      planners.map((planner) => [
        planner.label,
        solvedCell(planner, rows),
        ...kinds.map(({ some }) => solvedCell(planner, some)),
        declined(planner),
        ratioCell(meanQuality(planner, rows)),
        planner.isAnytime ? provedCell(planner, rows) : '–',
      ]),
    ),
  ];
}

/** What the default solve has besides its best plan, where steps are counted. */
export function defaultSolveSection({ planners, rows }: Results): string[] {
  const planner = planners.find(({ id }) => id === 'default');
  if (!planner) return [];
  const attempts = solvedBy(planner, rows).map(({ runs }) => runs[planner.id].attempt);
  const unproved = attempts.flatMap(({ claim }) =>
    claim && !claim.isOptimal ? [[claim.value, claim.bound]] : [],
  );
  return [
    `With no option, altalt has AltAlt^p's own plan to show as well on ${attempts.filter(({ hasOwnPlan }) => hasOwnPlan).length} tasks. ` +
      `Where it proves no optimum, its steps ÷ its lower bound are ${ratioCell(meanRatio(unproved))}.`,
  ];
}

function provedCell(planner: Planner, rows: readonly Row[]): string {
  const solved = solvedBy(planner, rows);
  if (!solved.some(({ runs }) => runs[planner.id]?.attempt.claim)) return '–';
  const proved = solved.filter(({ runs }) => runs[planner.id]?.attempt.claim?.isOptimal);
  const known = (some: readonly Row[]) => some.filter(({ task }) => task.optimum !== undefined).length;
  const knownTried = known(triedBy(planner, rows));
  return `${proved.length}${knownTried > 0 ? `, with ${known(proved)} of ${knownTried} known optima` : ''}`;
}

export function missedSection({ planners, rows }: Results): string[] {
  const ours = planners.find(({ id }) => id === 'first');
  if (!ours) return [];
  const peers = planners.filter(({ side }) => side === 'peer');
  const missed = triedBy(ours, rows)
    .filter((row) => solvedBy(ours, [row]).length === 0)
    .flatMap((row) => {
      const solvers = peers.filter((peer) => solvedBy(peer, [row]).length > 0).map(({ label }) => label);
      if (solvers.length === 0 && !row.task.isKnownSolvable) return [];
      const answer = row.runs[ours.id]?.attempt.refusal ?? 'no plan within the limits';
      return [[`\`${row.task.name}\``, solvers.join('; ') || 'a peer, by the task table', answer]];
    });
  return [
    '## Solved by a peer, but not by altalt',
    missed.length > 0 ? table(['Task', 'Solved by', ours.label], missed) : 'No task.',
  ];
}

export function familiesSection({ planners, rows, quality }: Results): string[] {
  const shown = planners.filter(({ id }) => id !== 'warm');
  const family = rows.some(({ task }) => task.repository) ? 'Repository' : 'Domain';
  const cell = (planner: Planner, some: readonly Row[]) => {
    const { ratio, count } = meanQuality(planner, some);
    return solvedCell(planner, some) + (count > 0 ? `; ${fixed(ratio)}` : '');
  };
  return [
    `## By ${family.toLowerCase()}`,
    `Tasks solved; ${quality.toLowerCase()}.`,
    table(
      [family, ...shown.map(({ label }) => label)],
      [...new Set(rows.map(({ task }) => familyOf(task)))].map((name) => {
        const some = rows.filter(({ task }) => familyOf(task) === name);
        return [name, ...shown.map((planner) => cell(planner, some))];
      }),
    ),
  ];
}

export function faultsSection({ planners, rows }: Results): string[] {
  const faults = rows.flatMap(({ task, runs }) =>
    planners.flatMap(({ id, label }) => {
      const fault = runs[id]?.judgement.fault;
      return fault ? [[label, `\`${task.name}\``, fault.replace(/[\s|]+/g, ' ')]] : [];
    }),
  );
  const judgedBy = (judge: string) =>
    rows.filter(({ runs }) => Object.values(runs).some((run) => run?.judgement.judgedBy === judge));
  const withoutVal = judgedBy('altalt');
  return [
    '## Wrong answers',
    faults.length > 0
      ? table(['Planner', 'Task', 'What is wrong'], faults)
      : 'None: every plan is valid, and no reported value, bound or "no plan" is contradicted.',
    ...(withoutVal.length > 0 && judgedBy('VAL').length > 0
      ? [
          "VAL gives no verdict on plans for these tasks, so altalt's validator alone has checked them:",
          taskList(withoutVal),
        ]
      : []),
  ];
}
