import type { Signature } from '../../../../server/src/protocol';
import { groupBy } from '../page/group';
import { argumentsOf, spell } from './world';

/** A fact or a value that joins two objects. */
export interface Link {
  readonly text: string;
  readonly from: string;
  readonly to: string;
  /** The same with its two ends exchanged, whether or not that holds. */
  readonly reverse: string;
}

/** The links of one predicate or function that agree in their other arguments. */
export interface Relation {
  /** Like `(road ?from ?to)` or `(can-cross rover1 ?from ?to)`. */
  readonly title: string;
  readonly links: readonly Link[];
}

/** With more relations than this, a predicate of three or more arguments reads better as a table. */
const MOST_RELATIONS = 6;

/** The atoms or terms of one signature as relations, where they can be seen so. */
export function relationsOf(
  { name, parameters }: Signature,
  texts: readonly string[],
): Relation[] | undefined {
  const ends = endsOf(parameters);
  if (!ends) return undefined;
  const [from, to] = ends;
  const withEnds = (text: string, first: string, second: string): string =>
    spell(name, argumentsOf(text).with(from, first).with(to, second));
  const groups = groupBy(texts, (text) => withEnds(text, parameters[from].name, parameters[to].name));
  if (groups.size > MOST_RELATIONS) return undefined;
  return [...groups].map(([title, members]) => ({
    title,
    links: members.map((text) => {
      const args = argumentsOf(text);
      return { text, from: args[from], to: args[to], reverse: withEnds(text, args[to], args[from]) };
    }),
  }));
}

/** The links with no reverse, if at least as many pairs are joined both ways: those are likely slips. */
export function oneWayAmongTwoWay(links: readonly Link[]): Link[] {
  const present = new Set(links.map(({ text }) => text));
  const proper = links.filter(({ from, to }) => from !== to);
  const oneWay = proper.filter(({ reverse }) => !present.has(reverse));
  const twoWayPairs = (proper.length - oneWay.length) / 2;
  return twoWayPairs >= oneWay.length ? oneWay : [];
}

/** The places of the two arguments that a link joins: the only two, or the only two of one type. */
function endsOf(parameters: Signature['parameters']): [number, number] | undefined {
  if (parameters.length === 2) return [0, 1];
  const alike = [...groupBy([...parameters.keys()], (at) => parameters[at].types.join()).values()];
  const [pair, ...others] = alike.filter(({ length }) => length > 1);
  return pair?.length === 2 && others.length === 0 ? [pair[0], pair[1]] : undefined;
}
