// Which goals are to blame, once a search has proved that there is no plan.
import type { GoalPart } from '../ground/ground';
import { spellCondition } from '../model/binding';
import type { Diagnostic } from '../syntax/diagnostic';
import { quote, quoteAll } from '../syntax/wording';
import type { Work } from '../work';
import type { SolveContext } from './context';

const MAX_ALTERNATIVES = 256;
const GOALS_NAMED = 6;

/** Drops goals until the conflict needs all that are left. After each success it tries twice as many at once. */
export function* dropGoals(
  context: SolveContext,
  goals: readonly GoalPart[],
  isUnsolvable: (goals: readonly GoalPart[]) => Work<boolean>,
): Work<void> {
  let conflict = goals;
  for (let kept = 0, count = 1; kept < conflict.length && conflict.length > 1;) {
    const fewer = conflict.toSpliced(kept, count);
    if (fewer.length > 0 && (yield* isUnsolvable(fewer))) {
      conflict = fewer;
      reportConflict(context, conflict);
      count *= 2;
    } else if (count > 1) count = 1;
    else kept++;
  }
}

/** The sets of facts that meet all the goals, unless they are too many. */
export function alternativesOf(goals: readonly GoalPart[]): number[][] | undefined {
  const common = goals.flatMap(({ alternatives }) => (alternatives.length === 1 ? alternatives[0] : []));
  let choices: (readonly number[])[] = [[]];
  for (const { alternatives } of goals) {
    if (alternatives.length === 1) continue;
    choices = choices.flatMap((chosen) => alternatives.map((facts) => [...chosen, ...facts]));
    if (choices.length > MAX_ALTERNATIVES) return undefined;
  }
  return choices.map((chosen) => [...new Set([...common, ...chosen])]);
}

export function reportConflict({ task, findings }: SolveContext, goals: readonly GoalPart[]): void {
  const conflict = goals.map(({ condition }) => spellCondition(condition));
  const others = conflict.length - GOALS_NAMED;
  const named =
    others > 0
      ? `${conflict.slice(0, GOALS_NAMED).map(quote).join(', ')} and ${others} more`
      : quoteAll(conflict, 'and');
  const claim = `${named} can never hold${goals.length > 1 ? ' together' : ''}`;
  const { file } = task.problem.source;
  const [first, ...rest] = goals.map(({ condition: { start, end } }) => ({ file, start, end }));
  const reason: Diagnostic = {
    ...first,
    severity: 'warning',
    code: 'no-plan',
    message: `An exhaustive search has proved that ${claim}.`,
    related: rest
      .slice(0, GOALS_NAMED)
      .map((place) => ({ ...place, message: 'This goal is part of the conflict.' })),
  };
  findings.addProof({ provedBy: 'search', message: `No plan exists. ${reason.message}`, conflict }, [reason]);
}
