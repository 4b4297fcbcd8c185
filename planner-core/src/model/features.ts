// What a task uses beyond classical planning with action costs.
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
