import { isVariable, type Atom, type Term } from '../../model/task';
import { valuesOf, type Binding } from '../../model/binding';
import { openVariables, rebound, type Part } from './part';
import type { Scope } from './producers';
import type { Reach } from '../reachability/reach';

/** Objects for a condition's variables, and the parts that are out of reach whatever the other variables are. */
export interface NearMiss {
  readonly binding: Binding;
  readonly misses: readonly Part[];
}

type AtomPart = Part & { readonly condition: Atom };

const MAX_WORK = 30_000;
const MAX_RESULTS = 120;

/**
 * Joins a condition's parts with the atoms in reach, and keeps the instances that lack the fewest parts or
 * one more. If `isComplete`, every instance that lacks nothing is among them.
 */
export function nearMisses(
  reach: Reach,
  parts: readonly Part[],
  scope: Scope,
  mostMisses = Infinity,
): { readonly found: readonly NearMiss[]; readonly isComplete: boolean } {
  const atoms = parts.filter((part): part is AtomPart => part.wanted && part.condition.kind === 'atom');
  const tests = parts.filter((part) => !part.wanted || part.condition.kind !== 'atom');
  const rangeOf = (variable: string): ReadonlySet<string> => scope.ranges.get(variable) ?? new Set();
  const matchesOf = ({ condition }: AtomPart, binding: Binding): (readonly string[])[] =>
    reach.matches(condition.predicate, valuesOf(condition.terms, binding), rangeOf);
  const until = reach.work + MAX_WORK;
  const byMissCount: NearMiss[][] = [];
  let allowed = mostMisses;
  let isComplete = true;
  const mustStop = (): boolean => {
    // The first descent always ends in a result, so it is let through.
    if (allowed !== Infinity && reach.work > until) isComplete = false;
    return !isComplete;
  };

  const join = (open: readonly AtomPart[], missed: readonly AtomPart[], binding: Binding): void => {
    const options = open.map((part) => ({ part, matches: matchesOf(part, binding) }));
    const lacking = [
      ...missed,
      ...options.filter(({ matches }) => matches.length === 0).map(({ part }) => part),
    ];
    if (lacking.length > allowed) return;
    // An atom that is in reach as it stands leaves nothing to choose, and an action may have thousands.
    const [next, ...rest] = options
      .filter(
        ({ part, matches }) => matches.length > 0 && valuesOf(part.condition.terms, binding).some(isVariable),
      )
      .sort((a, b) => a.matches.length - b.matches.length);
    if (!next) {
      if (missed.every((part) => matchesOf(part, binding).length === 0)) test(lacking, binding);
      return;
    }
    const others = rest.map(({ part }) => part);
    const pattern = valuesOf(next.part.condition.terms, binding);
    for (const args of next.matches) {
      if (mustStop()) return;
      join(others, lacking, extended(binding, pattern, args));
    }
    // Doing without this atom may let the others choose objects that lack less.
    if (lacking.length < allowed && !mustStop()) {
      join(others, [...lacking, next.part], binding);
    }
  };

  const test = (lacking: readonly AtomPart[], binding: Binding): void => {
    reach.work += 4 * (1 + tests.length);
    const undecided = new Set(lacking.flatMap(({ condition }) => openVariables(condition, binding)));
    const narrowed = [...undecided].find((variable) => scope.narrowed?.includes(variable));
    if (narrowed !== undefined) {
      const [value] = rangeOf(narrowed);
      return test(lacking, { variable: narrowed, value, outer: binding });
    }
    const testable = tests.filter(
      ({ condition }) => !openVariables(condition, binding).some((variable) => undecided.has(variable)),
    );
    const variable = testable.flatMap(({ condition }) => openVariables(condition, binding)).at(0);
    if (variable !== undefined) {
      for (const value of rangeOf(variable))
        if (!mustStop()) test(lacking, { variable, value, outer: binding });
      return;
    }
    const failed = testable.map((part) => rebound(part, binding)).filter((part) => !reach.mayHold(part));
    const misses = [...lacking.map((part) => rebound(part, binding)), ...failed];
    if (misses.length > allowed) return;
    allowed = Math.min(allowed, misses.length + 1);
    const alike = (byMissCount[misses.length] ??= []);
    if (alike.length < MAX_RESULTS) alike.push({ binding, misses });
    else if (misses.length === 0) isComplete = false;
  };

  join(atoms, [], scope.binding);
  return { found: byMissCount.slice(0, allowed + 1).flat(), isComplete };
}

function extended(outer: Binding, pattern: readonly Term[], args: readonly string[]): Binding {
  return pattern.reduce(
    (binding, variable, i) => (isVariable(variable) ? { variable, value: args[i], outer: binding } : binding),
    outer,
  );
}
