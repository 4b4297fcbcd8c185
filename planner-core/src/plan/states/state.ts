import { append } from '../../collections/multimap';
import { atomOf, atomsIn, comparedIn, FALSE, isPositive, TRUE, UNKNOWN } from './formula';
import type { PlanFormula, Truth } from './formula';
import type { Instances } from './instances';
import { amountOf, type Quantity } from './quantity';

/**
 * The values of the atoms and fluents that a plan touches. Only the derived atoms that something reads are kept,
 * and a change recomputes only those that depend on it.
 */
export class State {
  readonly values: Truth[] = [];
  /** For each fluent; NaN where it is undefined. */
  readonly numbers: number[] = [];
  /** For derived atoms, when they hold. */
  readonly definitions: (PlanFormula | undefined)[] = [];
  /** For a true derived atom, when it was derived: its proof uses only atoms derived before it. */
  readonly derivedAt: number[] = [];
  /** For a derived atom, a count that goes up whenever something that it depends on changes. */
  readonly revisions: number[] = [];
  private readonly strata: number[] = [];
  /** For an atom, and for a fluent, the derived atoms whose definitions mention it. */
  private readonly readers = new Map<number, number[]>();
  private readonly comparers = new Map<number, number[]>();
  private readonly comparedBehind = new Map<number, ReadonlySet<number>>();
  private clock = 0;

  constructor(readonly instances: Instances) {}

  /** Takes in the atoms and fluents numbered since the last call. No action so far can have changed them. */
  admitNewTerms(): void {
    const { atoms, fluents, index } = this.instances;
    const derived: number[] = [];
    // A definition may number more atoms, which this loop then reaches too.
    for (let atom = this.values.length; atom < atoms.length; atom++) {
      const definition = this.instances.definition(atom);
      this.values.push(index.init.has(atoms[atom].text) ? TRUE : FALSE);
      this.definitions.push(definition);
      this.derivedAt.push(0);
      this.revisions.push(0);
      this.strata.push(index.rules.get(atoms[atom].name)?.[0].stratum ?? 0);
      if (definition === undefined) continue;
      derived.push(atom);
      for (const read of atomsIn(definition)) append(this.readers, read, atom);
      for (const fluent of comparedIn(definition)) append(this.comparers, fluent, atom);
    }
    for (let fluent = this.numbers.length; fluent < fluents.length; fluent++) {
      this.numbers.push(index.task.problem.values.get(fluents[fluent].text) ?? NaN);
    }
    if (derived.length > 0) this.derive(derived);
  }

  valueOf(formula: PlanFormula): Truth {
    if (typeof formula === 'number') {
      const value = this.values[atomOf(formula)];
      return isPositive(formula) ? value : ((TRUE - value) as Truth);
    }
    if (typeof formula === 'boolean') return formula ? TRUE : FALSE;
    if (!('parts' in formula)) return this.instances.passes(formula, this.numbers) ? TRUE : FALSE;
    this.instances.options.budget?.spend(formula.parts.length);
    const decisive = formula.needsAll ? FALSE : TRUE;
    let result: Truth = formula.needsAll ? TRUE : FALSE;
    for (const part of formula.parts) {
      const value = this.valueOf(part);
      if (value === decisive) return value;
      if (value === UNKNOWN) result = UNKNOWN;
    }
    return result;
  }

  holds(formula: PlanFormula): boolean {
    return this.valueOf(formula) === TRUE;
  }

  amountOf(quantity: Quantity): number {
    return amountOf(quantity, this.numbers);
  }

  /** The atom and, if it is derived, all that it depends on. */
  atomsBehind(atom: number): Set<number> {
    const atoms = new Set([atom]);
    for (const reached of atoms) atomsIn(this.definitions[reached] ?? false, atoms);
    this.instances.options.budget?.spend(atoms.size);
    return atoms;
  }

  /** The fluents that a formula compares, be it in the definition of a derived atom. */
  fluentsReadBy(formula: PlanFormula, found: Set<number>): Set<number> {
    if (this.comparers.size > 0) {
      for (const atom of atomsIn(formula)) for (const fluent of this.fluentsBehind(atom)) found.add(fluent);
    }
    return comparedIn(formula, found);
  }

  /** Gives basic atoms, and fluents, new values. Returns every atom whose value changed, derived ones last. */
  assign(
    atoms: Iterable<number>,
    newValue: (atom: number) => Truth,
    numbers?: ReadonlyMap<number, number>,
  ): number[] {
    const changed: number[] = [];
    for (const atom of atoms) {
      const value = newValue(atom);
      if (value !== this.values[atom]) changed.push(atom);
      this.values[atom] = value;
    }
    numbers?.forEach((value, fluent) => (this.numbers[fluent] = value));
    if (this.readers.size === 0 && this.comparers.size === 0) return changed;
    const stale = this.dependentsOf(changed, numbers?.keys() ?? []);
    const before = stale.map((atom) => this.values[atom]);
    this.derive(stale);
    return changed.concat(stale.filter((atom, i) => this.values[atom] !== before[i]));
  }

  private fluentsBehind(atom: number): ReadonlySet<number> {
    const known = this.comparedBehind.get(atom);
    if (known) return known;
    const fluents = new Set<number>();
    for (const behind of this.atomsBehind(atom)) comparedIn(this.definitions[behind] ?? false, fluents);
    this.comparedBehind.set(atom, fluents);
    return fluents;
  }

  private dependentsOf(atoms: readonly number[], fluents: Iterable<number>): number[] {
    const found = new Set(atoms);
    for (const fluent of fluents) for (const reader of this.comparers.get(fluent) ?? []) found.add(reader);
    for (const atom of found) for (const reader of this.readers.get(atom) ?? []) found.add(reader);
    this.instances.options.budget?.spend(found.size);
    return [...found].slice(atoms.length);
  }

  /** The least fixpoint, stratum by stratum. Within one, values only rise, from false over unknown to true. */
  private derive(atoms: readonly number[]): void {
    const byStratum = new Map<number, number[]>();
    for (const atom of atoms) {
      this.values[atom] = FALSE;
      this.revisions[atom]++;
      append(byStratum, this.strata[atom], atom);
    }
    for (const [stratum, members] of [...byStratum].sort(([a], [b]) => a - b)) {
      const queue = new Set(members);
      for (const atom of queue) {
        queue.delete(atom);
        const value = this.valueOf(this.definitions[atom] ?? false);
        if (value <= this.values[atom]) continue;
        this.values[atom] = value;
        this.derivedAt[atom] = ++this.clock;
        for (const reader of this.readers.get(atom) ?? []) {
          if (this.strata[reader] === stratum && this.values[reader] !== TRUE) queue.add(reader);
        }
      }
    }
  }
}
