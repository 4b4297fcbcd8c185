import { table } from '../markdown';
import { planIn } from '../peers/peer-plans';
import type { Planner } from '../peers/planner';
import { comparisonCell, taskList } from './cells';
import { type Results, type Row, solvedBy, triedBy } from './results';

/** These depend on no clock, so two builds that plan alike print the same plans. */
const NAMED_ENGINES = ['altalt-p', 'altalt', 'forward'];

/** Sets each way of running this build beside the same way of running another. */
export function baselineSection({ planners, rows }: Results): string[] {
  const pairs = planners.flatMap((ours) => {
    const theirs = planners.find(({ id }) => id === `baseline-${ours.id}`);
    if (!theirs) return [];
    const tried = triedBy(ours, triedBy(theirs, rows));
    const both = solvedBy(ours, solvedBy(theirs, tried));
    const changed = both.filter((row) => actionsOf(ours, row) !== actionsOf(theirs, row));
    return [{ ours, theirs, tried, both, changed }];
  });
  if (pairs.length === 0) return [];
  return [
    '## Beside the baseline',
    'Plans are the same if they have the same actions at the same times. Ratios are this build ÷ the baseline.',
    table(
      [
        'Run as',
        'Solved by both',
        'Only by this build',
        'Only by the baseline',
        'Same plan',
        'Time',
        'Peak memory',
      ],
      pairs.map(({ ours, theirs, tried, both, changed }) => [
        ours.label,
        both.length,
        solvedBy(ours, tried).length - both.length,
        solvedBy(theirs, tried).length - both.length,
        both.length - changed.length,
        comparisonCell(rows, [ours, theirs], 'ms'),
        comparisonCell(rows, [ours, theirs], 'peakMb'),
      ]),
    ),
    ...pairs
      .filter(({ ours, changed }) => NAMED_ENGINES.includes(ours.id) && changed.length > 0)
      .flatMap(({ ours, changed }) => [`The plans of \`${ours.label}\` differ on:`, taskList(changed)]),
  ];
}

function actionsOf({ id }: Planner, { runs }: Row): string {
  return planIn(runs[id]?.attempt.plan ?? '');
}
