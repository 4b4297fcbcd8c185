// Repairs to the facts of `:init`: one more, one less, or one with its arguments the other way round.
import { addFact, listsAround, removeFact } from '../../invariants/warnings/edits';
import { separatorLike } from '../../model/insertions';
import { type Atom, conjunctsOf, isVariable, type Parameter, spell, type Term } from '../../model/task';
import type { Edit, Fix } from '../../syntax/diagnostic';
import { quote } from '../../syntax/wording';
import type { Need, Needs } from '../causes/needs';
import type { Pattern } from '../causes/producers';
import type { Reach } from '../reachability/reach';
import { exchangesOf, type Fact, textOf } from './regularities';
import type { Repair } from './repair';

const MAX_FACTS_FOR_A_NEED = 32;
const MAX_GAPS_FOR_A_PREDICATE = 16;

/** For the needs that a goal leads back to. Facts that the patterns of `:init` call for are candidates too. */
export function initRepairs(needs: Needs, lacking: readonly Need[], goals: ReadonlySet<Need>): Repair[] {
  const { task, index } = needs.reach;
  // Putting a goal itself into `:init` would silence the warning and mend nothing.
  const seen = new Set([
    ...[...goals].flatMap(({ pattern }) => (pattern ? factsFitting(needs, pattern).map(textOf) : [])),
    ...conjunctsOf(task.problem.goal).flatMap((goal) => (goal.kind === 'atom' ? [textOf(goal)] : [])),
  ]);
  const wanted = lacking.filter((need) => !goals.has(need));
  const facts = [
    ...wanted.flatMap(({ part, pattern }) => (pattern && part.wanted ? factsFitting(needs, pattern) : [])),
    ...[...task.domain.predicates.keys()].flatMap((predicate) => gapsOf(needs, predicate)),
  ].filter((fact) => {
    const text = textOf(fact);
    return !index.rules.has(fact.predicate) && !index.init.has(text) && !seen.has(text) && seen.add(text);
  });
  return [
    ...facts.flatMap((fact) => repairsGiving(needs, fact)),
    ...wanted.flatMap((need) => removalFor(needs, need) ?? []),
  ].filter(({ odds }) => odds > -Infinity);
}

/** The likeliest ways to give the pattern's variables objects. */
export function factsFitting(
  needs: Needs,
  { predicate, terms, rangeOf }: Pattern,
  most = MAX_FACTS_FOR_A_NEED,
): Fact[] {
  const { regularities } = needs.evidence;
  const variables = [...new Set(terms.filter(isVariable))];
  const each = Math.max(1, Math.floor(most ** (1 / variables.length)));
  let fillings: (readonly Term[])[] = [terms];
  for (const variable of variables) {
    const place = terms.indexOf(variable);
    const objects = Array.from(rangeOf(variable), (object) => ({
      object,
      odds: regularities.forObject(predicate, place, object),
    }))
      .sort((a, b) => b.odds - a.odds)
      .slice(0, each);
    needs.reach.work += rangeOf(variable).size;
    fillings = fillings.flatMap((some) =>
      objects.map(({ object }) => some.map((term) => (term === variable ? object : term))),
    );
  }
  return fillings.map((filled) => ({ predicate, terms: filled }));
}

/** The pattern with the variables `?0`, `?1` and so on, which all of a predicate's atoms or a function's terms fit. */
export function anyOf({ index }: Reach, predicate: string, parameters: readonly Parameter[]): Pattern {
  const terms = parameters.map((_, place) => `?${place}`);
  return {
    predicate,
    terms,
    rangeOf: (variable) => index.objectsOf(parameters[terms.indexOf(variable)].types),
  };
}

/** A missing fact may stop nothing by itself, as when a road back is missing, and then no need leads to it. */
function gapsOf(needs: Needs, predicate: string): Fact[] {
  const { reach, evidence } = needs;
  const parameters = reach.task.domain.predicates.get(predicate)?.parameters ?? [];
  const { terms, rangeOf } = anyOf(reach, predicate, parameters);
  const { regularities } = evidence;
  const called = [...evidence.lackedByInvariants(predicate), ...regularities.lackedByPairs(predicate)];
  const patterns = [{ predicate, terms }, ...called.slice(0, MAX_GAPS_FOR_A_PREDICATE)];
  return [
    ...regularities.lackedByCompanions(predicate),
    ...patterns.flatMap((one) => factsFitting(needs, { ...one, rangeOf })),
  ]
    .filter((fact) => reach.index.fits(parameters, fact.terms) && evidence.forAdding(fact) > 0)
    .sort((a, b) => evidence.forAdding(b) - evidence.forAdding(a))
    .slice(0, MAX_GAPS_FOR_A_PREDICATE);
}

function repairsGiving(needs: Needs, fact: Fact): Repair[] {
  const { reach, evidence } = needs;
  const { predicate, terms } = fact;
  const supplies = ({ part, pattern }: Need): boolean =>
    part.wanted && !!pattern && textOf(pattern) === textOf(fact);
  const addition = {
    odds: evidence.forAdding(fact),
    fact,
    supplies,
    fix: () => additionOf(needs, [textOf(fact)]),
  };
  const order = exchangesOf([...terms.keys()]).find((places) =>
    reach.index.init.has(
      spell(
        predicate,
        places.map((place) => terms[place]),
      ),
    ),
  );
  const written = order && atomOf(needs, { predicate, terms: order.map((place) => terms[place]) });
  if (!written) return [addition];

  const [from, to] = [quote(textOf(written)), quote(textOf(fact))];
  const { file } = reach.task.problem.source;
  const related = { file, start: written.start, end: written.end, message: `${from} is here.` };
  const swapped = (atom: Atom): Edit => ({
    start: atom.start,
    end: atom.end,
    text: spell(
      predicate,
      order.map((place) => atom.terms[place]),
    ),
  });
  const swap = {
    odds: evidence.forSwapping(written, fact),
    fact,
    supplies,
    fix: () => ({ title: `Change ${from} to ${to}`, file, edits: [swapped(written)] }),
    remark: { text: `\`:init\` has ${from}: are the arguments swapped?`, related },
  };
  const kindsOf = (objects: readonly Term[]): string =>
    objects.map((object) => evidence.regularities.kindOf(object, predicate)).join();
  if (kindsOf(terms) === kindsOf(written.terms)) {
    const text = `\`:init\` has ${from}, but a fact does not hold the other way round by itself.`;
    return [{ ...addition, remark: { text, related } }, swap];
  }
  // Where a key and a door have changed places, nobody means to have both facts. All such facts may be the wrong way round.
  const alike = reach.index
    .initOf(predicate)
    .filter((atom) => kindsOf(atom.terms) === kindsOf(written.terms));
  if (alike.length === 1) return [swap];
  const title = `Swap the arguments of ${from} and ${alike.length - 1} more like it`;
  return [
    swap,
    { ...swap, odds: Math.max(0, swap.odds), fix: () => ({ title, file, edits: alike.map(swapped) }) },
  ];
}

function removalFor(needs: Needs, need: Need): Repair | undefined {
  const atom = need.pattern && !need.part.wanted ? atomOf(needs, need.pattern) : undefined;
  if (!atom) return undefined;
  return {
    odds: needs.evidence.regularities.forRemoving(atom),
    supplies: ({ part, pattern }) => !part.wanted && !!pattern && textOf(pattern) === textOf(atom),
    fix: () => removeFact(needs.reach.task.problem.source, atom),
  };
}

/** Adds facts, or values, to `:init`. */
export function additionOf({ reach }: Needs, texts: readonly string[]): Fix | undefined {
  const { source, initKeyword, goalKeyword } = reach.task.problem;
  const named =
    texts.length > 2 ? `${quote(texts[0])} and ${texts.length - 1} more` : texts.map(quote).join(' and ');
  const title = `Add ${named} to \`:init\``;
  const fix = addFact(source, initKeyword, texts.join(' ')).at(0);
  if (fix) return { ...fix, title };
  const goal = listsAround(source, goalKeyword).at(1);
  const text = goal && `(:init ${texts.join(' ')})${separatorLike(source, goal)}`;
  return goal && text
    ? { title, file: source.file, edits: [{ start: goal.start, end: goal.start, text }] }
    : undefined;
}

function atomOf({ reach }: Needs, { predicate, terms }: Fact): Atom | undefined {
  return reach.index.initOf(predicate).find((atom) => atom.terms.every((term, i) => term === terms[i]));
}
