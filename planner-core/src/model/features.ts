// What a task uses beyond classical planning with action costs.
import type { Diagnostic } from '../syntax/diagnostic';
import type { Place } from '../syntax/source';

export interface FeatureUse extends Place {
  /** A plural for people: "durative actions". */
  readonly feature: string;
}

const HELD_FEATURES = [
  'numeric conditions',
  'numeric effects',
  'costs other than a non-negative number or one function',
  'negative costs',
  'metrics other than the least `total-cost` or `total-time`',
  'durative actions',
  'timed initial literals',
] as const;

/** A feature that a `Task` holds in full. */
export type HeldFeature = (typeof HELD_FEATURES)[number];

export function isUnsupported({ feature }: FeatureUse): boolean {
  return !HELD_FEATURES.some((held) => held === feature);
}

/** Features of languages that are built on PDDL: contingent planning, FOND, PPDDL and HDDL. */
const DIALECT_FEATURES = new Set([
  'sensing actions',
  'uncertain initial states',
  'non-deterministic effects',
  'probabilistic effects',
  'rewards',
  'hierarchical tasks',
]);

/** The faults of a text that does not follow PDDL's grammar. */
const GRAMMAR_CODES = new Set([
  'misplaced-formula',
  'unexpected-form',
  'unknown-keyword',
  'missing-and',
  'missing-section',
  'too-many-errors',
]);

export function isOfDialect({ feature }: FeatureUse): boolean {
  return DIALECT_FEATURES.has(feature);
}

/** Another language has a grammar of its own, so only its names and types are judged. Such a task is never solved. */
export function allowingForDialects(
  diagnostics: Diagnostic[],
  features: readonly FeatureUse[],
): Diagnostic[] {
  return features.some(isOfDialect)
    ? diagnostics.filter(({ code }) => !GRAMMAR_CODES.has(code))
    : diagnostics;
}
