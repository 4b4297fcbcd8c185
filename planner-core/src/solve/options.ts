/** The values of each option that is a choice, default first. */
export const CHOICES = {
  engine: ['auto', 'altalt-p', 'altalt', 'forward'],
  heuristic: ['adjsum2m', 'sum'],
  graph: ['parallel', 'serial'],
  grow: ['level-off', 'goals'],
  pushup: ['on', 'off', 'aggressive'],
} as const;

type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

export interface SolveOptions {
  readonly engine?: Choice<'engine'>;
  /** Seconds for the whole run. */
  readonly timeLimit?: number;
  /** Megabytes. */
  readonly memoryLimit?: number;
  /** Seconds spent shortening after the first plan. */
  readonly improve?: number;
  readonly heuristic?: Choice<'heuristic'>;
  readonly weight?: number;
  readonly graph?: Choice<'graph'>;
  readonly grow?: Choice<'grow'>;
  readonly pushup?: Choice<'pushup'>;
  readonly fatten?: boolean;
  /** The "secondary optimizations" of the paper's Figure 7. */
  readonly secondary?: boolean;
  readonly deorder?: boolean;
  /** Record AltAlt^p's expansions in the result. */
  readonly trace?: boolean;
}

export function withDefaults(options: SolveOptions): Required<SolveOptions> {
  const engine = options.engine ?? 'auto';
  return {
    engine,
    timeLimit: options.timeLimit ?? 60,
    memoryLimit: options.memoryLimit ?? 2048,
    improve: options.improve ?? (engine === 'auto' ? 2 : 0),
    heuristic: options.heuristic ?? 'adjsum2m',
    weight: options.weight ?? 5,
    graph: options.graph ?? (engine === 'altalt' ? 'serial' : 'parallel'),
    grow: options.grow ?? 'level-off',
    pushup: options.pushup ?? 'on',
    fatten: options.fatten ?? true,
    secondary: options.secondary ?? true,
    deorder: options.deorder ?? false,
    trace: options.trace ?? false,
  };
}
