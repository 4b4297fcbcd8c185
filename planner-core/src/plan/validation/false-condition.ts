import { spellCondition } from '../../model/binding';
import type { Condition } from '../../model/task';
import type { Execution, RunningAction } from './execution';
import type { PlanFault } from './fault';
import type { PlanEvent } from './happenings';
import { type Culprit, whyFalse } from './why-false';
import { spellTime, type Wording } from './wording';

const MAX_CONDITION_LENGTH = 160;

export function unmetPrecondition(wording: Wording, event: PlanEvent): PlanFault {
  const { written, binding, clock } = event.action;
  const culprit = culpritIn(wording.execution, { condition: written, binding, clock, wanted: true });
  const { clause, other } = whyFalse(wording, culprit, event);
  return {
    code: 'plan-precondition',
    message: `${wording.cannotRun(event)}: it needs \`${spellCulprit(culprit)}\`, ${clause}.`,
    action: event.index,
    ...(event.kind === 'end' && { endTime: event.time }),
    ...(other && { other }),
    place: wording.inDomain(culprit.condition, 'The precondition that fails.'),
  };
}

export function brokenInvariant(wording: Wording, { start, parts }: RunningAction): PlanFault {
  const { execution } = wording;
  const { binding, clock } = start.action;
  const culprit = culpritIn(execution, { condition: parts.overAll, binding, clock, wanted: true });
  const { clause, other, spoiler } = whyFalse(wording, culprit, start);
  const until = `until ${spellTime(start.time + (execution.plan[start.index].duration ?? 0))}`;
  const rest =
    spoiler && spoiler.event.time >= start.time
      ? `${until}, but ${wording.name(spoiler.event)} ${spoiler.does} it ${wording.when(spoiler.event)}`
      : `from ${spellTime(start.time)} ${until}, ${clause}`;
  return {
    code: 'plan-invariant',
    message: `${wording.name(start)} needs \`${spellCulprit(culprit)}\` ${rest}.`,
    action: start.index,
    ...(other && { other }),
    place: wording.inDomain(culprit.condition, 'The `over all` condition that fails.'),
  };
}

export function openGoal(wording: Wording, condition: Condition): PlanFault {
  const goal = { condition, binding: undefined, wanted: true };
  const culprit = culpritIn(wording.execution, goal);
  const { clause, other } = whyFalse(wording, culprit);
  const [whole, part] = [spellCulprit(goal), spellCulprit(culprit)];
  const message =
    whole === part
      ? `The plan ends without the goal \`${whole}\`, ${clause}.`
      : `The plan ends without the goal \`${whole}\`: that needs \`${part}\`, ${clause}.`;
  const { file } = wording.execution.task.problem.source;
  return {
    code: 'plan-goal-open',
    message,
    ...(other && { other }),
    place: { file, start: condition.start, end: condition.end, message: 'The goal.' },
  };
}

/** Descends for as long as a single part is to blame. */
function culpritIn(execution: Execution, whole: Culprit): Culprit {
  const { condition, binding, clock, wanted } = whole;
  if (condition.kind === 'atom' || condition.kind === 'equal' || condition.kind === 'compare') return whole;
  if (condition.kind === 'not') {
    return culpritIn(execution, { ...whole, condition: condition.operand, wanted: !wanted });
  }
  const needsAll = (condition.kind === 'and' || condition.kind === 'forall') === wanted;
  if (!needsAll) return whole;
  let culprit = whole;
  execution.instances.somePart(condition, binding, (part, inner) => {
    const candidate = { condition: part, binding: inner, clock, wanted };
    if (execution.state.holds(execution.formulaOf(part, candidate, wanted))) return false;
    culprit = culpritIn(execution, candidate);
    return true;
  });
  return culprit;
}

function spellCulprit({ condition, binding, wanted }: Culprit): string {
  const text = wanted ? spellCondition(condition, binding) : `(not ${spellCondition(condition, binding)})`;
  return text.length > MAX_CONDITION_LENGTH ? `${text.slice(0, MAX_CONDITION_LENGTH)}…` : text;
}
