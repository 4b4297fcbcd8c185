import type { SolveOptions } from '../../../planner-core/src/solve/options';

export const VARIANTS = {
  altalt: { label: 'AltAlt', options: { engine: 'altalt' } },
  parallel: { label: 'AltAlt^p', options: { engine: 'altalt-p' } },
  fattenOnly: { label: 'Fattening alone', options: { engine: 'altalt-p', pushup: 'off' } },
  pushupOnly: { label: 'Pushup alone', options: { engine: 'altalt-p', fatten: false } },
  aggressive: { label: 'Aggressive pushup', options: { engine: 'altalt-p', pushup: 'aggressive' } },
  serialGraph: { label: 'AltAlt^p, serial graph', options: { engine: 'altalt-p', graph: 'serial' } },
} satisfies Record<string, { label: string; options: SolveOptions }>;

export type Variant = keyof typeof VARIANTS;

const ALL = Object.keys(VARIANTS) as Variant[];

export const VARIANTS_OF_DOMAIN: Record<string, readonly Variant[]> = {
  Logistics: ALL,
  ZenoTravel: ['altalt', 'parallel', 'serialGraph'],
  Satellite: ALL,
  Blocks: ['altalt', 'parallel'],
};

/** A run that found no plan has no steps, and the time limit as its time. */
export interface Outcome {
  readonly ms: number;
  readonly steps?: number;
  readonly deorderedSteps?: number;
}

/** For each domain, for each task, what each variant did. */
export type Results = Record<string, readonly Partial<Record<Variant, Outcome>>[]>;
