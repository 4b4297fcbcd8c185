import type { Expansion, Fattening, Pushup, SearchTrace } from '../../../../planner-core/src/altalt/trace';
import { count } from '../../features/text/wording';

export function describeTrace({ expansions, omitted }: SearchTrace): string[] {
  return [
    'The search runs backwards from the goal: depth 1 is the last step. h is the estimate.',
    ...expansions.flatMap((expansion) => ['', ...describeExpansion(expansion)]),
    ...(omitted > 0 ? ['', `Not shown: ${count(omitted, 'expansion')} off the solution.`] : []),
  ];
}

function describeExpansion(expansion: Expansion): string[] {
  const { index, onSolution, chosenBy, branch, estimate, subgoals, pivot, childCount, children } = expansion;
  const others = children.filter(({ action }) => action !== pivot?.action);
  const noPivot = subgoals.every(({ level }) => level === 0)
    ? 'the subgoals hold at the start'
    : 'a dead end';
  return [
    `Expansion ${index}, at depth ${branch.length}, h = ${estimate}, ${chosenBy}${onSolution ? '' : ', off the solution'}`,
    ...labelled('pushup', expansion.pushups.map(describePushup)),
    ...labelled(
      'subgoals',
      subgoals.map(({ fact, level }) => `${fact} lev = ${level}`),
    ),
    ...labelled('pivot', [
      pivot ? `${pivot.action} h = ${pivot.estimate}, of ${count(childCount, 'choice')}` : `none: ${noPivot}`,
    ]),
    ...labelled(
      'next best',
      others.map((child) => `${child.action} h = ${child.estimate}`),
    ),
    ...labelled('fattening', expansion.fattening.map(describeFattening)),
  ];
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, row) => `  ${(row === 0 ? label : '').padEnd(11)}${line}`);
}

function describeFattening({ subgoal, action, before, after, verdict, conflict }: Fattening): string {
  const change = `h ${before} → ${after ?? '∞'}`;
  const reason = {
    taken: change,
    'no-gain': `no gain, ${change}`,
    outranked: `another achiever is better, ${change}`,
    interferes: `it interferes with ${conflict ?? 'the step'}`,
    mutex: 'the subgoals would be mutex',
  }[verdict];
  return `${verdict === 'taken' ? 'took' : 'refused'} ${action} for ${subgoal}: ${reason}`;
}

function describePushup(pushup: Pushup): string {
  switch (pushup.kind) {
    case 'moved':
      return `moved ${pushup.action} from depth ${pushup.from + 1} to ${pushup.to + 1}`;
    case 'dropped':
      return `dropped ${pushup.action} at depth ${pushup.from + 1}, now needless`;
    case 'cancelled':
      return `dropped ${pushup.action} and ${pushup.other}, which undo each other`;
    case 'merged':
      return `replaced ${pushup.action} and ${pushup.other} by ${pushup.into}`;
  }
}
