import { type Budget, LimitReached } from '../../budget';
import { Marks } from '../../collections/marks';
import { withCommas } from '../../syntax/wording';
import { equalityFilter, type Filter } from '../reachability/filters';
import { Join, type Pattern } from '../reachability/join';
import { MAX_EXPANDED_LITERALS } from '../limits';
import type {
  EffectGroup,
  Formula,
  LiftedLiteral,
  NormalTask,
  Quantified,
  Range,
  Schema,
  Scoped,
} from '../normal-form';
import { conjuncts, negation, substitute } from '../normal-form';
import { ComparisonAtoms } from '../numbers/comparison-atoms';
import { type Update } from '../numbers/numbers';
import { NumericEffects } from '../numbers/numeric-effects';
import { Terms } from '../numbers/terms';
import { Numbering } from '../reachability/numbering';
import { combine, type GroundLiteral, JunctionBuilder, type Proposition } from './proposition';
import { withoutSelfTests } from './self-tests';
import { casesOf, isClosed, merged } from './quantifiers';
import type { Reachable } from '../reachability/reachability';

/** An action with objects for its variables, and its formulas as they stand. */
export interface GroundAction {
  readonly id: number;
  readonly precondition: Proposition;
  readonly effects: readonly GroundEffect[];
}

export interface GroundEffect {
  readonly condition: Proposition;
  readonly literals: GroundLiteral[];
  readonly updates: readonly Update[];
}

/** How a quantifier is expanded. */
interface Expansion extends Omit<Quantified, 'kind'> {
  readonly joins: readonly Join[];
  /** With several joins: the values of the one variable that they have given so far. */
  readonly visited: Marks | undefined;
  readonly isClosed: boolean;
  /** What it comes to, if that is the same under every binding. */
  known?: { readonly proposition: Proposition; readonly literals: number; readonly doubts: number };
}

/** Puts objects for variables. Static atoms and comparisons, equalities and atoms out of reach fold to true or false. */
export class Instantiator {
  readonly atoms: Numbering;
  readonly terms: Terms;
  readonly comparisons: ComparisonAtoms;
  readonly numericEffects: NumericEffects;
  /** Atoms beyond those of predicates are made as they are needed, for comparisons and to name disjunctions. */
  atomCount: number;
  /** The values of the current scope's variables. */
  binding = new Int32Array(16);
  /** How many literals have been made, which is limited. */
  literalCount = 0;
  private ranges: readonly Range[] = [];
  private owner = { description: '', action: undefined as string | undefined, literalsBefore: 0 };
  private readonly tuple: Int32Array;
  private readonly joins = new Map<EffectGroup, Join>();
  private readonly negations = new Map<EffectGroup, Formula>();
  private readonly expansions = new Map<Quantified, Expansion>();

  constructor(
    private readonly normal: NormalTask,
    private readonly reachable: Reachable,
    private readonly budget: Budget,
  ) {
    this.atoms = new Numbering(
      reachable.atoms,
      (predicate) => normal.predicates[predicate].role !== 'static',
    );
    this.atomCount = this.atoms.count;
    this.terms = new Terms(normal, reachable.changed);
    this.comparisons = new ComparisonAtoms(this.terms, () => this.atomCount++);
    this.numericEffects = new NumericEffects(normal, this.terms, this.comparisons);
    this.tuple = new Int32Array(normal.predicates.reduce((most, { arity }) => Math.max(most, arity), 2));
  }

  /** Starts on the formulas of one action, derivation or goal. `description` names it in a refusal. */
  enter({ ranges }: Scoped, description: string, action?: string): void {
    this.ranges = ranges;
    this.owner = { description, action, literalsBefore: this.literalCount };
    if (this.binding.length < ranges.length) this.binding = new Int32Array(ranges.length);
  }

  /** The id of a literal's atom, or -1 if it is out of reach. Its predicate must not be static. */
  atomOf({ predicate, args }: LiftedLiteral): number {
    const id = this.reachable.atoms[predicate].tuples.find(substitute(args, this.binding, this.tuple));
    return id < 0 ? -1 : this.atoms.firsts[predicate] + id;
  }

  proposition(formula: Formula): Proposition {
    switch (formula.kind) {
      case 'literal': {
        this.countLiterals(1);
        const atom = this.atomOf(formula);
        if (atom < 0) return formula.negated;
        if (this.normal.predicates[formula.predicate].role === 'static') return !formula.negated;
        return formula.negated ? ~atom : atom;
      }
      case 'equal': {
        const tuple = substitute(formula.args, this.binding, this.tuple);
        return (tuple[0] === tuple[1]) !== formula.negated;
      }
      case 'compare': {
        this.countLiterals(1);
        const { terms, binding } = this;
        const { comparator, left, right } = formula;
        return this.comparisons.add(comparator, terms.ground(left, binding), terms.ground(right, binding));
      }
      case 'and':
      case 'or': {
        const builder = new JunctionBuilder(formula.kind === 'or');
        for (const part of formula.parts) if (!builder.add(this.proposition(part))) break;
        return builder.build();
      }
      case 'forall':
      case 'exists':
        return this.expand(formula);
    }
  }

  private expand(formula: Quantified): Proposition {
    const expansion = this.expansionOf(formula);
    if (expansion.known) {
      this.countLiterals(expansion.known.literals);
      this.comparisons.doubts += expansion.known.doubts;
      return expansion.known.proposition;
    }
    const before = this.literalCount;
    const { doubts } = this.comparisons;
    const builder = new JunctionBuilder(formula.kind === 'exists');
    const { slots, body, joins, visited } = expansion;
    const visit = (): boolean =>
      visited?.addIfNew(this.binding[slots[0]]) === false || builder.add(this.proposition(body));
    visited?.clear();
    joins.every((join) => join.run(this.binding, visit));
    const proposition = builder.build();
    if (expansion.isClosed)
      expansion.known = {
        proposition,
        literals: this.literalCount - before,
        doubts: this.comparisons.doubts - doubts,
      };
    return proposition;
  }

  private expansionOf(formula: Quantified): Expansion {
    let expansion = this.expansions.get(formula);
    if (!expansion) {
      const whole = merged(formula);
      const { kind, slots, body } = whole;
      const joins = casesOf(whole, this.normal).map((one) => this.joinFor(slots, one, kind === 'forall'));
      const visited = joins.length > 1 ? new Marks(this.normal.objects.length) : undefined;
      this.expansions.set(
        formula,
        (expansion = { slots, body, joins, visited, isClosed: isClosed(formula) }),
      );
    }
    return expansion;
  }

  /** The action under the current binding, unless it can never be applied. */
  action(id: number, schema: Schema): GroundAction | undefined {
    const { comparisons, numericEffects } = this;
    const written = this.proposition(schema.precondition);
    if (written === false) return undefined;
    const needs: Proposition[] = [written];
    let effects: GroundEffect[] = [];
    for (const group of schema.effects) {
      const join = this.joins.get(group) ?? this.joinFor(group.slots, group.condition, false);
      this.joins.set(group, join);
      join.run(this.binding, () => {
        const { doubts } = comparisons;
        const condition = this.proposition(group.condition);
        // An undefined value can leave a condition neither true nor false, and that stops the action.
        if (comparisons.doubts > doubts)
          needs.push(combine(true, [condition, this.proposition(this.negationOf(group))]));
        if (condition === false) return true;
        const updates = numericEffects.ground(group, this.binding);
        effects.push({ condition, literals: this.effectLiterals(group), updates });
        return true;
      });
    }
    if (effects.some(({ updates }) => updates.length > 0)) {
      for (const need of numericEffects.requirements(effects)) needs.push(need);
      effects = effects.map((effect) => ({ ...effect, updates: numericEffects.kept(effect.updates) }));
    }
    const precondition = needs.length === 1 ? written : combine(false, needs);
    return precondition === false ? undefined : { id, precondition, effects: withoutSelfTests(effects) };
  }

  private negationOf(group: EffectGroup): Formula {
    const formula = this.negations.get(group) ?? negation(group.condition);
    this.negations.set(group, formula);
    return formula;
  }

  /** For each derived atom, the condition under which it holds. */
  definitions(): Map<number, Proposition> {
    const definitions = new Map<number, Proposition>();
    for (const derivation of this.normal.derivations) {
      const { predicate, ranges, body } = derivation;
      const { tuples } = this.reachable.atoms[predicate];
      this.enter(derivation, `the rule for \`${this.normal.predicates[predicate].name}\``);
      for (let id = 0; id < tuples.size; id++) {
        tuples.read(id, this.binding);
        const fitsTypes = ranges.every(
          (range, slot) => slot >= tuples.width || range.includes[this.binding[slot]],
        );
        const atom = this.atoms.firsts[predicate] + id;
        definitions.set(
          atom,
          combine(true, [definitions.get(atom) ?? false, fitsTypes && this.proposition(body)]),
        );
      }
    }
    return definitions;
  }

  private effectLiterals({ literals }: EffectGroup): GroundLiteral[] {
    const ground: GroundLiteral[] = [];
    for (const literal of literals) {
      this.countLiterals(1);
      const atom = this.atomOf(literal);
      if (atom >= 0) ground.push(literal.negated ? ~atom : atom);
    }
    return ground;
  }

  /** A join that skips the bindings under which `formula` is surely false or, if `inverted`, surely true. */
  private joinFor(slots: readonly number[], formula: Formula, inverted: boolean): Join {
    const patterns: Pattern[] = [];
    const filters: Filter[] = [];
    const parts = !inverted ? conjuncts(formula) : formula.kind === 'or' ? formula.parts : [formula];
    for (const part of slots.length > 0 ? parts : []) {
      if (part.kind === 'equal') filters.push(equalityFilter(part.args, part.negated !== inverted));
      if (part.kind !== 'literal' || part.negated !== inverted) continue;
      const relation = this.reachable.atoms[part.predicate];
      patterns.push({ relation, args: part.args, from: 0, to: relation.tuples.size });
    }
    return new Join({ slots, ranges: this.ranges, patterns, filters }, this.budget);
  }

  private countLiterals(count: number): void {
    this.budget.spend(8 * count);
    if ((this.literalCount += count) <= MAX_EXPANDED_LITERALS) return;
    const { description, action, literalsBefore } = this.owner;
    const message =
      `With their quantifiers expanded, the task's formulas have more than ${withCommas(MAX_EXPANDED_LITERALS)} literals, ` +
      `which is the limit: ${description} alone has at least ${withCommas(this.literalCount - literalsBefore)}.`;
    throw new LimitReached('size', message, action);
  }
}
