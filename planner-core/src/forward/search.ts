import { type Budget, LimitReached } from '../budget';
import { type Bitset, newBitset } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import { PagedList } from '../collections/paged-list';
import { Random } from '../collections/random';
import { StateTable } from '../collections/state-table';
import { NEVER } from '../graph/pair-levels';
import type { GroundTask } from '../ground/ground-task';
import { Progression, type State } from '../ground/progression';
import type { Work } from '../work';
import { Exploration } from './exploration';
import { factored } from './factoring';
import { Landmarks } from './landmarks';
import { Lookahead } from './lookahead';
import { Novelty } from './novelty';
import { nextList, OpenList } from './open-list';
import { relax } from './relaxation';

/** The turns that the lists of preferred successors gain whenever an estimate reaches a new low. */
const BONUS = { mild: 5, strong: 1000 };
/** The oldest successor is taken once in so many turns of each other list. */
const AGE_TURN = 4;
/** Among preferred successors, a rank of novelty outweighs any sum of the two estimates. */
const RANK_WEIGHT = 4096;
/** Factoring the rules takes about as long as so many relaxed plans. */
const STATES_BEFORE_FACTORING = 30;

export interface ForwardVariant {
  /** From which states to look ahead: those that improve an estimate, or also those that show a new fact. */
  readonly lookahead: 'never' | 'on-progress' | 'on-novelty';
  /**
   * How far preferred operators are trusted. With `strong`, as in LAMA, they get nearly all turns while the estimates
   * keep falling, and they have a list by novelty too, which gets across plateaus.
   */
  readonly preference?: keyof typeof BONUS;
  /** Lets a search that lasts go over to factored rules. Relaxed plans then come sooner, and break ties another way. */
  readonly factors?: boolean;
  /** Shuffles successors, from this seed. */
  readonly seed?: number;
}

/**
 * Greedy best-first search from the initial state. A successor is evaluated only when it is taken. Open
 * lists take turns: by relaxed plan, by landmarks left, each also for preferred operators alone, and by novelty.
 */
export class ForwardSearch {
  expanded = 0;
  private readonly progression: Progression;
  private exploration: Exploration;
  private readonly landmarks: Landmarks;
  private readonly novelty: Novelty;
  private readonly lookahead: Lookahead | undefined;
  private readonly random: Random | undefined;
  private readonly states: StateTable;
  /** For each state: its parent, the operators that lead from there, and the landmarks reached on the way. */
  private readonly parents = new IntList();
  private readonly pathEnds = new IntList();
  private readonly paths = new IntList();
  private readonly histories = new IntList();
  private readonly successors = new PagedList();
  private readonly byPlan = new OpenList();
  private readonly preferredByPlan = new OpenList();
  private readonly byLandmarks = new OpenList();
  private readonly preferredByLandmarks = new OpenList();
  private readonly byNovelty = new OpenList();
  private readonly preferredByNovelty = new OpenList();
  /** Numbers make endless state spaces, where only taking the oldest successor now and then makes the search complete. */
  private readonly byAge = new OpenList(AGE_TURN);
  private readonly lists = [
    this.byPlan,
    this.preferredByPlan,
    this.byLandmarks,
    this.preferredByLandmarks,
    this.byNovelty,
    this.byAge,
    this.preferredByNovelty,
  ];
  private shortestPlan = NEVER;
  private fewestLandmarks = NEVER;
  /** The state in hand. */
  private readonly state: State;
  private readonly facts: Bitset;
  private readonly reached: Bitset;

  constructor(
    task: GroundTask,
    private readonly variant: ForwardVariant,
    private readonly budget: Budget,
  ) {
    const relaxation = relax(task, budget);
    this.progression = new Progression(task);
    this.exploration = new Exploration(relaxation, task.operatorCount, budget);
    this.landmarks = new Landmarks(relaxation, task.init, budget);
    this.novelty = new Novelty(task.factCount, this.landmarks.facts.length + 1);
    this.lookahead = variant.lookahead === 'never' ? undefined : new Lookahead(this.progression, budget);
    this.random = variant.seed === undefined ? undefined : new Random(variant.seed);
    this.state = this.progression.initialState();
    this.facts = this.state.subarray(0, this.progression.factWords);
    this.reached = newBitset(this.landmarks.facts.length);
    this.states = new StateTable(this.state.length);
  }

  get evaluated(): number {
    return this.states.size;
  }

  /** Pauses after each state. Gives a sequential plan, or `undefined` once no plan can exist. Throws `LimitReached`. */
  *run(): Work<number[] | undefined> {
    const { state, reached, progression, lookahead } = this;
    const noteLandmark = (fact: number): void => this.landmarks.noteFact(fact, reached);
    let parent = -1;
    let path: readonly number[] = [];
    let isFinite = true;
    let isExhaustive = true;
    for (;;) {
      const id: number = isFinite ? this.register(parent, path) : -1;
      if (id >= 0 && progression.isGoal(state)) return this.planTo(id);
      const isPromising = id >= 0 && this.expand(id);
      if (id >= 0) yield;
      parent = id;
      path = isPromising && lookahead ? lookahead.follow(this.exploration, state, noteLandmark) : [];
      if (path.length > 1) continue;

      const list = nextList(this.lists);
      if (!list && isExhaustive) return undefined;
      if (!list)
        throw new LimitReached(
          'incomplete',
          'The search ran out of states, but left out those in which a number overflows.',
        );
      const operator = this.successors.at(list.pop());
      [parent, path] = [list.parent, [operator]];
      this.states.read(parent, state);
      for (let w = 0; w < reached.length; w++) reached[w] = this.histories.items[parent * reached.length + w];
      isFinite = progression.apply(operator, state);
      isExhaustive &&= isFinite;
    }
  }

  /** Gives the state in hand an id, or -1 if it has been seen. */
  private register(parent: number, path: readonly number[]): number {
    this.budget.spend(10 + this.state.length);
    const id = this.states.add(this.state);
    if (id < this.parents.length) return -1;
    this.parents.push(parent);
    for (const operator of path) this.paths.push(operator);
    this.pathEnds.push(this.paths.length);
    this.landmarks.note(this.state, this.reached);
    for (let w = 0; w < this.reached.length; w++) this.histories.push(this.reached[w]);
    return id;
  }

  /** Queues the successors of the state in hand. Gives whether to look ahead from it. */
  private expand(id: number): boolean {
    const { state, successors } = this;
    const { preference = 'mild' } = this.variant;
    if (this.variant.factors && id === STATES_BEFORE_FACTORING) {
      const { task } = this.progression;
      const shorter = factored(relax(task), this.budget);
      if (shorter !== relax(task))
        this.exploration = new Exploration(shorter, task.operatorCount, this.budget);
    }
    const planLength = this.exploration.explore(this.facts, this.progression.valuesOf(state));
    if (planLength === NEVER) return false;
    this.expanded++;
    const landmarksLeft = this.landmarks.countLeft(state, this.reached);
    const start = successors.length;
    this.listSuccessors(true);
    const preferredEnd = successors.length;
    this.listSuccessors(false);
    const end = successors.length;
    const rank = this.novelty.rank(this.facts, landmarksLeft);
    this.byPlan.push(planLength, id, start, end);
    this.preferredByPlan.push(planLength, id, start, preferredEnd);
    this.byLandmarks.push(landmarksLeft, id, start, end);
    this.preferredByLandmarks.push(landmarksLeft, id, start, preferredEnd);
    this.byNovelty.push(rank * (this.landmarks.facts.length + 1) + landmarksLeft, id, start, end);
    if (preference === 'strong')
      this.preferredByNovelty.push(
        rank * RANK_WEIGHT + Math.min(landmarksLeft + planLength, RANK_WEIGHT - 1),
        id,
        start,
        preferredEnd,
      );
    if (this.progression.task.numbers) this.byAge.push(0, id, start, end);

    if (planLength >= this.shortestPlan && landmarksLeft >= this.fewestLandmarks) {
      return rank === 0 && this.variant.lookahead === 'on-novelty';
    }
    this.shortestPlan = Math.min(this.shortestPlan, planLength);
    this.fewestLandmarks = Math.min(this.fewestLandmarks, landmarksLeft);
    for (const list of [this.preferredByPlan, this.preferredByLandmarks, this.preferredByNovelty])
      list.turns -= BONUS[preference];
    return true;
  }

  private listSuccessors(preferred: boolean): void {
    const { successors, random } = this;
    const { applicable, inPlan } = this.exploration;
    const start = successors.length;
    for (let i = 0; i < applicable.length; i++) {
      const operator = applicable.items[i];
      if (inPlan.has(operator) !== preferred) continue;
      successors.push(operator);
      if (!random) continue;
      const other = start + random.below(successors.length - start);
      successors.set(successors.length - 1, successors.at(other));
      successors.set(other, operator);
    }
  }

  private planTo(goal: number): number[] {
    const plan: number[] = [];
    for (let id = goal; id > 0; id = this.parents.items[id]) {
      for (let i = this.pathEnds.items[id]; i > this.pathEnds.items[id - 1]; i--)
        plan.push(this.paths.items[i - 1]);
    }
    return plan.reverse();
  }
}
