import { RegressionSearch } from '../altalt/search';
import type { SearchTrace } from '../altalt/trace';
import { Tracer } from '../altalt/tracer';
import { ForwardSearch, type ForwardVariant } from '../forward/search';
import { NEVER } from '../graph/pair-levels';
import { growGraph, MAX_FACTS_FOR_MUTEXES, type PlanningGraph } from '../graph/planning-graph';
import { STRIPS_ONLY, takes } from '../ground/features';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { interleave, runFor, type Work } from '../work';
import type { Findings } from './findings';
import type { Session } from './session';

/** A plan, or with none, a proof that there is none. */
export interface Answer {
  readonly engine: 'altalt-p' | 'altalt' | 'forward';
  readonly plan: GroundPlan | undefined;
  readonly trace?: SearchTrace;
}

/** What AltAlt^p may spend alone before forward search joins in. It is enough for most classroom tasks. */
const HEAD_START = 120_000;
/** With more operators than this the head start would go on the graph alone, so AltAlt^p gets just the first slice. */
const MAX_OPERATORS_FOR_HEAD_START = 150;

/** The engines that the options call for, on one task. */
export class Engines {
  private graph: PlanningGraph | undefined;
  private readonly growing: Work<PlanningGraph>;
  /** Builds the graph and, on a STRIPS task, regresses. It can be taken up again if another engine answers first. */
  readonly regression: Work<Answer | undefined>;

  /** `observer` hears of progress, bounds and searches. It is left out where `task` has other goals than the user's. */
  constructor(
    private readonly task: GroundTask,
    private readonly session: Session,
    private readonly observer?: Pick<Findings, 'announce' | 'raiseBound' | 'searches'>,
  ) {
    this.growing = growGraph(task, session.options, session.budget);
    this.regression = this.regress();
  }

  *answer(): Work<Answer> {
    const answer = yield* this.firstAnswer();
    // Engines that merely give up must never pass for a proof that there is no plan.
    if (!answer) throw new Error('No engine can take the task.');
    return answer;
  }

  /** The graph that the options call for. Whoever asks carries on from where the last one paused. */
  *buildGraph(): Work<PlanningGraph> {
    while (!this.graph) {
      const step = this.growing.next();
      if (step.done) this.graph = step.value;
      else yield;
    }
    return this.graph;
  }

  private *firstAnswer(): Work<Answer | undefined> {
    const { options, lane, budget } = this.session;
    if (options.engine === 'altalt' || options.engine === 'altalt-p') return yield* this.regression;
    if (options.engine === 'forward' || lane === 'second' || this.task.factCount > MAX_FACTS_FOR_MUTEXES) {
      return yield* this.progress(lane === 'second' ? 'on-progress' : 'on-novelty');
    }
    const headStart = this.task.operatorCount <= MAX_OPERATORS_FOR_HEAD_START ? HEAD_START : 1;
    const { result: early } = yield* runFor(this.regression, headStart, budget);
    if (early) return early;
    const sharers = [
      { work: this.progress('on-novelty'), share: 3 },
      { work: this.progress('on-progress'), share: lane === 'only' ? 2 : 0, delayMs: 100 },
      { work: this.regression, share: 1, delayMs: 20 },
    ];
    return yield* interleave(sharers, budget);
  }

  private *regress(): Work<Answer | undefined> {
    const { task } = this;
    const { options, budget } = this.session;
    const engine = options.engine === 'altalt' ? 'altalt' : 'altalt-p';
    this.observer?.announce('graph', 'Building the planning graph');
    const graph = yield* this.buildGraph();
    const level = graph.lowestLevel(task.goals);
    if (level === NEVER) return { engine, plan: undefined };
    if (options.graph === 'parallel') this.observer?.raiseBound(level);
    if (!takes(STRIPS_ONLY, task)) return undefined;
    this.observer?.announce('searching', `Searching with ${engine === 'altalt' ? 'AltAlt' : 'AltAlt^p'}`);
    const variant = engine === 'altalt' ? { ...options, fatten: false, pushup: 'off' as const } : options;
    const tracer = options.trace ? new Tracer(task, graph) : undefined;
    const search = new RegressionSearch(task, graph, variant, budget, tracer);
    this.observer?.searches.push(search);
    return { engine, plan: yield* search.run(), trace: tracer?.trace() };
  }

  private *progress(lookahead: ForwardVariant['lookahead']): Work<Answer> {
    const isBeside = takes(STRIPS_ONLY, this.task) && this.session.options.engine === 'auto';
    this.observer?.announce(
      'searching',
      isBeside ? 'Searching with AltAlt^p and forwards' : 'Searching forwards',
    );
    const search = new ForwardSearch(this.task, { lookahead }, this.session.budget);
    this.observer?.searches.push(search);
    const plan = yield* search.run();
    return { engine: 'forward', plan: plan?.map((operator) => [operator]) };
  }
}
