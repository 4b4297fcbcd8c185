import { isVariable, spell } from '../model/task';
import { spellType, valuesOf } from '../plan/binding';
import type { Fix, RelatedPlace } from '../syntax/diagnostic';
import { quote } from '../syntax/wording';
import { whyMutex } from './mutex-reason';
import type { Defect, Needs, Way } from './needs';
import { placeOf, quotePart, spellPart, type Part } from './part';
import { isAction } from './producers';
import { rootCause } from './root-cause';
import type { Link, Trace } from './trace';

/** A trace in words. */
export interface Telling {
  /** Follows a colon, and ends in a full stop or a question mark. */
  readonly text: string;
  readonly related: readonly RelatedPlace[];
  readonly fixes: readonly Fix[];
}

/** A longer chain is told by its two ends, and the related places give the rest. */
const MAX_LINKS_TOLD = 3;
const MAX_LINKS_RELATED = 12;

/** Tells why the first link's goal or action is out of reach. The sentence before has named it. */
export function tellTrace(needs: Needs, { links, circle }: Trace, subject: string): Telling {
  const last = links[links.length - 1];
  const cause = last.miss && rootCause(needs, last.miss.need, circle);
  const startsWithSubject = links[0].miss !== undefined && spellPart(links[0].miss.part) === subject;
  const first = startsWithSubject ? 1 : 0;
  const clauseAt = (i: number, pronoun = i === first ? 'it' : 'that'): string =>
    clauseOf(needs, links[i], links[i - 1], pronoun, i === 0 || links[i] === last);
  const places = Array.from(links.keys()).slice(first);
  const chain =
    places.length <= MAX_LINKS_TOLD
      ? places.map((i) => clauseAt(i)).join('; ')
      : `${clauseAt(first)}; further back, ${clauseAt(links.length - 1, atomIn(links[links.length - 2]))}`;
  const opening = places.length === 0 ? cause?.statement : cause ? `${chain}, ${cause.clause}` : chain;

  const half = MAX_LINKS_RELATED / 2;
  const shown =
    places.length <= MAX_LINKS_RELATED ? places : [...places.slice(0, half), ...places.slice(-half)];
  const { advice } = cause ?? {};
  return {
    text: [`${opening}.`, advice?.text].filter(Boolean).join(' '),
    related: [
      ...shown.flatMap((i) => placesOf(needs, links[i].way, links[i].miss?.part)),
      ...initPlace(needs, last),
      ...(circle ?? []).slice(0, half).flatMap(({ way, miss }) => placesOf(needs, way, miss?.part)),
      ...(advice?.related ? [advice.related] : []),
      ...(startsWithSubject ? otherWays(needs, links) : []),
    ],
    // Putting the goal itself into `:init` would silence the warning and mend nothing.
    fixes: advice?.fix && (advice.related ?? (places.length > 0 && isOnlyGuess(links))) ? [advice.fix] : [],
  };
}

/** The ground action of a way, or its rule. */
export function spellWay({ source, binding }: Way): string | undefined {
  if (!source || !isAction(source)) return undefined;
  const variables = source.parameters.map(({ name }) => name);
  return spell(source.name, valuesOf(variables, binding));
}

/** What a way with no misses lacks, to follow its name. */
export function tellDefect({ reach }: Needs, defect: Defect): string {
  if (defect.kind === 'no-cost') return `needs a cost, and ${quote(defect.term)} has no value in \`:init\``;
  if (defect.kind === 'empty-type') {
    const { variable } = defect;
    return `needs an object of type ${quote(spellType(variable))} for ${quote(variable.name)}, and the problem has none`;
  }
  const [a, b] = defect.pair;
  const [p, q] = [reach.factOf(a), reach.factOf(b)];
  const reason = p === undefined || q === undefined ? undefined : whyMutex(reach.achievers, p, q);
  const pair = `needs both ${quotePart(a)} and ${quotePart(b)}, which can never hold together`;
  return reason ? `${pair}: ${reason.text}` : pair;
}

/** `pronoun` stands for what the link before it misses. */
function clauseOf(
  needs: Needs,
  { way, miss }: Link,
  before: Link | undefined,
  pronoun: string,
  mayGeneralise: boolean,
): string {
  const { source, defect } = way;
  const general = miss && mayGeneralise ? generalised(needs, way, miss.part) : undefined;
  const isGeneral = general !== undefined || defect?.kind === 'empty-type';
  const lack = miss ? `needs ${quotePart(general ?? miss.part)}` : defect && tellDefect(needs, defect);
  const need = before?.miss?.need;
  if (!need)
    return source && !isGeneral
      ? `the nearest instance, ${quote(spellWay(way) ?? '')}, ${lack}`
      : `it ${lack}`;
  if (!source) return `the nearest way to meet ${pronoun} ${lack}`;
  const isOnlySource = need.producers.every((producer) => producer.source === source);
  if (!isAction(source)) {
    if (!need.part.wanted) return `keeping the rule for ${quote(source.predicate)} from applying ${lack}`;
    return `${isOnlySource ? 'the' : 'a'} rule for ${quote(source.predicate)} would give ${pronoun} but ${lack}`;
  }
  const action = quote(isGeneral ? source.name : (spellWay(way) ?? ''));
  if (isGeneral && isOnlySource && pronoun === 'it') return `${action} ${lack}`;
  return `${action} would ${need.part.wanted ? 'add' : 'achieve'} ${pronoun} but ${lack}`;
}

/** The miss with only the values that the need forces, if no choice of the others brings it in reach. */
function generalised({ reach }: Needs, { scope }: Way, miss: Part): Part | undefined {
  const { condition, wanted } = miss;
  const general = { ...miss, binding: scope.binding };
  if (spellPart(general) === spellPart(miss)) return miss;
  if (condition.kind !== 'atom' || !wanted) return undefined;
  const terms = valuesOf(condition.terms, scope.binding);
  // Instances of a `forall` have variables that the scope does not know.
  if (terms.some((term) => isVariable(term) && !scope.ranges.has(term))) return undefined;
  const matches = reach.matches(
    condition.predicate,
    terms,
    (variable) => scope.ranges.get(variable) ?? new Set(),
  );
  return matches.length === 0 ? general : undefined;
}

function atomIn({ miss }: Link): string {
  return miss ? quotePart(miss.part) : 'that';
}

/** Whether every equally good instance of the last link's action misses the same thing. */
function isOnlyGuess(links: readonly Link[]): boolean {
  const { way, miss } = links[links.length - 1];
  return (links.at(-2)?.miss?.need.ways ?? []).every(
    ({ source, doubt, misses }) =>
      source !== way.source ||
      doubt > way.doubt ||
      misses.length > way.misses.length ||
      misses.some(
        ({ need }) => need === miss?.need || need.pattern?.predicate !== miss?.need.pattern?.predicate,
      ),
  );
}

function placesOf(needs: Needs, way: Way, miss: Part | undefined): RelatedPlace[] {
  const { source, defect } = way;
  const action = spellWay(way);
  const actor = action ? quote(action) : source ? 'This rule' : 'This condition';
  const parts = miss ? [miss] : defect?.kind === 'mutex' ? defect.pair : [];
  const span = defect?.kind === 'no-cost' ? defect.cost : source;
  if (parts.length > 0 || !defect || !span) {
    return parts.map((part) => ({ ...placeOf(part), message: `${actor} needs ${quotePart(part)}.` }));
  }
  const { file } = needs.reach.task.domain.source;
  return [{ file, start: span.start, end: span.end, message: `${actor} ${tellDefect(needs, defect)}.` }];
}

function initPlace({ reach }: Needs, { miss }: Link): RelatedPlace[] {
  const pattern = miss?.need.pattern;
  if (!pattern || reach.index.rules.has(pattern.predicate)) return [];
  const { source, initKeyword } = reach.task.problem;
  const fact = spell(pattern.predicate, pattern.terms);
  const listed = miss.part.wanted
    ? undefined
    : reach.index.initOf(pattern.predicate).find(({ predicate, terms }) => spell(predicate, terms) === fact);
  const { start, end } = listed ?? initKeyword;
  return [{ file: source.file, start, end, message: `${quote(fact)} is ${listed ? 'here' : 'not here'}.` }];
}

/** For each other action that would add the goal, what stops it. */
function otherWays(needs: Needs, links: readonly Link[]): RelatedPlace[] {
  const told = new Set([undefined, links.at(1)?.way.source]);
  const ways = (links[0].miss?.need.ways ?? []).filter(({ source }) => !told.has(source) && told.add(source));
  return ways
    .slice(0, MAX_LINKS_TOLD)
    .flatMap((way) => placesOf(needs, way, way.misses.at(0)?.part).slice(0, 1))
    .map((place) => ({ ...place, message: `Another way is blocked too. ${place.message}` }));
}
