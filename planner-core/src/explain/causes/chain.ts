import { isVariable, spell } from '../../model/task';
import { valuesOf } from '../../model/binding';
import type { RelatedPlace } from '../../syntax/diagnostic';
import { quote } from '../../syntax/wording';
import { partsOf as formulasIn } from '../../temporal/snap/formulas';
import type { CheckedRepair } from '../repairs/best-repairs';
import type { Remark } from '../repairs/repair';
import { closingLiteralOf, tellDefect } from './defects';
import type { Needs, Way } from './needs';
import { placeOf, quotePart, spellPart, type Part } from './part';
import { isAction } from './producers';
import { NO_INIT, rootCause } from './root-cause';
import type { Link, Trace } from './trace';

/** A trace in words. */
interface Telling {
  /** Follows a colon, and ends in a full stop or a question mark. */
  readonly text: string;
  readonly related: readonly RelatedPlace[];
  readonly blamesMissingInit: boolean;
}

const MAX_ACTIONS_IN_ROUTE = 6;
const MAX_LINKS_RELATED = 12;
const MAX_OTHER_WAYS = 3;

/**
 * Tells why a goal or an action is out of reach: the root cause, then the actions that lead from there.
 * The related places give each link. `subject` is the goal's text or the action's name. `best` is the repair by which
 * the cause was chosen.
 */
export function tellTrace(
  needs: Needs,
  { links, circle }: Trace,
  subject: string,
  best?: CheckedRepair,
): Telling {
  const last = links[links.length - 1];
  const startsWithSubject = links[0].miss !== undefined && spellPart(links[0].miss.part) === subject;
  const places = Array.from(links.keys()).slice(startsWithSubject ? 1 : 0);
  const repair = last.miss && best?.repair.supplies(last.miss.need) ? best.repair : undefined;
  const cause =
    last.miss && rootCause(needs, last.miss.need, { circle, isGoal: places.length === 0, repair });
  const opening =
    places.length === 0
      ? cause?.statement
      : [tellEnd(needs, links, places[0]), cause?.clause].filter(Boolean).join(', ');

  const half = MAX_LINKS_RELATED / 2;
  const shown =
    places.length <= MAX_LINKS_RELATED ? places : [...places.slice(0, half), ...places.slice(-half)];
  const advice = best && !repair ? tellRepair(best) : cause?.advice;
  return {
    text: [`${opening}.`, advice?.text, tellRoute(links)].filter(Boolean).join(' '),
    blamesMissingInit: advice === NO_INIT,
    related: [
      ...shown.flatMap((i) => placesOf(needs, links[i].way, links[i].miss?.part)),
      ...initPlace(needs, last),
      ...(circle ?? []).slice(0, half).flatMap(({ way, miss }) => placesOf(needs, way, miss?.part)),
      ...(advice?.related ? [advice.related] : []),
      ...(startsWithSubject ? otherWays(needs, links) : []),
    ],
  };
}

/** For a repair that the chain does not lead to, such as the road back that would end a mutex. */
export function tellRepair({ repair: { remark, fact }, outcome }: CheckedRepair): Remark {
  if (remark) return remark;
  return {
    text: fact
      ? `Does \`:init\` lack ${quote(spell(fact.predicate, fact.terms))}?`
      : `One repair: ${outcome.fix.title}.`,
  };
}

/** The ground action of a way, or its rule. */
export function spellWay({ source, binding }: Way): string | undefined {
  if (!source || !isAction(source)) return undefined;
  const variables = source.parameters.map(({ name }) => name);
  return spell(source.name, valuesOf(variables, binding));
}

/** What the last action or rule of the chain needs. The links before `first` only restate the subject. */
function tellEnd(needs: Needs, links: readonly Link[], first: number): string {
  const lackOf = ({ way, miss }: Link, part = miss?.part): string | undefined =>
    part ? `needs ${quotePart(part)}` : way.defect && tellDefect(needs.reach, way.defect);
  const place = Math.max(
    first,
    links.findLastIndex(({ way }) => way.source),
  );
  const { way, miss } = links[place];
  const general = miss && generalised(needs, way, miss);
  const isGeneral = general !== undefined || way.defect?.kind === 'empty-type';
  const clause = `${actorOf(links, place, first, isGeneral)} ${lackOf(links[place], general)}`;
  if (place === links.length - 1) return clause;
  return `${clause}; the nearest way to meet that ${lackOf(links[links.length - 1])}`;
}

/** The subject of "needs". If `isGeneral`, what is needed is so for every instance that could help. */
function actorOf(links: readonly Link[], place: number, first: number, isGeneral: boolean): string {
  const { way, miss } = links[place];
  const { source } = way;
  const need = links[place - 1]?.miss?.need;
  if (!source) return need ? 'the nearest way to meet it' : 'it';
  if (!isAction(source)) {
    const rule = `${need?.producers.length === 1 ? 'the' : 'a'} rule for ${quote(source.predicate)}`;
    return need?.part.wanted ? rule : `keeping ${rule} from applying`;
  }
  const isWhole = isGeneral || source.parameters.length === 0;
  const action = quote(isWhole ? source.name : (spellWay(way) ?? ''));
  if (!need) return isWhole ? 'it' : `the nearest instance, ${action},`;
  if (isWhole && links[0].way.source === source && links[0].miss?.part.condition === miss?.part.condition)
    return 'it';
  const isInEffect = miss && ![...formulasIn(source.precondition)].includes(miss.part.condition);
  const isOneOfSeveral =
    place === first && !(isWhole && need.producers.every((other) => other.source === source));
  if (!isInEffect && !isOneOfSeveral) return action;
  const verb = need.part.condition.kind === 'compare' ? 'help with' : need.part.wanted ? 'add' : 'achieve';
  const use = `would ${verb} ${place === first ? 'it' : quotePart(need.part)}`;
  // What is said of anything but a missing atom has a "but" of its own.
  return miss?.part.wanted && miss.part.condition.kind !== 'compare'
    ? `${action} ${use} but`
    : `${action}, which ${use},`;
}

/** The actions of the chain in the order in which they would run, where there are several. */
function tellRoute(links: readonly Link[]): string | undefined {
  const names = links
    .flatMap(({ way: { source } }) =>
      source ? [quote(isAction(source) ? source.name : source.predicate)] : [],
    )
    .filter((name, i, all) => name !== all[i - 1])
    .reverse();
  if (names.length < 2) return undefined;
  const half = MAX_ACTIONS_IN_ROUTE / 2;
  const shown =
    names.length <= MAX_ACTIONS_IN_ROUTE ? names : [...names.slice(0, half), '…', ...names.slice(-half)];
  return `The chain is ${shown.join(' → ')}.`;
}

/** The miss with only the values that the need forces, if no choice of the others brings it in reach. */
function generalised(
  { reach }: Needs,
  { scope }: Way,
  { part: miss, need }: NonNullable<Link['miss']>,
): Part | undefined {
  const { condition, wanted } = miss;
  const general = { ...miss, binding: scope.binding };
  if (spellPart(general) === spellPart(miss)) return miss;
  if (condition.kind !== 'atom' || !wanted) return undefined;
  const terms = valuesOf(condition.terms, scope.binding);
  // Of something that moves, the message says which thing is nowhere.
  if (!need.isFixed && terms.length > 1 && isVariable(terms[0])) return undefined;
  // Instances of a `forall` have variables that the scope does not know.
  if (terms.some((term) => isVariable(term) && !scope.ranges.has(term))) return undefined;
  if (terms.some((term) => scope.narrowed?.includes(term))) return undefined;
  const matches = reach.matches(
    condition.predicate,
    terms,
    (variable) => scope.ranges.get(variable) ?? new Set(),
  );
  return matches.length === 0 ? general : undefined;
}

function placesOf(needs: Needs, way: Way, miss: Part | undefined): RelatedPlace[] {
  const { source, defect } = way;
  const action = spellWay(way);
  const actor = action ? quote(action) : source ? 'This rule' : 'This condition';
  const parts = miss ? [miss] : defect?.kind === 'mutex' ? defect.pair : [];
  const span = defect && 'place' in defect ? defect.place : source;
  if (parts.length > 0 || !defect || !span) {
    return parts.map((part) => ({ ...placeOf(part), message: `${actor} needs ${quotePart(part)}.` }));
  }
  const { file } = needs.reach.task.domain.source;
  const deadline = closingLiteralOf(needs.reach, defect);
  return [
    { file, start: span.start, end: span.end, message: `${actor} ${tellDefect(needs.reach, defect)}.` },
    ...(deadline ? [{ ...deadline, message: 'This is the deadline.' }] : []),
  ];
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
    .slice(0, MAX_OTHER_WAYS)
    .flatMap((way) => placesOf(needs, way, way.misses.at(0)?.part).slice(0, 1))
    .map((place) => ({ ...place, message: `Another way is blocked too. ${place.message}` }));
}
