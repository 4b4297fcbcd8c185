import type { Budget } from '../budget';
import { clearBit, hasBit, listBits, newBitset, setBit } from '../collections/bitset';
import { IdLists, IdListsBuilder } from '../collections/id-lists';
import type { Condition, Task } from '../model/task';
import { ActionWriter } from './operators/action-writer';
import { StripsCompiler } from './operators/strips-compiler';
import { Deriver } from './derive';
import { Draft } from './operators/draft';
import { Facts } from './operators/facts';
import { draftGoal, type GoalDraft } from './operators/goal';
import type { Feature } from './features';
import { type Axioms, FactKind, firstsOf, type GroundTask } from './ground-task';
import { Instantiator } from './formulas/instantiate';
import { type Lookups, lookups, type Origins } from './lookups';
import { normalise } from './normalise';
import { finishMetric, finishNumbers } from './numbers/finish-numbers';
import type { GroundingOptions } from './numbers/functions';
import { expressionsOf } from './numbers/metric';
import { holds, type Numbers } from './numbers/numbers';
import { Numbering } from './reachability/numbering';
import { findReachable } from './reachability/reachability';

/** A ground task that still knows where its facts and operators came from. */
export interface Grounding extends GroundTask, Lookups {
  /** The goal's conjuncts, in order. Each holds when all facts of one of its alternatives do. */
  readonly goalParts: readonly GoalPart[];
  /** Each operator's ground action. The operators of one action are neighbours. */
  readonly actionIds: Int32Array;
  /** Outside STRIPS: the action that would take too many copies, or `undefined` if the goal would. */
  readonly obstacle: string | undefined;
}

export interface GoalPart {
  readonly condition: Condition;
  readonly alternatives: readonly (readonly number[])[];
}

/**
 * Instantiates the plain actions that can be reached and can change a state, or lower the metric if that is asked for.
 * The ground task has the same sequential plans, less actions that do neither. It allows every step that the task
 * does, and some more: it does not see actions clash over a number that it has dropped. Throws `LimitReached`.
 */
export function groundTask(task: Task, budget: Budget, options: GroundingOptions = {}): Grounding {
  const normal = normalise(task, options);
  const reachable = findReachable(task, normal, budget);
  const instantiator = new Instantiator(normal, reachable, budget);
  const { atoms, terms, comparisons } = instantiator;
  const actions = new Numbering(reachable.actions);
  const draft = new Draft(
    () => instantiator.atomCount++,
    normal.predicates.reduce((top, { stratum }) => Math.max(top, stratum), 0) + 1,
  );

  const origins = { normal, reachable, atoms, actions, terms, comparisons };
  const writer = new ActionWriter(origins, instantiator, draft, budget);
  writer.writeStrips();

  const definitions = instantiator.definitions();
  for (const [atom, definition] of definitions) {
    draft.define(atom, definition, normal.predicates[atoms.relationOf(atom)].stratum);
  }
  const compiler = new StripsCompiler(definitions, budget);
  const goal = draftGoal(task.problem.goal, normal, instantiator, compiler, draft);
  const obstacle = goal.isPlain ? writer.writeCompiled(compiler) : undefined;
  const isAdl = !goal.isPlain || obstacle !== undefined;
  if (isAdl) writer.writeGeneral();

  const metric = finishMetric(normal, instantiator, draft);
  const isMetricRead = metric && expressionsOf(metric).some((each) => typeof each !== 'number');
  const isRead = comparisons.size > 0 || isMetricRead || Boolean(options.alsoRead?.length);
  const features = new Set<Feature>(isAdl ? ['adl'] : []);
  if (isRead && terms.variableCount > 0) features.add('numbers');
  return {
    ...finish(origins, instantiator, draft, goal, features.has('numbers')),
    features,
    metric,
    obstacle,
  };
}

function finish(
  origins: Origins,
  instantiator: Instantiator,
  draft: Draft,
  goal: GoalDraft,
  hasNumbers: boolean,
): Omit<Grounding, 'features' | 'obstacle'> {
  const facts = new Facts(instantiator.atomCount);
  const toFacts = (literals: readonly number[]): number[] => literals.map((literal) => facts.of(literal));
  const preconditions = facts.conditions(draft.operators.preconditions);
  const conditions = facts.conditions(draft.effects.preconditions);
  const goals = goal.whole.map(toFacts);
  const goalParts = goal.parts.map(({ condition, alternatives }) => ({
    condition,
    alternatives: alternatives.map(toFacts),
  }));
  const rules = draft.axioms.sort((a, b) => a.stratum - b.stratum);
  const axioms: Axioms = {
    heads: Int32Array.from(rules, ({ head }) => head),
    bodies: IdLists.from(rules.map(({ body }) => toFacts(body))),
    strata: Int32Array.from(rules, ({ stratum }) => stratum),
  };
  const operatorCount = preconditions.count;
  const owners = draft.effects.owners.view();
  const [factCount, kinds, opposites] = [facts.count, kindsOf(origins, facts), facts.opposites()];
  const numbers = hasNumbers ? finishNumbers(instantiator, draft, facts) : undefined;
  for (const { fact } of numbers?.comparisons ?? []) {
    kinds[fact] = FactKind.comparison;
    opposites[fact] = -1;
  }
  const actionIds = draft.operators.owners.view();
  const { adds, deletes } = facts.effects(draft.operators);
  const conditional = facts.effects(draft.effects);
  return {
    factCount,
    operatorCount,
    preconditions,
    ownPreconditions: draft.tests.size > 0 ? withoutTests(preconditions, draft.tests) : undefined,
    adds,
    deletes,
    effects: {
      preconditions: conditions,
      adds: conditional.adds,
      deletes: conditional.deletes,
      owners,
      firstOf: firstsOf(owners, operatorCount),
    },
    axioms,
    kinds,
    opposites,
    init: initialFacts(origins, facts, numbers, { factCount, axioms, kinds, opposites }),
    goals,
    goalParts,
    numbers,
    actionIds,
    ...lookups(origins, facts, actionIds),
  };
}

function withoutTests(preconditions: IdLists, tests: ReadonlyMap<number, number>): IdLists {
  const { starts, ids } = preconditions;
  const builder = new IdListsBuilder();
  for (let operator = 0; operator < preconditions.count; operator++) {
    const end = starts[operator + 1] - (tests.get(operator) ?? 0);
    for (let i = starts[operator]; i < end; i++) builder.add(ids[i]);
    builder.close();
  }
  return builder.build();
}

function kindsOf({ normal, atoms }: Origins, facts: Facts): Uint8Array {
  const kinds = new Uint8Array(facts.count).fill(FactKind.derived, atoms.count, facts.atomCount);
  normal.predicates.forEach(({ role }, predicate) => {
    if (role === 'derived')
      kinds.fill(FactKind.derived, atoms.firsts[predicate], atoms.firsts[predicate + 1]);
  });
  facts.negatedAtoms.forEach((atom, i) => {
    kinds[facts.atomCount + i] =
      kinds[atom] === FactKind.derived ? FactKind.negatedDerived : FactKind.negated;
  });
  return kinds;
}

function initialFacts(
  { normal, reachable, atoms }: Origins,
  facts: Facts,
  numbers: Numbers | undefined,
  vocabulary: ConstructorParameters<typeof Deriver>[0],
): number[] {
  const state = newBitset(facts.count);
  normal.predicates.forEach(({ role }, predicate) => {
    if (role !== 'fluent') return;
    for (let i = 0; i < reachable.initialCounts[predicate]; i++) setBit(state, atoms.firsts[predicate] + i);
  });
  for (const atom of facts.negatedAtoms) if (!hasBit(state, atom)) setBit(state, facts.of(~atom));
  for (const comparison of numbers?.comparisons ?? []) {
    if (numbers && holds(comparison, numbers.initial)) setBit(state, comparison.fact);
    else clearBit(state, comparison.fact);
  }
  if (vocabulary.axioms.heads.length > 0) new Deriver(vocabulary).update(state);
  const members = new Int32Array(facts.count);
  return Array.from(members.subarray(0, listBits(state, members)));
}
