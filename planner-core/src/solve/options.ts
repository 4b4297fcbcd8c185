/** The values of each option that is a choice, default first. */
export const CHOICES = {
  engine: ['auto', 'altalt-p', 'altalt', 'forward'],
  objective: ['auto', 'steps', 'actions', 'makespan', 'metric'],
  heuristic: ['adjsum2m', 'sum'],
  graph: ['parallel', 'serial'],
  grow: ['level-off', 'goals'],
  pushup: ['on', 'off', 'aggressive'],
} as const;

type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

export interface SolveOptions {
  readonly engine?: Choice<'engine'>;
  /** What a better plan is. `auto` is the problem's `:metric`, else the makespan or the number of steps. */
  readonly objective?: Choice<'objective'>;
  /** Seconds for the whole run. */
  readonly timeLimit?: number;
  /** Megabytes. */
  readonly memoryLimit?: number;
  /** Seconds spent improving the first plan. */
  readonly improve?: number;
  /** With durative actions: the time between two events of which one depends on the other. */
  readonly separation?: number;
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
    objective: options.objective ?? 'auto',
    timeLimit: options.timeLimit ?? 60,
    memoryLimit: options.memoryLimit ?? 2048,
    improve: options.improve ?? (engine === 'auto' ? 2 : 0),
    separation: options.separation ?? 0.001,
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
