import { append } from '../../collections/multimap';
import { atomsIn, evaluate, FALSE, TRUE, type Formula, type Truth } from './formula';
import type { Instances } from './instances';

/**
 * The values of the atoms that a plan touches. Only the derived atoms that something reads are kept, and a
 * change recomputes only those that depend on it.
 */
export class State {
  readonly values: Truth[] = [];
  /** For derived atoms, when they hold. */
  readonly definitions: (Formula | undefined)[] = [];
  /** For a true derived atom, when it was derived: its proof uses only atoms derived before it. */
  readonly derivedAt: number[] = [];
  private readonly strata: number[] = [];
  /** For an atom, the derived atoms whose definitions mention it. */
  private readonly readers = new Map<number, number[]>();
  private clock = 0;

  constructor(readonly instances: Instances) {}

  /** Takes in the atoms numbered since the last call. No action applied so far can have changed them. */
  admitNewAtoms(): void {
    const { atoms, index } = this.instances;
    const derived: number[] = [];
    // A definition may number more atoms, which this loop then reaches too.
    for (let atom = this.values.length; atom < atoms.length; atom++) {
      const definition = this.instances.definition(atom);
      this.values.push(index.init.has(atoms[atom].text) ? TRUE : FALSE);
      this.definitions.push(definition);
      this.derivedAt.push(0);
      this.strata.push(index.rules.get(atoms[atom].predicate)?.[0].stratum ?? 0);
      if (definition === undefined) continue;
      derived.push(atom);
      for (const read of atomsIn(definition)) append(this.readers, read, atom);
    }
    if (derived.length > 0) this.derive(derived);
  }

  valueOf(formula: Formula): Truth {
    return evaluate(formula, this.values);
  }

  /** Gives basic atoms new values, and returns every atom whose value changed, derived ones last. */
  assign(atoms: Iterable<number>, newValue: (atom: number) => Truth): number[] {
    const changed: number[] = [];
    for (const atom of atoms) {
      const value = newValue(atom);
      if (value !== this.values[atom]) changed.push(atom);
      this.values[atom] = value;
    }
    if (this.readers.size === 0) return changed;
    const stale = this.dependentsOf(changed);
    const before = stale.map((atom) => this.values[atom]);
    this.derive(stale);
    return changed.concat(stale.filter((atom, i) => this.values[atom] !== before[i]));
  }

  private dependentsOf(atoms: readonly number[]): number[] {
    const found = new Set(atoms);
    for (const atom of found) for (const reader of this.readers.get(atom) ?? []) found.add(reader);
    return [...found].slice(atoms.length);
  }

  /** The least fixpoint, stratum by stratum. Within one, values only rise, from false over unknown to true. */
  private derive(atoms: readonly number[]): void {
    const byStratum = new Map<number, number[]>();
    for (const atom of atoms) {
      this.values[atom] = FALSE;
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
