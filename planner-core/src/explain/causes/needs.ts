import { NEVER } from '../../graph/pair-levels';
import {
  isVariable,
  spell,
  type Action,
  type Condition,
  type FunctionTerm,
  type Derivation,
  type Parameter,
} from '../../model/task';
import { bind, unbind, valuesOf, type Binding } from '../../model/binding';
import { MissingEffects } from '../repairs/missing-effect';
import { nearMisses, type NearMiss } from '../repairs/near-misses';
import { needsAll, openVariables, partsOf, rebound, spellPart, type Part } from './part';
import {
  isAction,
  producersOf,
  requiredCosts,
  scopeOf,
  unify,
  withExistsOpened,
  type Pattern,
  type Producer,
  type Scope,
} from './producers';
import type { Reach } from '../reach';
import { Doubt, Suspicions, type Suspicion } from '../repairs/suspicion';

/** A condition that is out of reach. An atom may have variables, and then all its instances are. */
export interface Need {
  readonly part: Part;
  readonly pattern?: Pattern;
  /** The effects or rules that fit it. */
  readonly producers: readonly (Producer & { readonly scope: Scope })[];
  /** Nothing can change it: it has no ways and is a root cause as it stands. */
  readonly isFixed: boolean;
  ways?: readonly Way[];
}

/** An action, a rule or a branch of a formula that would meet a need, and what stops it. */
export interface Way {
  readonly source?: Action | Derivation;
  /** The values that the need itself forces. */
  readonly scope: Scope;
  readonly binding: Binding;
  /** All that it needs, still without the values of `binding`. */
  readonly parts: readonly Part[];
  readonly misses: readonly { readonly part: Part; readonly need: Need }[];
  /** What stops a way that misses nothing. */
  readonly defect?: Defect;
  /** The doubt that a chain through this way has at least. */
  readonly doubt: number;
}

export type Defect =
  | { readonly kind: 'empty-type'; readonly variable: Parameter }
  | { readonly kind: 'mutex'; readonly pair: readonly [Part, Part] }
  | { readonly kind: 'no-cost'; readonly term: string; readonly cost: FunctionTerm };

const MAX_WAYS_PER_PRODUCER = 8;
const WORK_FOR_A_WAY = 12;
/** The search for near misses costs the cube of this. */
const MAX_VARIABLES = 200;
const MAX_MISSES = 12;
const MAX_PARTS_FOR_MUTEX = 200;

/** The graph of what is out of reach and what would bring it in, built on demand from the model. */
export class Needs {
  readonly producers: ReadonlyMap<string, readonly Producer[]>;
  private readonly suspicions: Suspicions;
  private signs?: MissingEffects;
  private readonly known = new Map<string, Need>();
  private readonly rangeNumbers = new Map<ReadonlySet<string>, number>();

  constructor(readonly reach: Reach) {
    this.producers = producersOf(reach.task);
    this.suspicions = new Suspicions(reach, this.producers);
  }

  get missingEffects(): MissingEffects {
    return (this.signs ??= new MissingEffects(this.reach.task, this.producers));
  }

  /** Cached, since many ways miss the same thing. */
  needOf(part: Part, { ranges }: Scope): Need {
    const { condition, binding, wanted } = part;
    const rangeOf = (variable: string): ReadonlySet<string> => ranges.get(variable) ?? new Set();
    const key = [
      spellPart(part),
      ...openVariables(condition, binding).map((variable) => this.numberOf(rangeOf(variable))),
    ].join();
    let need = this.known.get(key);
    if (need) return need;
    if (condition.kind === 'atom') {
      const pattern = { predicate: condition.predicate, terms: valuesOf(condition.terms, binding), rangeOf };
      const isDerived = this.reach.index.rules.has(pattern.predicate);
      const candidates = this.producers.get(pattern.predicate) ?? [];
      this.reach.work += candidates.length;
      const producers = candidates.flatMap((producer) => {
        const scope = (isDerived || producer.value === wanted) && unify(this.reach.index, producer, pattern);
        return scope ? [{ ...producer, scope }] : [];
      });
      need = { part, pattern, producers, isFixed: producers.length === 0 };
    } else need = { part, producers: [], isFixed: condition.kind === 'equal' };
    this.known.set(key, need);
    return need;
  }

  waysOf(need: Need): readonly Way[] {
    return (need.ways ??= this.findWays(need));
  }

  /** How likely it is that the need was simply left out of `:init`, or wrongly put into it. */
  suspicionOf({ part, pattern, isFixed }: Need): Suspicion {
    if (!pattern) return { doubt: isFixed ? Doubt.unlikely : Doubt.unexplained };
    if (this.reach.index.rules.has(pattern.predicate))
      return { doubt: isFixed ? Doubt.unfounded : Doubt.unexplained };
    if (!part.wanted) {
      const lacksDelete = isFixed && !this.reach.index.isStatic(pattern.predicate);
      return { doubt: lacksDelete ? Doubt.possible : Doubt.unfounded + 1 };
    }
    return this.suspicions.of(pattern.predicate, pattern.terms);
  }

  /**
   * The instances of an action, a rule or a formula that come nearest to holding. With `isBlocked`, it is
   * proved that none holds.
   */
  waysThrough(
    producer: { readonly source?: Action | Derivation; readonly variables: readonly Parameter[] },
    written: readonly Part[],
    outer: Scope,
  ): { readonly ways: readonly Way[]; readonly isBlocked: boolean } {
    const { source } = producer;
    const { parts, scope, variables } = withExistsOpened(
      this.reach.index,
      written,
      outer,
      producer.variables,
    );
    if (variables.length > MAX_VARIABLES) return { ways: [], isBlocked: false };
    const variable = variables.find(({ types }) => this.reach.index.objectsOf(types).size === 0);
    if (variable) {
      const way = { source, scope, binding: scope.binding, parts, misses: [], doubt: Doubt.likely + 0.5 };
      return { ways: [{ ...way, defect: { kind: 'empty-type', variable } }], isBlocked: true };
    }
    // A precondition that is written twice would count as two misses.
    const distinct = [...new Map(parts.map((part) => [spellPart(part), part])).values()];
    const { found, isComplete } = nearMisses(this.reach, distinct, scope);
    const ways = found.map((miss) => this.wayOf(source, parts, scope, miss));
    const blocked = ways.filter(({ misses, defect }) => misses.length > 0 || defect);
    const rank = ({ doubt, misses }: Way): number => doubt + misses.length / 10;
    return {
      ways: blocked.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_WAYS_PER_PRODUCER),
      isBlocked: isComplete && blocked.length === ways.length,
    };
  }

  /** The ways of a condition with no open variables. */
  waysOfCondition(condition: Condition, binding: Binding, file: string, wanted = true): readonly Way[] {
    const parts = partsOf(condition, binding, file, wanted);
    return this.waysThrough({ variables: [] }, parts, { binding, ranges: new Map() }).ways;
  }

  private findWays({ part, pattern, producers }: Need): readonly Way[] {
    const { condition, binding, wanted, file } = part;
    const { task, index } = this.reach;
    const domainFile = task.domain.source.file;
    if (condition.kind === 'atom' && pattern) {
      return producers.flatMap((producer) => {
        const { source, variables, conditions, scope } = producer;
        // A `forall` that hides a parameter would need its variables renamed, which no message could show.
        if (scope.ranges.size < variables.length) return [];
        if (isAction(source) || wanted) {
          const parts = conditions.flatMap((needed) => partsOf(needed, scope.binding, domainFile));
          return this.waysThrough(producer, parts, scope).ways;
        }
        const head = bind(source.parameters, pattern.terms);
        return this.waysOfCondition(source.body, head, domainFile, false).map((way) => ({ ...way, source }));
      });
    }
    if ('operands' in condition) {
      return condition.operands.flatMap((operand) => this.waysOfCondition(operand, binding, file, wanted));
    }
    if (!('variables' in condition) || needsAll(condition, wanted)) return [];
    const scope = scopeOf(index, condition.variables, unbind(condition.variables, binding));
    return this.waysThrough(condition, partsOf(condition.body, scope.binding, file, wanted), scope).ways;
  }

  wayOf(source: Way['source'], parts: readonly Part[], scope: Scope, { binding, misses }: NearMiss): Way {
    const { reach } = this;
    reach.work += WORK_FOR_A_WAY * (1 + misses.length);
    if (misses.length === 0) {
      const defect =
        this.missingCost(source, binding) ?? this.mutexAmong(parts.map((part) => rebound(part, binding)));
      return {
        source,
        scope,
        binding,
        parts,
        misses: [],
        defect,
        doubt: defect?.kind === 'mutex' ? Doubt.possible : Doubt.evident,
      };
    }
    const lacking = misses
      .slice(0, MAX_MISSES)
      .flatMap((miss) => {
        const instances = reach.expand(miss);
        const failing = instances.filter((part) => part === miss || !reach.mayHold(part));
        return failing.length > 0 ? failing : [miss];
      })
      .slice(0, MAX_MISSES)
      .map((part) => ({ part, need: this.needOf(part, scope) }));
    const doubts = lacking.map(({ need }) => (need.isFixed ? this.suspicionOf(need).doubt : 0));
    return { source, scope, binding, parts, misses: lacking, doubt: Math.max(...doubts) };
  }

  private missingCost(source: Way['source'], binding: Binding): Defect | undefined {
    for (const cost of source && isAction(source) ? requiredCosts(source.effect) : []) {
      const terms = valuesOf(cost.terms, binding);
      const term = spell(cost.name, terms);
      if (!terms.some(isVariable) && !this.reach.task.problem.values.has(term))
        return { kind: 'no-cost', term, cost };
    }
    return undefined;
  }

  private mutexAmong(parts: readonly Part[]): Defect | undefined {
    const { reach } = this;
    const literals = parts
      .flatMap((part) => reach.expand(part))
      .filter(({ condition }) => condition.kind === 'atom')
      .slice(0, MAX_PARTS_FOR_MUTEX)
      .map((part) => ({ part, fact: reach.factOf(part), atom: spellPart({ ...part, wanted: true }) }));
    reach.work += (literals.length ** 2) >> 3;
    for (const [i, a] of literals.entries()) {
      for (const b of literals.slice(i + 1)) {
        const isContrary = a.atom === b.atom && a.part.wanted !== b.part.wanted;
        const isMutex =
          a.fact !== undefined && b.fact !== undefined && reach.graph.pairLevel(a.fact, b.fact) === NEVER;
        if (isContrary || isMutex) return { kind: 'mutex', pair: [a.part, b.part] };
      }
    }
    return undefined;
  }

  private numberOf(range: ReadonlySet<string>): number {
    if (!this.rangeNumbers.has(range)) this.rangeNumbers.set(range, this.rangeNumbers.size);
    return this.rangeNumbers.get(range) ?? 0;
  }
}
