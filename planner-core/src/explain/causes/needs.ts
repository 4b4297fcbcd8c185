import type { Comparison, Condition, Derivation, Parameter } from '../../model/task';
import { bind, unbind, valuesOf, type Binding } from '../../model/binding';
import { MissingEffects } from '../repairs/missing-effect';
import { nearMisses, type NearMiss } from './near-misses';
import { needsAll, openVariables, partsOf, rebound, spellPart, type Part } from './part';
import {
  isAction,
  producersOf,
  scopeOf,
  unify,
  withExistsOpened,
  type Pattern,
  type Producer,
  type Scope,
} from './producers';
import type { Reach } from '../reachability/reach';
import type { Schema } from '../reachability/schemas';
import { type Direction, leversOf, unsetTermsOf } from './comparisons';
import { type Defect, Defects } from './defects';
import { Evidence, surpriseOf } from '../repairs/evidence';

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
  readonly source?: Schema | Derivation;
  /** The values that the need itself forces. */
  readonly scope: Scope;
  readonly binding: Binding;
  /** All that it needs, still without the values of `binding`. */
  readonly parts: readonly Part[];
  readonly misses: readonly { readonly part: Part; readonly need: Need }[];
  /** What stops a way that misses nothing. */
  readonly defect?: Defect;
  /** How hard it is to believe, in bits, that its defect, or all its misses that nothing can change, are mistakes. */
  readonly surprise: number;
}

/** For what cannot be a mistake of `:init` at all. It is finite, so that a chain which ends there can still be told. */
export const MOST_SURPRISE = 30;

/** Many instances of a sound action have conditions that are mutex, but few miss a deadline or destroy their own condition. */
const ODDS_OF_A_TIMING_FAULT = 3;
/** A value that the author has written is less likely to be the mistake than something left out. */
const ODDS_OF_A_WRONG_VALUE = -2;
const MAX_WAYS_PER_PRODUCER = 6;
const WORK_FOR_A_WAY = 12;
/** The search for near misses costs the cube of this. */
const MAX_VARIABLES = 200;
const MAX_MISSES = 12;

/** The graph of what is out of reach and what would bring it in, built on demand from the model. */
export class Needs {
  readonly producers: ReadonlyMap<string, readonly Producer[]>;
  private readonly updaters: ReadonlyMap<string, readonly Producer[]>;
  private readonly defects: Defects;
  private knownEvidence?: Evidence;
  private signs?: MissingEffects;
  private readonly known = new Map<string, Need>();
  private readonly rangeNumbers = new Map<ReadonlySet<string>, number>();

  /** With `mended`, which is the same task after a repair, the only ways are those that the repair opens. */
  constructor(
    readonly reach: Reach,
    readonly mended?: Reach,
  ) {
    this.producers = producersOf(reach, 'atoms');
    this.updaters = producersOf(reach, 'numbers');
    this.defects = new Defects(reach);
  }

  guidedBy(mended: Reach): Needs {
    const guided = new Needs(this.reach, mended);
    guided.knownEvidence = this.evidence;
    return guided;
  }

  get evidence(): Evidence {
    return (this.knownEvidence ??= new Evidence(this.reach, this.producers));
  }

  get missingEffects(): MissingEffects {
    return (this.signs ??= new MissingEffects(this.reach, this.producers));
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
    } else if (condition.kind === 'compare') {
      const producers = this.updatersFor(condition, part);
      need = { part, producers, isFixed: producers.length === 0 };
    } else need = { part, producers: [], isFixed: condition.kind === 'equal' };
    this.known.set(key, need);
    return need;
  }

  /** The numeric effects that might move a comparison's terms the way that it needs. */
  private updatersFor(comparison: Comparison, part: Part): Need['producers'] {
    const { reach } = this;
    const helps = ({ update }: Producer, direction: Direction): boolean =>
      update?.operation !== (direction > 0 ? 'decrease' : direction < 0 ? 'increase' : undefined);
    return leversOf(reach, comparison, part).flatMap(({ term, direction }) => {
      const terms = valuesOf(term.terms, part.binding);
      const pattern = { predicate: term.name, terms, rangeOf: () => reach.index.objectsOf(['object']) };
      // An increase would start an undefined term at 0, but only `assign` is meant to give it its first value.
      const isUnset = Number.isNaN(reach.ranges.initialValueOf(term, part.binding));
      return (this.updaters.get(term.name) ?? []).flatMap((producer) => {
        const isOfUse = isUnset ? producer.update?.operation === 'assign' : helps(producer, direction);
        const scope = isOfUse && unify(reach.index, producer, pattern);
        return scope ? [{ ...producer, scope }] : [];
      });
    });
  }

  waysOf(need: Need): readonly Way[] {
    return (need.ways ??= this.findWays(need));
  }

  /** The odds, in bits, that the need is itself the mistake: left out of `:init`, or wrongly put into it. */
  oddsOf({ part: { condition, binding, wanted }, pattern }: Need): number {
    const { evidence, reach } = this;
    if (condition.kind === 'compare') {
      const unset = unsetTermsOf(reach, condition, binding).at(0);
      return unset
        ? evidence.forAdding({ predicate: unset.name, terms: valuesOf(unset.terms, binding) })
        : ODDS_OF_A_WRONG_VALUE;
    }
    if (!pattern || reach.index.rules.has(pattern.predicate)) return -Infinity;
    return wanted ? evidence.forAdding(pattern) : evidence.regularities.forRemoving(pattern);
  }

  surpriseOf(need: Need): number {
    return Math.min(MOST_SURPRISE, surpriseOf(this.oddsOf(need)));
  }

  /**
   * The instances of an action, a rule or a formula that come nearest to holding. With `isBlocked`, it is
   * proved that none holds.
   */
  waysThrough(
    producer: { readonly source?: Schema | Derivation; readonly variables: readonly Parameter[] },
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
      const way = { source, scope, binding: scope.binding, parts, misses: [], surprise: surpriseOf(0) };
      return { ways: [{ ...way, defect: { kind: 'empty-type', variable } }], isBlocked: true };
    }
    // A precondition that is written twice would count as two misses.
    const distinct = [...new Map(parts.map((part) => [spellPart(part), part])).values()];
    if (this.mended) return { ways: this.openedWays(this.mended, source, distinct, scope), isBlocked: false };
    const { found, isComplete } = nearMisses(this.reach, distinct, scope);
    const ways = found.map((miss) => this.wayOf(source, parts, scope, miss));
    const blocked = ways.filter(({ misses, defect }) => misses.length > 0 || defect);
    // Ways that only lead further back have no surprise yet, and must not crowd out those that end here.
    const likeliest = (isEnd: boolean): Way[] =>
      blocked
        .filter(({ surprise }) => surprise > 0 === isEnd)
        .sort((a, b) => a.surprise - b.surprise || a.misses.length - b.misses.length)
        .slice(0, MAX_WAYS_PER_PRODUCER);
    return {
      ways: [...likeliest(true), ...likeliest(false)],
      isBlocked: isComplete && blocked.length === ways.length,
    };
  }

  private openedWays(mended: Reach, source: Way['source'], parts: readonly Part[], scope: Scope): Way[] {
    const workBefore = mended.work;
    const { found } = nearMisses(mended, parts, scope, 0);
    this.reach.work += mended.work - workBefore;
    return found.map(({ binding }) => {
      const misses = parts.map((part) => rebound(part, binding)).filter((part) => !this.reach.mayHold(part));
      return this.wayOf(source, parts, scope, { binding, misses });
    });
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
    if (pattern || condition.kind === 'compare') {
      return producers.flatMap((producer) => {
        const { source, variables, conditions, scope } = producer;
        // A `forall` that hides a parameter would need its variables renamed, which no message could show.
        if (scope.ranges.size < variables.length) return [];
        if (isAction(source) || wanted || !pattern) {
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
      const schema = source && isAction(source) ? source : undefined;
      const defect = this.defects.of(
        schema,
        binding,
        parts.map((part) => rebound(part, binding)),
      );
      const surprise = surpriseOf(defect?.kind === 'mutex' ? 0 : ODDS_OF_A_TIMING_FAULT);
      return { source, scope, binding, parts, misses: [], defect, surprise };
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
    const surprise = lacking.reduce((sum, { need }) => sum + (need.isFixed ? this.surpriseOf(need) : 0), 0);
    return { source, scope, binding, parts, misses: lacking, surprise };
  }

  private numberOf(range: ReadonlySet<string>): number {
    if (!this.rangeNumbers.has(range)) this.rangeNumbers.set(range, this.rangeNumbers.size);
    return this.rangeNumbers.get(range) ?? 0;
  }
}
