import type { Condition } from '../../model/task';
import { spellCondition, type BoundCondition } from '../../model/binding';
import type { Execution } from './execution';
import type { Locator, PlanFault, PlanPosition } from './fault';
import { atomOf, isPositive, TRUE, type Literal } from '../states/formula';
import { groundsOf } from '../states/justification';
import type { ActionInstance } from '../states/instances';

type Cause = Pick<PlanFault, 'other'> & { readonly clause: string };

/** The part of a condition that is to blame, and the value that it should have had. */
type Culprit = BoundCondition & { readonly wanted: boolean };

const MAX_CONDITION_LENGTH = 160;

export function unmetPrecondition(
  execution: Execution,
  action: ActionInstance,
  position: PlanPosition,
  locate: Locator,
): PlanFault {
  const opening = `\`${action.text}\` cannot run ${locate(position)}`;
  const code = 'plan-precondition';
  if (execution.state.valueOf(action.precondition) === TRUE) {
    const message = `${opening}: its cost \`${action.missingCost}\` has no value in \`:init\`.`;
    return { code, message, ...position };
  }
  const { schema, binding } = action;
  const culprit = culpritIn(execution, { condition: schema.precondition, binding, wanted: true });
  const { clause, other } = causeOf(execution, culprit, position, locate);
  const { start, end } = culprit.condition;
  const { file } = execution.task.domain.source;
  return {
    code,
    message: `${opening}: it needs \`${spellCulprit(culprit)}\`, ${clause}.`,
    ...position,
    ...(other && { other }),
    place: { file, start, end, message: 'The precondition that fails.' },
  };
}

export function openGoal(execution: Execution, condition: Condition, locate: Locator): PlanFault {
  const goal = { condition, binding: undefined, wanted: true };
  const culprit = culpritIn(execution, goal);
  const { clause, other } = causeOf(execution, culprit, undefined, locate);
  const [whole, part] = [spellCulprit(goal), spellCulprit(culprit)];
  const message =
    whole === part
      ? `The plan ends without the goal \`${whole}\`, ${clause}.`
      : `The plan ends without the goal \`${whole}\`: that needs \`${part}\`, ${clause}.`;
  const { file } = execution.task.problem.source;
  return {
    code: 'plan-goal-open',
    message,
    ...(other && { other }),
    place: { file, start: condition.start, end: condition.end, message: 'The goal.' },
  };
}

/** Descends for as long as a single part is to blame. */
function culpritIn(execution: Execution, whole: Culprit): Culprit {
  const { condition, binding, wanted } = whole;
  if (condition.kind === 'atom' || condition.kind === 'equal' || condition.kind === 'compare') return whole;
  if (condition.kind === 'not') {
    return culpritIn(execution, { condition: condition.operand, binding, wanted: !wanted });
  }
  const needsAll = (condition.kind === 'and' || condition.kind === 'forall') === wanted;
  if (!needsAll) return whole;
  let culprit = whole;
  execution.instances.somePart(condition, binding, (part, inner) => {
    if (execution.valueOf(part, inner, wanted) === TRUE) return false;
    culprit = culpritIn(execution, { condition: part, binding: inner, wanted });
    return true;
  });
  return culprit;
}

function spellCulprit({ condition, binding, wanted }: Culprit): string {
  const text = wanted ? spellCondition(condition, binding) : `(not ${spellCondition(condition, binding)})`;
  return text.length > MAX_CONDITION_LENGTH ? `${text.slice(0, MAX_CONDITION_LENGTH)}…` : text;
}

/** `needer` is the action that needs the culprit; a goal has none. */
function causeOf(
  execution: Execution,
  { condition, binding, wanted }: Culprit,
  needer: PlanPosition | undefined,
  locate: Locator,
): Cause {
  const formula = execution.formulaOf(condition, binding, wanted);
  if (typeof formula === 'boolean') {
    if (condition.kind !== 'atom') return { clause: 'which can never hold' };
    return {
      clause: wanted
        ? 'which is not in `:init` and which no action adds'
        : 'but that fact is in `:init` and no action deletes it',
    };
  }
  const name = ({ step, index }: PlanPosition): string => `\`${execution.plan[step][index]?.text}\``;
  const isBasic = typeof formula === 'number' && execution.state.definitions[atomOf(formula)] === undefined;

  const spoiler = latestChange(execution, groundsOf(execution.state, [formula], { unfold: true }));
  if (spoiler) {
    const { literal, by } = spoiler;
    const fact = `\`${execution.textOf(atomOf(literal))}\``;
    const [did, does] = isPositive(literal) ? ['added', 'adds'] : ['deleted', 'deletes'];
    const other = { ...by, message: `${name(by)} ${does} ${fact}.` };
    if (!isBasic) return { clause: `which is false after ${name(by)} ${did} ${fact} ${locate(by)}`, other };
    return {
      clause: `${wanted ? 'which' : 'but'} ${name(by)} ${did}${wanted ? '' : ' it'} ${locate(by)}`,
      other,
    };
  }
  if (!isBasic || condition.kind !== 'atom') return { clause: 'which has been false from the start' };

  const does = wanted ? 'adds' : 'deletes';
  const atStart = wanted ? 'which is not in `:init`' : 'but that fact is in `:init`';
  const late = needer && nextWriter(execution, formula, needer);
  if (!needer || !late) {
    const actions = needer ? 'no earlier action' : 'no action of the plan';
    return {
      clause: wanted ? `${atStart} and which ${actions} adds` : `${atStart} and ${actions} deletes it`,
    };
  }
  const when = late.step === needer.step ? 'in the same step, which is too late' : `later, ${locate(late)}`;
  return {
    clause: `${atStart}; ${name(late)} ${does} it only ${when}`,
    other: { ...late, message: `${name(late)} ${does} \`${execution.textOf(atomOf(formula))}\`.` },
  };
}

function latestChange(
  execution: Execution,
  literals: readonly Literal[],
): { literal: Literal; by: PlanPosition } | undefined {
  let latest: { literal: Literal; by: PlanPosition } | undefined;
  for (const literal of literals) {
    const by = execution.changedBy.get(atomOf(literal));
    if (by && (!latest || by.step > latest.by.step)) latest = { literal, by };
  }
  return latest;
}

/** The first other action, from the needer's step on, that is sure to make the literal true. */
function nextWriter(execution: Execution, literal: Literal, needer: PlanPosition): PlanPosition | undefined {
  for (let step = needer.step; step < execution.plan.length; step++) {
    const index = execution.plan[step].findIndex(
      (action, i) =>
        (step !== needer.step || i !== needer.index) &&
        action?.effects.some(
          ({ atom, isAdd, condition }) =>
            atom === atomOf(literal) && isAdd === isPositive(literal) && condition === true,
        ),
    );
    if (index >= 0) return { step, index };
  }
  return undefined;
}
