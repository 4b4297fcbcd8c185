import type { Budget } from '../../budget';
import { IdLists } from '../../collections/id-lists';
import { FactKind, firstsOf, type GroundTask, type Operators } from '../../ground/ground-task';
import { variablesOf } from '../../ground/numbers/expression';
import { type ComparisonFact, holds, isAdditive } from '../../ground/numbers/numbers';
import { relevantPart } from '../../ground/relevance';
import type { Footprints } from '../schedule/footprints';
import type { Move } from '../schedule/partial-plan';
import { sharedBy, type TemporalAction, type TemporalTask } from '../temporal-task';
import { type Component, Composer, type Composite, NOTHING } from './compose';

/**
 * A plain ground task whose operators are the moves that can help towards the goal. It has the facts and numbers
 * of the snap task, and after those facts a few more comparisons.
 */
export interface MoveTask extends GroundTask {
  /** Of each operator. Copies share one. */
  readonly moves: readonly Move[];
}

interface MoveOperator extends Composite {
  readonly move: Move;
}

/** Of the ways to combine the copies of an action's parts, the first so many are kept. */
const MAX_COMBINATIONS = 256;

/** The actions in `split` have a move to start and one to end. Every other action is one move. */
export function moveTaskOf(
  temporal: TemporalTask,
  split: ReadonlySet<TemporalAction>,
  footprints: Footprints,
  budget: Budget,
): MoveTask {
  const composer = new Composer(temporal.ground, footprints, temporal.scheduled.facts);
  const operatorsOf = (move: Move, ...parts: (readonly number[])[]): MoveOperator[] => {
    let composites = [NOTHING];
    for (const copies of parts.filter(({ length }) => length > 0)) {
      budget.spend(200 * composites.length * copies.length);
      composites = composites
        .flatMap((first) => copies.flatMap((operator) => composer.append(first, operator) ?? []))
        .slice(0, MAX_COMBINATIONS);
    }
    const { running, held } = move.action;
    const isKept = (fact: number): boolean => fact !== held && (fact !== running || move.part !== 'whole');
    return composites.map(({ needs, adds, deletes, updates, cost, effects }) => ({
      move,
      needs: needs.filter(isKept),
      adds: adds.filter(isKept),
      deletes: deletes.filter(isKept),
      updates,
      cost,
      effects,
    }));
  };
  const operators = temporal.actions.flatMap((action) => {
    const { kind, starts, holds, ends, cannotLast } = action;
    if (temporal.scheduled.literals.has(action) || cannotLast || (kind === 'durative' && ends.length === 0))
      return [];
    if (!split.has(action)) return operatorsOf({ action, part: 'whole' }, starts, holds, ends);
    return [
      ...operatorsOf({ action, part: 'start' }, starts, holds),
      ...operatorsOf({ action, part: 'end' }, ends),
    ];
  });
  const assemble = (kept: readonly MoveOperator[]): MoveTask =>
    taskOf(temporal.ground, kept, composer.comparisons);
  return assemble(relevantAmong(operators, assemble(operators)));
}

/**
 * The actions that a plan may have to interrupt. For the others the end can follow the start at once in the sequence,
 * as it needs nothing new and takes nothing away. The schedule lets them overlap all the same.
 */
export function interruptibleActions({ ground, actions, scheduled }: TemporalTask): Set<TemporalAction> {
  const { preconditions, deletes, effects, axioms, goals, numbers } = ground;
  const needed = new Set([
    ...preconditions.ids,
    ...effects.preconditions.ids,
    ...axioms.bodies.ids,
    ...goals.flat(),
  ]);
  const isInterruptible = ({ starts, holds, ends, running, held }: TemporalAction): boolean => {
    const ensured = [running, held, ...sharedBy(holds, preconditions)];
    const changedFirst = starts
      .flatMap((start) => numbers?.ofOperators[start] ?? [])
      .map(({ variable }) => variable);
    return ends.some(
      (end) =>
        preconditions.of(end).some((fact) => !ensured.includes(fact) && !scheduled.facts.has(fact)) ||
        deletes.of(end).some((fact) => fact !== running && fact !== held && needed.has(fact)) ||
        effects.firstOf[end] < effects.firstOf[end + 1] ||
        numbers?.ofOperators[end].some(
          (update) => !isAdditive(update) || changedFirst.length > 0 || typeof update.amount !== 'number',
        ),
    );
  };
  return new Set(actions.filter(isInterruptible));
}

/**
 * Besides those that help the goal, that is the timed literals, and the actions that change a number which a duration
 * reads. An action that is started must end, so what its end needs is relevant too.
 */
function relevantAmong(operators: readonly MoveOperator[], task: MoveTask): MoveOperator[] {
  const bounds = operators.flatMap(({ move: { action } }) => [...action.startBounds, ...action.endBounds]);
  const inDurations = new Set(bounds.flatMap(({ value }) => variablesOf(value)));
  const changesDuration = ({ updates }: Component): boolean =>
    updates.some(({ variable }) => inDurations.has(variable));
  const given = operators.filter(
    (operator) =>
      operator.move.action.kind === 'timed' || [operator, ...operator.effects].some(changesDuration),
  );
  const alsoNeeded = new Set(given.flatMap(({ needs }) => needs));
  for (;;) {
    const { origins } = relevantPart({ ...task, goals: [...task.goals, [...alsoNeeded]] });
    const useful = [...given, ...Array.from(origins, (operator) => operators[operator])];
    const actions = new Set(useful.map(({ move }) => move.action));
    const kept = operators.filter(({ move }) => actions.has(move.action));
    const { size } = alsoNeeded;
    for (const { move, needs } of kept)
      if (move.part === 'end') for (const fact of needs) alsoNeeded.add(fact);
    if (alsoNeeded.size === size) return kept;
  }
}

function taskOf(
  ground: GroundTask,
  operators: readonly MoveOperator[],
  made: readonly ComparisonFact[],
): MoveTask {
  const { numbers, metric } = ground;
  const effects = operators.flatMap((operator) => operator.effects);
  const owners = Int32Array.from(operators.flatMap((operator, id) => operator.effects.map(() => id)));
  const factCount = ground.factCount + made.length;
  const kinds = new Uint8Array(factCount).fill(FactKind.comparison);
  const opposites = new Int32Array(factCount).fill(-1);
  kinds.set(ground.kinds);
  opposites.set(ground.opposites);
  const holdAtFirst = made.filter((comparison) => numbers && holds(comparison, numbers.initial));
  const both = <Value>(
    read: (component: Component) => Value,
  ): Record<'ofOperators' | 'ofEffects', Value[]> => ({
    ofOperators: operators.map(read),
    ofEffects: effects.map(read),
  });
  return {
    moves: operators.map(({ move }) => move),
    factCount,
    operatorCount: operators.length,
    ...listsOf(operators),
    effects: { ...listsOf(effects), owners, firstOf: firstsOf(owners, operators.length) },
    axioms: ground.axioms,
    init: [...ground.init, ...holdAtFirst.map(({ fact }) => fact)],
    goals: ground.goals,
    kinds,
    opposites,
    features: ground.features,
    numbers: numbers && {
      ...numbers,
      comparisons: [...numbers.comparisons, ...made],
      ...both(({ updates }) => updates),
    },
    metric: metric?.kind === 'costs' ? { ...metric, ...both(({ cost }) => cost) } : metric,
    factName: (fact) => (fact < ground.factCount ? ground.factName(fact) : '(a comparison)'),
    operatorName: (operator) => ground.operatorName(operators[operator].move.action.starts[0]),
  };
}

function listsOf(components: readonly Component[]): Operators {
  return {
    preconditions: IdLists.from(components.map(({ needs }) => needs)),
    adds: IdLists.from(components.map(({ adds }) => adds)),
    deletes: IdLists.from(components.map(({ deletes }) => deletes)),
  };
}
