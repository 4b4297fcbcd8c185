/** What a ground task may have beyond STRIPS. One with no feature at all is a STRIPS task. */
export type Feature =
  /** Conditional effects, disjunctions or derived predicates that grounding could not compile away. */
  | 'adl'
  /** Numbers that are part of the state. Static ones, and those that are only summed up for the metric, fold away. */
  | 'numbers';

export type Features = ReadonlySet<Feature>;

/** What an engine or a stage says of itself. The solve runs only those that take the task. */
export interface Ability {
  /** The features that it handles. */
  readonly takes: readonly Feature[];
  /** That there is no plan, or a lower bound on a measure of plans. Whatever else it finds is no proof. */
  readonly proves: readonly ('no-plan' | 'steps' | 'actions' | 'metric')[];
}

/** The task's features that are too much for an engine or a stage. */
export function beyond({ takes }: Ability, { features }: { readonly features: Features }): Feature[] {
  return [...features].filter((feature) => !takes.includes(feature));
}

export function takes(ability: Ability, task: { readonly features: Features }): boolean {
  return beyond(ability, task).length === 0;
}
