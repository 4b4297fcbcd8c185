import { spellCondition } from '../../../planner-core/src/model/binding';
import {
  type Condition,
  conjunctsOf,
  type Predicate,
  spell,
  type Task,
} from '../../../planner-core/src/model/task';
import { spellTimedLiteral } from '../../../planner-core/src/plan/states/actions';
import { indexOf } from '../../../planner-core/src/plan/states/task-index';
import type { Span } from '../../../planner-core/src/syntax/source';
import type { InitialState, Signature } from '../protocol';

/** `derived` are the derived atoms that hold at the start. */
export function initialStateOf(task: Task, derived: readonly string[]): InitialState {
  const { domain, problem } = task;
  const index = indexOf(task);
  const spanOf = ({ start, end }: Span): Span => ({ start, end });
  const signature = ({ name, parameters }: Predicate, isStatic: boolean): Signature => ({
    name,
    parameters: parameters.map(({ name, types }) => ({ name, types })),
    isStatic,
  });
  const stated = new Map(problem.init.map((atom) => [spell(atom.predicate, atom.terms), spanOf(atom)]));
  return {
    file: problem.source.file,
    objectsOfType: [...task.objectsOfType],
    objects: [...task.typeOfObject].map(([name, type]) => ({ name, type })),
    predicates: [...domain.predicates.values()].map((one) => signature(one, index.isStatic(one.name))),
    functions: [...domain.functions.values()].map((one) => signature(one, !index.updated.has(one.name))),
    facts: [...new Set([...stated.keys(), ...derived])].map((text) => ({ text, span: stated.get(text) })),
    values: problem.initialValues.map((one) => ({ text: spell(one.name, one.terms), value: one.value })),
    timedLiterals: problem.timedLiterals.map((literal) => ({
      time: literal.time,
      text: spellTimedLiteral(literal),
      span: spanOf(literal),
    })),
    goals: conjunctsOf(problem.goal).map((goal) => ({
      text: spellCondition(goal),
      span: spanOf(goal),
      ...literalOf(goal),
    })),
  };
}

function literalOf(goal: Condition): Pick<InitialState['goals'][number], 'literal'> {
  const atom = goal.kind === 'not' ? goal.operand : goal;
  return atom.kind === 'atom'
    ? { literal: { atom: spell(atom.predicate, atom.terms), isPositive: atom === goal } }
    : {};
}
