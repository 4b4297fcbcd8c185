import type { Random } from '../collections/random';
import type { Errand } from './errands';

/** Errands in the order in which they are to be done. It always keeps the order within each goal's chain. */
export type Agenda = readonly Errand[];

/** Moves one errand to another place between its neighbours in its chain. */
export function withErrandMoved(agenda: Agenda, place: number, random: Random): Agenda {
  const errand = agenda[place];
  const rest = agenda.toSpliced(place, 1);
  let [first, last] = [place, place];
  while (first > 0 && rest[first - 1].goal !== errand.goal) first--;
  while (last < rest.length && rest[last].goal !== errand.goal) last++;
  rest.splice(placeFor(errand, rest, first, last, random), 0, errand);
  return rest;
}

/** Serves a goal by another chain, spread over the agenda. */
export function withChainReplaced(agenda: Agenda, goal: number, chain: Agenda, random: Random): Agenda {
  const rest = agenda.filter((errand) => errand.goal !== goal);
  // Each errand leaves room for those after it.
  const fences = chain.slice(1).map(() => random.below(rest.length + 1));
  fences.sort((a, b) => a - b).push(rest.length);
  let first = 0;
  chain.forEach((errand, inserted) => {
    const place = placeFor(errand, rest, first, fences[inserted] + inserted, random);
    rest.splice(place, 0, errand);
    first = place + 1;
  });
  return rest;
}

/** A place from `first` to `last`. Mostly it is beside an errand that has a vehicle in the right place already. */
function placeFor(errand: Errand, agenda: Agenda, first: number, last: number, random: Random): number {
  const companions: number[] = [];
  for (let i = Math.max(0, first - 1); i <= Math.min(last, agenda.length - 1); i++)
    if (agenda[i].prevails.some((fact) => errand.prevails.includes(fact))) companions.push(i);
  return companions.length > 0 && random.below(3) > 0
    ? Math.min(companions[random.below(companions.length)] + 1, last)
    : first + random.below(last - first + 1);
}
