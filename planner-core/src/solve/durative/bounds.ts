import { spellCondition } from '../../model/binding';
import type { Diagnostic } from '../../syntax/diagnostic';
import { EarliestTimes } from '../../temporal/graph/earliest-times';
import type { Setting } from '../../temporal/search/space';
import type { SolveContext } from '../context';

/** Reports what the temporal graph proves: that there is no plan, or how soon and how cheaply one can end. */
export function proveBounds(
  { temporal, objective, budget }: Setting,
  context: SolveContext,
): 'no-plan' | undefined {
  const { task, findings } = context;
  const { ground, covers } = temporal;
  findings.raiseBound('makespan', 0);
  if (covers === 'nothing') return undefined;
  const times = new EarliestTimes(temporal, budget);
  if (times.ofAlternatives(ground.goals) === Infinity) {
    const hopeless = ground.goalParts.find(
      ({ alternatives }) => times.ofAlternatives(alternatives) === Infinity,
    );
    const conflict = (hopeless ? [hopeless] : ground.goalParts).map(({ condition }) =>
      spellCondition(condition),
    );
    const { start, end } = hopeless?.condition ?? task.problem.goalKeyword;
    const message = `${hopeless ? `\`${conflict[0]}\`` : 'The goal'} can never hold.`;
    const reason: Diagnostic = {
      file: task.problem.source.file,
      start,
      end,
      severity: 'warning',
      code: 'no-plan',
      message,
    };
    findings.addProof({ provedBy: 'graph', message: `No plan exists. ${message}`, conflict }, [reason]);
    return 'no-plan';
  }
  const { makespan } = times;
  findings.raiseBound('makespan', makespan);
  const { metric } = ground;
  if (!objective.isExact || covers !== 'all' || metric?.kind !== 'costs' || metric.sign < 0) return undefined;
  if ([...metric.ofOperators, ...metric.ofEffects].every((cost) => typeof cost === 'number' && cost >= 0))
    findings.raiseBound('metric', metric.constant + objective.perTime * makespan);
  return undefined;
}
