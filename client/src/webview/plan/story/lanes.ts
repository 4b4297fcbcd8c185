import type { PlanStory, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import { groupBy } from '../../page/group';
import { compareNames, words } from '../../page/wording';

/** A row of the chart, with its actions as indices into the story. */
export interface Lane {
  readonly label: string;
  /** A lane by object: the object's type. */
  readonly note?: string;
  readonly actions: readonly number[];
}

/** Objects that play the same part in the plan. Many domains declare no types, so this is read off the actions. */
export interface ObjectKind {
  readonly label: string;
  readonly objects: readonly string[];
}

/** What the goals are about tends to be worked on, rather than to do the work. */
const CARGO_WEIGHT = 0.7;

export function lanesByAction(story: PlanStory, actions: readonly number[]): Lane[] {
  const groups = groupBy(actions, (index) => story.actions[index].name);
  return [...groups].map(([label, members]) => ({ label, actions: members }));
}

/** Each action stands once: with its first argument of the earliest of `kinds` that it has. */
export function lanesByObject(
  story: PlanStory,
  actions: readonly number[],
  kinds: readonly ObjectKind[],
): Lane[] {
  const ranks = new Map(kinds.flatMap(({ objects }, rank) => objects.map((name) => [name, rank] as const)));
  const owner = ({ args }: StoryAction): string | undefined =>
    args.filter((arg) => ranks.has(arg)).sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))[0];
  const groups = groupBy(actions, (index) => owner(story.actions[index]));
  const types = declaredTypes(story);
  const lanes = [...ranks.keys()].map((label) => ({
    label,
    note: types.get(label),
    actions: groups.get(label) ?? [],
  }));
  return [...lanes, { label: 'Other actions', actions: groups.get(undefined) ?? [] }].filter(
    (lane) => lane.actions.length > 0,
  );
}

/**
 * The kinds that make the best lanes come first: those whose objects do the most. Kinds of which one action
 * names two come last, since they are mostly places to go from and to.
 */
export function objectKinds(story: PlanStory): ObjectKind[] {
  const kindOf = joinAlike(story.actions);
  const mentions = groupBy(
    story.actions.flatMap(({ args }) => args),
    kindOf,
  );
  const paired = new Set(
    story.actions.flatMap(({ args }) => args.map(kindOf).filter((kind, at, all) => all.indexOf(kind) < at)),
  );
  const types = declaredTypes(story);
  const inGoals = new Set(story.goals.flatMap(({ text }) => words(text)));
  const kinds = [...mentions].map(([kind, names]) => {
    const objects = [...new Set(names)].sort(compareNames);
    const isCargo = objects.every((name) => inGoals.has(name));
    return {
      objects,
      isPaired: paired.has(kind),
      work: (names.length / objects.length) * (isCargo ? CARGO_WEIGHT : 1),
    };
  });
  const labelled = kinds
    .sort((a, b) => Number(a.isPaired) - Number(b.isPaired) || b.work - a.work)
    .map(({ objects }) => ({ objects, label: kindLabel(objects, types) }));
  return [...groupBy(labelled, ({ label }) => label)].map(([label, namesakes]) => ({
    label,
    objects: namesakes.flatMap(({ objects }) => objects),
  }));
}

/**
 * Objects are of one kind if they fill the same parameter of an action, or if an action puts one in the
 * other's place in an atom. A kind is named by one of its objects.
 */
function joinAlike(actions: readonly StoryAction[]): (object: string) => string {
  const joinedTo = new Map<string, string>();
  const kindOf = (object: string): string => {
    let kind = object;
    for (let next = joinedTo.get(kind); next !== undefined; next = joinedTo.get(kind)) kind = next;
    return kind;
  };
  const join = (one: string, other: string): void => {
    if (kindOf(one) !== kindOf(other)) joinedTo.set(kindOf(one), kindOf(other));
  };
  for (const [first, ...others] of groupBy(actions, ({ name, args }) => `${name} ${args.length}`).values()) {
    for (const [gone, come] of replacements(first)) join(gone, come);
    for (const { args } of others) args.forEach((arg, position) => join(arg, first.args[position]));
  }
  return kindOf;
}

/** `[a, b]` where an action deletes `(at t a)` and adds `(at t b)`. */
function replacements({ adds, deletes, args }: StoryAction): [string, string][] {
  const [added, deleted] = [adds, deletes].map((atoms) =>
    atoms.map(words).filter(([, ...terms]) => terms.every((term) => args.includes(term))),
  );
  return deleted.flatMap((old) =>
    added.flatMap((atom): [string, string][] => {
      const differing = [...old.keys()].filter((position) => old[position] !== atom[position]);
      return differing.length === 1 && differing[0] > 0 ? [[old[differing[0]], atom[differing[0]]]] : [];
    }),
  );
}

function declaredTypes(story: PlanStory): Map<string, string> {
  return new Map(story.objects.filter(({ type }) => type !== 'object').map(({ name, type }) => [name, type]));
}

function kindLabel(objects: readonly string[], types: ReadonlyMap<string, string>): string {
  const declared = [...new Set(objects.flatMap((name) => types.get(name) ?? []))];
  const names = declared.length > 0 ? declared : objects;
  return names.slice(0, 2).join(', ') + (names.length > 2 ? ', …' : '');
}
