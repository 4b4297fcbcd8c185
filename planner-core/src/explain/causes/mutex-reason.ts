import { NEVER } from '../../graph/pair-levels';
import { operatorOf } from '../../graph/components';
import type { GoalPart } from '../../ground/ground';
import { FactKind } from '../../ground/ground-task';
import { spell } from '../../model/task';
import { spellCondition } from '../../model/binding';
import { quote } from '../../syntax/wording';
import type { Achievers } from '../figures/achievers';
import { latestPair } from '../figures/goals';
import { originOf } from '../reachability/grounded';
import type { Reach } from '../reachability/reach';

/** A sentence with no full stop, and the operator that it names. */
export interface Reason {
  readonly text: string;
  readonly operator?: number;
}

const MAX_PAIRS = 300;
const MAX_FAMILY = 1000;
const MAX_ACHIEVERS = 200;

/** Why two goals hold together late or never. Nothing simple can be said of goals with several alternatives. */
export function whyGoalsClash(reach: Reach, a: GoalPart, b: GoalPart): Reason | undefined {
  const { ground, graph } = reach;
  const pair =
    a.alternatives.length === 1 && b.alternatives.length === 1 ? latestPair(graph, a, b) : undefined;
  if (!pair?.every((fact) => ground.atomOf(fact))) return undefined;
  const reason = whyMutex(reach, ...pair);
  const [p, q] = pair.map((fact) => ground.factName(fact));
  if (p === spellCondition(a.condition) && q === spellCondition(b.condition)) return reason;
  const needs = `the one needs ${quote(p)} and the other ${quote(q)}`;
  return !reason || ground.opposites[pair[0]] === pair[1]
    ? { text: needs }
    : { ...reason, text: `${needs}, and ${reason.text}` };
}

/** Why two facts that are each in reach hold together late or never. */
export function whyMutex(reach: Reach, p: number, q: number): Reason | undefined {
  const { achievers } = reach;
  if (achievers.graph.pairLevel(p, q) !== NEVER) return clashOfAchievers(achievers, p, q);
  if (achievers.ground.opposites[p] === q) return { text: 'one is the negation of the other' };
  return usedUp(achievers, p, q) ?? oneAtATime(reach, p, q) ?? clashOfAchievers(achievers, p, q);
}

/** The two differ in one argument, and no two atoms that differ only there ever hold together. */
function oneAtATime(reach: Reach, p: number, q: number): Reason | undefined {
  const { ground, graph, achievers, index } = reach;
  const [a, b] = [ground.atomOf(p), ground.atomOf(q)];
  if (!a || !b || a.negated || b.negated || a.predicate !== b.predicate) return undefined;
  const places = a.args.flatMap((arg, i) => (arg === b.args[i] ? [] : [i]));
  if (places.length !== 1) return undefined;
  const family = reach
    .matches(a.predicate, a.args.with(places[0], '?'), () => index.objectsOf(['object']))
    .map((args) => Number(ground.findAtom(a.predicate, args)));
  if (family.length > MAX_FAMILY) return undefined;
  if (!family.every((r) => family.every((s) => r === s || graph.pairLevel(r, s) === NEVER))) return undefined;

  const text = `only one ${quote(spell(a.predicate, a.args.with(places[0], '…')))} holds at a time`;
  const adders = [p, q].flatMap((fact) => achievers.of(fact));
  const moves = (component: number): boolean =>
    achievers.components.deletes.of(component).some((fact) => family.includes(fact));
  if (adders.length === 0 || !adders.slice(0, MAX_ACHIEVERS).every(moves)) return { text };
  const operator = operatorOf(ground, adders[0]);
  const mover = quote(originOf(reach, operator).name);
  return { text: `${text}, since ${mover} deletes one as it adds another`, operator };
}

/** Both need something that the first to come deletes, and that nothing gives back. */
function usedUp(achievers: Achievers, p: number, q: number): Reason | undefined {
  const { ground, graph, components } = achievers;
  const pairs = [
    [p, q],
    [q, p],
  ];
  const seen = new Set(pairs.map(String));
  for (const [made, kept] of pairs) {
    const isIrreplaceable = ground.kinds[kept] === FactKind.basic && achievers.of(kept).length === 0;
    const adders = achievers.of(made).slice(0, MAX_ACHIEVERS);
    const spender = adders.find((component) => achievers.removes(component, kept));
    if (isIrreplaceable && spender !== undefined) {
      const deletes = `${quote(achievers.nameOf(spender))} adds ${name(achievers, made)} but deletes ${name(achievers, kept)}`;
      const isOneOfThem = kept === p || kept === q;
      const text = `${deletes}, which ${isOneOfThem ? '' : 'the other needs and '}no action can add again`;
      return { text, operator: operatorOf(ground, spender) };
    }
    // Only a need that all achievers share is followed, so that what is used up really is needed.
    const shared = (
      adders.length === 0 || adders.length === MAX_ACHIEVERS ? [] : components.preconditions.of(adders[0])
    ).filter(
      (fact) =>
        graph.pairLevel(fact, kept) === NEVER &&
        adders.every((component) => components.preconditions.has(component, fact)),
    );
    for (const pair of shared.map((fact) => [kept, fact])) {
      if (seen.size < MAX_PAIRS && !seen.has(String(pair))) pairs.push(pair, pair.toReversed());
      seen.add(String(pair)).add(String(pair.toReversed()));
    }
  }
  return undefined;
}

/** One side of a pair: the component that adds `made`, and the component, if any, that adds the `other` fact. */
interface Side {
  readonly component: number;
  readonly made: number;
  readonly other: number;
  readonly rival: number | undefined;
}

/** What keeps an achiever from giving its fact beside the other one. The lowest rank is the plainest. */
interface Hindrance {
  readonly rank: number;
  readonly text: string;
}

/** Names what hinders the first achiever of either fact, or of both if they never hold together. */
function clashOfAchievers(achievers: Achievers, p: number, q: number): Reason | undefined {
  const until = achievers.graph.pairLevel(p, q);
  const [a, b] = [p, q].map(
    (fact) => achievers.first(fact) ?? (until === NEVER ? achievers.of(fact).at(0) : undefined),
  );
  const sides: Side[] = [];
  if (a !== undefined) sides.push({ component: a, made: p, other: q, rival: b });
  if (b !== undefined) sides.push({ component: b, made: q, other: p, rival: a });
  const told = sides
    .flatMap((side) => {
      const hindrance = hindranceOf(achievers, side, until);
      return hindrance ? [{ ...side, ...hindrance }] : [];
    })
    .sort((x, y) => x.rank - y.rank)
    .slice(0, until === NEVER ? 2 : 1);
  if (told.length === 0) return undefined;
  const clauses = told.map(
    ({ component, made, text }) =>
      `${quote(achievers.nameOf(component))} adds ${name(achievers, made)} but ${text}`,
  );
  return { text: clauses.join(', and '), operator: operatorOf(achievers.ground, told[0].component) };
}

function hindranceOf(
  achievers: Achievers,
  { component, other, rival }: Side,
  until: number,
): Hindrance | undefined {
  const { ground, graph, components } = achievers;
  if (achievers.removes(component, other)) return { rank: 0, text: `deletes ${name(achievers, other)}` };

  const isMutex = (r: number, s: number): boolean =>
    graph.delta(r, s) > 0 && graph.pairLevel(r, s) >= (until === NEVER ? NEVER : until - 1);
  const needsApart = (r: number, s: number): string => {
    const level = graph.pairLevel(r, s);
    const excludes = level === NEVER ? 'never holds with' : `cannot hold before level ${level} with`;
    return `needs ${name(achievers, r)}, which ${excludes} ${name(achievers, s)}`;
  };
  const needs = components.preconditions.of(component).filter((fact) => ground.atomOf(fact));
  const barred = needs.find((fact) => isMutex(fact, other));
  const cannotFollow = barred === undefined ? undefined : { rank: 2, text: needsApart(barred, other) };
  if (rival === undefined || until === NEVER) return cannotFollow;

  const rivalName = quote(achievers.nameOf(rival));
  const rivalNeeds = components.preconditions.of(rival);
  const deletes = new Set(components.deletes.of(component));
  const spoilt = [...rivalNeeds, ...components.adds.of(rival)].find((fact) => deletes.has(fact));
  if (spoilt !== undefined) {
    const verb = rivalNeeds.includes(spoilt) ? 'needs' : 'adds';
    return { rank: 1, text: `deletes ${name(achievers, spoilt)}, which ${rivalName} ${verb}` };
  }
  if (cannotFollow) return cannotFollow;
  for (const own of needs) {
    const theirs = rivalNeeds.find((fact) => isMutex(own, fact));
    if (theirs !== undefined) return { rank: 3, text: `${needsApart(own, theirs)}, needed by ${rivalName}` };
  }
  return undefined;
}

function name({ ground }: Achievers, fact: number): string {
  return quote(ground.factName(fact));
}
