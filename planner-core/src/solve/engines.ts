import { RegressionSearch } from '../altalt/search';
import type { SearchTrace } from '../altalt/trace';
import { Tracer } from '../altalt/tracer';
import { ForwardSearch, type ForwardVariant } from '../forward/search';
import { NEVER } from '../graph/pair-levels';
import { growGraph, MAX_FACTS_FOR_MUTEXES, type PlanningGraph } from '../graph/planning-graph';
import { type Ability, takes } from '../ground/features';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { numericLevels } from '../numeric/levels';
import { interleave, runFor, type Work } from '../work';
import type { SolveContext } from './context';
import type { Findings } from './findings';

type EngineName = 'altalt-p' | 'altalt' | 'forward';

/** Each is complete on the tasks that it takes, so running out of states proves that there is no plan. */
export const ENGINES: Record<EngineName, Ability> = {
  'altalt-p': { takes: [], proves: ['no-plan'] },
  altalt: { takes: [], proves: ['no-plan'] },
  forward: { takes: ['adl', 'numbers'], proves: ['no-plan'] },
};

/** A plan, or with none, a proof that there is none. */
export interface SearchOutcome {
  readonly engine: EngineName;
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
  /** Builds the graph and, if it takes the task, regresses. It can be taken up again if another engine answers first. */
  readonly regression: Work<SearchOutcome | undefined>;

  /** `observer` hears of progress, bounds and searches. It is left out where `task` has other goals than the user's. */
  constructor(
    private readonly task: GroundTask,
    private readonly context: Pick<SolveContext, 'options' | 'lane' | 'budget'>,
    private readonly observer?: Pick<Findings, 'announce' | 'raiseBound' | 'searches'>,
  ) {
    this.growing = growGraph(task, context.options, context.budget);
    this.regression = this.regress();
  }

  *search(): Work<SearchOutcome> {
    const outcome = yield* this.firstOutcome();
    // Engines that merely give up must never pass for a proof that there is no plan.
    if (!outcome || (!outcome.plan && !ENGINES[outcome.engine].proves.includes('no-plan')))
      throw new Error('No engine can take the task.');
    return outcome;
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

  private *firstOutcome(): Work<SearchOutcome | undefined> {
    const { options, lane, budget } = this.context;
    if (options.engine === 'altalt' || options.engine === 'altalt-p') return yield* this.regression;
    if (this.task.features.has('numbers')) {
      const level = numericLevels(this.task, budget).lowestLevel(this.task.goals);
      if (level === NEVER) return { engine: 'forward', plan: undefined };
      this.observer?.raiseBound('steps', level);
    }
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

  private *regress(): Work<SearchOutcome | undefined> {
    const { task } = this;
    const { options, budget } = this.context;
    const engine = options.engine === 'altalt' ? 'altalt' : 'altalt-p';
    this.observer?.announce('graph', 'Building the planning graph');
    const graph = yield* this.buildGraph();
    const level = graph.lowestLevel(task.goals);
    if (level === NEVER) return { engine, plan: undefined };
    if (options.graph === 'parallel') this.observer?.raiseBound('steps', level);
    if (!takes(ENGINES[engine], task)) return undefined;
    this.observer?.announce('searching', `Searching with ${engine === 'altalt' ? 'AltAlt' : 'AltAlt^p'}`);
    const variant = engine === 'altalt' ? { ...options, fatten: false, pushup: 'off' as const } : options;
    const tracer = options.trace ? new Tracer(task, graph) : undefined;
    const search = new RegressionSearch(task, graph, variant, budget, tracer);
    this.observer?.searches.push(search);
    return { engine, plan: yield* search.run(), trace: tracer?.trace() };
  }

  private *progress(lookahead: ForwardVariant['lookahead']): Work<SearchOutcome> {
    const isBeside = this.context.options.engine === 'auto' && takes(ENGINES['altalt-p'], this.task);
    this.observer?.announce(
      'searching',
      isBeside ? 'Searching with AltAlt^p and forwards' : 'Searching forwards',
    );
    const search = new ForwardSearch(this.task, { lookahead }, this.context.budget);
    this.observer?.searches.push(search);
    const plan = yield* search.run();
    return { engine: 'forward', plan: plan?.map((operator) => [operator]) };
  }
}
