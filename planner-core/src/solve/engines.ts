import { RegressionSearch } from '../altalt/search';
import type { SearchTrace } from '../altalt/trace';
import { Tracer } from '../altalt/tracer';
import { ForwardSearch, type ForwardVariant } from '../forward/search';
import { WidthSearch } from '../forward/width-search';
import { NEVER } from '../graph/pair-levels';
import { growGraph, MAX_FACTS_FOR_MUTEXES, type PlanningGraph } from '../graph/planning-graph';
import { type Ability, takes } from '../ground/features';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { numericLevels } from '../numeric/levels';
import { searchEagerly } from '../optimize/first-plan';
import { planWithinHorizons } from '../tighten/first-plan';
import { interleave, runFor, type Work } from '../work';
import type { SolveContext } from './context';
import type { Findings } from './findings';
import type { Lane } from './run';

type EngineName = 'altalt-p' | 'altalt' | 'forward' | 'sat';

/** One that proves `no-plan` is complete on the tasks that it takes. `sat` runs only under `auto`. */
export const ENGINES: Record<EngineName, Ability> = {
  'altalt-p': { takes: [], proves: ['no-plan'] },
  altalt: { takes: [], proves: ['no-plan'] },
  forward: { takes: ['adl', 'numbers'], proves: ['no-plan'] },
  sat: { takes: [], proves: [] },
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

/** With more operators than this the SAT solver has room for too few steps. */
const MAX_OPERATORS_FOR_SAT = 20_000;

const LEAST_DELAY_MS = 20;

type Shares = Readonly<Record<Lane, number>>;

/**
 * No one search suits every domain, so these share the time until there is a plan. Looking ahead is by far the quickest
 * where it works. Where it walks into dead ends that no estimate sees, the careful search, the width search or the SAT solver gets through, and mostly soon, so a small share is enough.
 */
const SHARES: Record<
  'facts' | 'numbers',
  Record<'bold' | 'wary' | 'careful' | 'width' | 'eager' | 'regression' | 'sat', Shares>
> = {
  facts: {
    bold: { only: 3, first: 3, second: 0 },
    wary: { only: 1.5, first: 0, second: 1 },
    careful: { only: 1.5, first: 1.5, second: 0 },
    width: { only: 0.5, first: 0.5, second: 0 },
    eager: { only: 0, first: 0, second: 0 },
    regression: { only: 0.5, first: 0.5, second: 0 },
    sat: { only: 0.5, first: 0.5, second: 0 },
  },
  numbers: {
    bold: { only: 3, first: 3, second: 0 },
    wary: { only: 2, first: 0, second: 1 },
    careful: { only: 0, first: 0, second: 0 },
    width: { only: 2, first: 1, second: 1 },
    eager: { only: 2, first: 0, second: 1 },
    regression: { only: 1, first: 1, second: 0 },
    sat: { only: 0, first: 0, second: 0 },
  },
};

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

  /** Under `auto`, AltAlt^p has the thread to itself for `headStart` of work. */
  *search(headStart = this.usualHeadStart()): Work<SearchOutcome> {
    const outcome = yield* this.firstOutcome(headStart);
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

  /** One forward search. */
  *progress(variant: ForwardVariant): Work<SearchOutcome> {
    const isBeside = this.context.options.engine === 'auto' && takes(ENGINES['altalt-p'], this.task);
    this.observer?.announce(
      'searching',
      isBeside ? 'Searching with AltAlt^p and forwards' : 'Searching forwards',
    );
    const search = new ForwardSearch(this.task, variant, this.context.budget);
    this.observer?.searches.push(search);
    const plan = yield* search.run();
    return { engine: 'forward', plan: plan?.map((operator) => [operator]) };
  }

  private usualHeadStart(): number {
    if (this.context.lane === 'second') return 0;
    return this.task.operatorCount <= MAX_OPERATORS_FOR_HEAD_START ? HEAD_START : 1;
  }

  private *firstOutcome(headStart: number): Work<SearchOutcome | undefined> {
    const { options, lane, budget } = this.context;
    if (options.engine === 'altalt' || options.engine === 'altalt-p') return yield* this.regression;
    if (this.task.features.has('numbers')) {
      const level = numericLevels(this.task, budget).lowestLevel(this.task.goals);
      if (level === NEVER) return { engine: 'forward', plan: undefined };
      this.observer?.raiseBound('steps', level);
    }
    if (options.engine === 'forward') return yield* this.progress({ lookahead: 'on-novelty' });
    const hasGraph = this.task.factCount <= MAX_FACTS_FOR_MUTEXES;
    const early = hasGraph ? (yield* runFor(this.regression, headStart, budget)).result : undefined;
    if (early) return early;
    const shares = SHARES[this.task.features.has('numbers') ? 'numbers' : 'facts'];
    // Setting a search up takes about as long as grounding did, and the first search mostly needs no help.
    const delayMs = Math.max(LEAST_DELAY_MS, budget.elapsedMs / 2);
    const sharers = [
      { work: this.progress({ lookahead: 'on-novelty', factors: true }), share: shares.bold[lane] },
      {
        work: this.progress({ lookahead: 'never', preference: 'strong', factors: true }),
        share: shares.careful[lane],
        delayMs,
      },
      { work: this.searchByWidth(), share: shares.width[lane], delayMs },
      { work: this.progressEagerly(), share: shares.eager[lane], delayMs: 2 * delayMs },
      {
        work: this.progress({ lookahead: 'on-progress', factors: true }),
        share: shares.wary[lane],
        delayMs: 2 * delayMs,
      },
      { work: this.regression, share: hasGraph ? shares.regression[lane] : 0, delayMs: LEAST_DELAY_MS },
      { work: this.searchBySat(), share: hasGraph ? shares.sat[lane] : 0, delayMs },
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

  private *searchBySat(): Work<SearchOutcome | undefined> {
    const { task } = this;
    const { options, budget } = this.context;
    if (
      !takes(ENGINES.sat, task) ||
      task.operatorCount > MAX_OPERATORS_FOR_SAT ||
      options.graph !== 'parallel'
    )
      return undefined;
    const plan = yield* planWithinHorizons(task, yield* this.buildGraph(), budget);
    return plan && { engine: 'sat', plan };
  }

  private *progressEagerly(): Work<SearchOutcome | undefined> {
    const outcome = yield* searchEagerly(this.task, this.context.budget);
    if (outcome === 'unknown') return undefined;
    return {
      engine: 'forward',
      plan: outcome === 'none' ? undefined : outcome.map((operator) => [operator]),
    };
  }

  private *searchByWidth(): Work<SearchOutcome | undefined> {
    const search = new WidthSearch(this.task, this.context.budget);
    this.observer?.searches.push(search);
    const plan = yield* search.run();
    return plan && { engine: 'forward', plan: plan.map((operator) => [operator]) };
  }
}
