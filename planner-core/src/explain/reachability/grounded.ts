import type { Budget } from '../../budget';
import { type Grounding, groundTask } from '../../ground/ground';
import { spellCondition, spellExpression } from '../../model/binding';
import { spell, type Task, type TimedLiteral } from '../../model/task';
import type { Place } from '../../syntax/source';
import { isBookkeeping, type Snap } from '../../temporal/snap/translate';
import { groundTemporalTask, type TemporalTask } from '../../temporal/temporal-task';
import { standInFor } from './stand-in';

/** A task of any kind, ground for the analysis. */
export interface Grounded {
  /** The task, or its stand-in. */
  readonly task: Task;
  /** With durative actions or timed literals, its operators are snap actions. */
  readonly ground: Grounding;
  readonly temporal?: TemporalTask;
}

/** Throws `LimitReached`. */
export function groundForAnalysis(written: Task, budget: Budget): Grounded {
  const task = standInFor(written);
  if (task.domain.durativeActions.length + task.problem.timedLiterals.length === 0)
    return { task, ground: groundTask(task, budget) };
  const temporal = groundTemporalTask(task, budget);
  return { task, temporal, ground: withAuthorsNames(temporal) };
}

/** The action or the timed literal that an operator comes from, and which part of it the operator is. */
export function originOf(
  { task: { domain, problem }, ground, temporal }: Grounded,
  operator: number,
): Place & { readonly name: string; readonly role: Snap['role'] } {
  const schema = ground.schemaOf(operator);
  const { name, start, end } = (temporal?.snap.task.domain ?? domain).actions[schema];
  const role = temporal?.snap.snaps[schema].role ?? 'plain';
  return { name, role, start, end, file: (role === 'timed' ? problem : domain).source.file };
}

/** The facts that tie snap actions together are no atoms to the author, and a timed literal is no action. */
function withAuthorsNames({ ground, snap }: TemporalTask): Grounding {
  return {
    ...ground,
    atomOf(fact) {
      const atom = ground.atomOf(fact);
      return atom && !isBookkeeping(atom.predicate) ? atom : undefined;
    },
    factName(fact) {
      const atom = ground.atomOf(fact);
      if (!atom || !isBookkeeping(atom.predicate)) return ground.factName(fact);
      if (atom.predicate.startsWith('(')) return 'time passes';
      const [action, state] = atom.predicate.split(' ');
      return `${spell(action, atom.args)} ${state === 'held' ? 'can go on' : 'has started'}`;
    },
    operatorName(operator) {
      const origin = snap.snaps[ground.schemaOf(operator)];
      return origin.role === 'timed' ? spellTimed(origin.literals[0]) : ground.operatorName(operator);
    },
  };
}

function spellTimed({ time, effect }: TimedLiteral): string {
  if (effect.kind === 'numeric')
    return `(at ${time} (= ${spellExpression(effect.target)} ${spellExpression(effect.amount)}))`;
  const atom = spellCondition(effect.atom);
  return `(at ${time} ${effect.kind === 'add' ? atom : `(not ${atom})`})`;
}
