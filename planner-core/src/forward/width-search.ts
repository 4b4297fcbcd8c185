import type { Budget } from '../budget';
import { type Bitset, bitsetOf, newBitset, setBit } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import { StateTable } from '../collections/state-table';
import { NEVER } from '../graph/pair-levels';
import type { GroundTask } from '../ground/ground-task';
import { Progression, type State } from '../ground/progression';
import type { Work } from '../work';
import { Exploration } from './exploration';
import { Novelty } from './novelty';
import { nextList, OpenList } from './open-list';
import { relax } from './relaxation';
import { Successors } from './successors';

/** The rank of a state that shows no new fact and no new pair. */
const NOT_NOVEL = 2;
/** The breadth-first list takes no more once so many successors have been made. */
const MAX_BREADTH = 500_000;
/** States with more subgoals left than this tie on the open list. */
const MAX_SUBGOALS = 63;

/**
 * Best-first width search (Lipovetzky and Geffner, 2017). Of the novel states it takes the
 * one with the fewest goals left, and then the fewest subgoals: facts of a relaxed plan that have not held yet. A state
 * is novel if it has a fact or a pair of facts that no earlier state with the same two counts had.
 *
 * A relaxed plan is made only where a goal has just been reached, so a state costs far less than in `ForwardSearch`.
 * Every other turn is breadth-first, which finds a short plan even where every estimate misleads, as in a puzzle.
 * It sees numbers only through the comparisons that hold. The search drops states, so it proves nothing by running out.
 */
export class WidthSearch {
  expanded = 0;
  evaluated = 0;
  private readonly progression: Progression;
  private readonly exploration: Exploration;
  private readonly successors: Successors;
  private readonly novelty: Novelty;
  private readonly goals: readonly Bitset[];
  /** No state has more goals left. */
  private readonly goalCount: number;
  /** Numbers the pairs of goals left and subgoals left. */
  private readonly groups = new StateTable(2);
  private readonly group = new Int32Array(2);
  private readonly byNovelty = new OpenList();
  private readonly byDepth = new OpenList();
  /** The expanded states. For each: its parent, the operator from there, its depth and its subgoals. */
  private readonly states: StateTable;
  private readonly parents = new IntList();
  private readonly operators = new IntList();
  private readonly depths = new IntList();
  private readonly subgoalSets = new IntList();
  /** The state in hand, and the facts of its relaxed plan that have not held since that was made. */
  private readonly state: State;
  private readonly subgoals: Bitset;
  private readonly child: State;
  /** The parts of those two states that hold facts. */
  private readonly facts: Bitset;
  private readonly childFacts: Bitset;

  constructor(
    task: GroundTask,
    private readonly budget: Budget,
  ) {
    this.progression = new Progression(task);
    this.exploration = new Exploration(relax(task, budget), task.operatorCount, budget);
    this.successors = new Successors(task, budget);
    this.novelty = new Novelty(task.factCount, 1);
    this.goals = task.goals.map((goal) => bitsetOf(goal, task.factCount));
    this.goalCount = task.goals.at(0)?.length ?? 0;
    this.state = this.progression.initialState();
    this.subgoals = newBitset(task.factCount);
    this.child = this.state.slice();
    this.facts = this.state.subarray(0, this.progression.factWords);
    this.childFacts = this.child.subarray(0, this.progression.factWords);
    this.states = new StateTable(this.state.length);
  }

  /** Pauses after each state. Gives a sequential plan, or `undefined` if no novel state is left. */
  *run(): Work<number[] | undefined> {
    const { state, subgoals } = this;
    let [parent, operator, goalsBefore] = [-1, -1, NEVER];
    for (;;) {
      const id = this.states.add(state);
      if (id === this.parents.length) {
        this.parents.push(parent);
        this.depths.push(parent < 0 ? 0 : this.depths.items[parent] + 1);
        this.operators.push(operator);
        const goalsLeft = this.goalsLeft(state);
        if (goalsLeft === 0) return this.planTo(id);
        const isAlive = goalsLeft >= goalsBefore || this.replan();
        for (let w = 0; w < subgoals.length; w++) this.subgoalSets.push((subgoals[w] &= ~state[w]));
        if (isAlive) this.expand(id, goalsLeft);
        yield;
      }
      const open = nextList([this.byNovelty, this.byDepth]);
      if (!open) return undefined;
      operator = open.pop();
      parent = open.parent;
      this.states.read(parent, state);
      for (let w = 0; w < subgoals.length; w++)
        subgoals[w] = this.subgoalSets.items[parent * subgoals.length + w];
      goalsBefore = this.goalsLeft(state);
      this.progression.apply(operator, state);
    }
  }

  /** Takes new subgoals from a relaxed plan for the state in hand. Gives false at a dead end. */
  private replan(): boolean {
    const { exploration, subgoals } = this;
    if (exploration.explore(this.facts, this.progression.valuesOf(this.state)) === NEVER) return false;
    subgoals.fill(0);
    for (let fact = 0; fact < this.progression.task.factCount; fact++)
      if (exploration.needed.has(fact)) setBit(subgoals, fact);
    return true;
  }

  private expand(id: number, goalsBefore: number): void {
    const { state, child, facts, childFacts, progression, goalCount } = this;
    const { effects } = progression.task;
    this.expanded++;
    for (const operator of this.successors.of(facts)) {
      const effectCount = effects.firstOf[operator + 1] - effects.firstOf[operator];
      this.budget.spend(50 + 10 * child.length + 2 * effectCount + progression.effort);
      child.set(state);
      if (!progression.apply(operator, child)) continue;
      const goalsLeft = this.goalsLeft(child);
      // A child that reaches a goal gets its subgoals when it is taken, and goes ahead of those that have some.
      const subgoalsLeft = goalsLeft < goalsBefore ? -1 : countOutside(this.subgoals, child);
      if (
        goalsLeft === 0 ||
        this.novelty.rankAfter(facts, childFacts, this.groupOf(goalsLeft, subgoalsLeft)) < NOT_NOVEL
      ) {
        const key = goalsLeft * (MAX_SUBGOALS + 2) + Math.min(subgoalsLeft, MAX_SUBGOALS) + 1;
        this.byNovelty.push(key, id, operator, operator + 1);
      }
      if (++this.evaluated <= MAX_BREADTH)
        this.byDepth.push(this.depths.items[id] * (goalCount + 1) + goalsLeft, id, operator, operator + 1);
    }
  }

  private groupOf(goalsLeft: number, subgoalsLeft: number): number {
    this.group[0] = goalsLeft;
    this.group[1] = subgoalsLeft;
    return this.groups.add(this.group);
  }

  private goalsLeft(state: State): number {
    let fewest = NEVER;
    for (const goal of this.goals) fewest = Math.min(fewest, countOutside(goal, state));
    return fewest;
  }

  private planTo(goal: number): number[] {
    const plan: number[] = [];
    for (let id = goal; id > 0; id = this.parents.items[id]) plan.push(this.operators.items[id]);
    return plan.reverse();
  }
}

/** How many of the facts do not hold in the state. */
function countOutside(facts: Bitset, state: State): number {
  let count = 0;
  for (let w = 0; w < facts.length; w++)
    for (let word = facts[w] & ~state[w]; word !== 0; word &= word - 1) count++;
  return count;
}
