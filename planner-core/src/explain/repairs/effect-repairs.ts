// Repairs that give an action an effect that it lacks.
import { append } from '../../collections/multimap';
import { listsAround } from '../../invariants/warnings/edits';
import { separatorLike } from '../../model/insertions';
import { type Atom, conjunctsOf, isVariable, type Term } from '../../model/task';
import type { Edit, Fix } from '../../syntax/diagnostic';
import type { Source } from '../../syntax/source';
import { headOf, textOf as wordOf } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import type { Need, Needs } from '../causes/needs';
import type { Pattern } from '../causes/producers';
import type { Reach } from '../reachability/reach';
import { plainEffectsOf, type Schema } from '../reachability/schemas';
import { type Fact, textOf } from './regularities';
import type { Repair } from './repair';

/** A domain with more actions than this was not written by hand. */
const MAX_ACTIONS = 60;
const MAX_ATOMS_FOR_AN_ACTION = 42;
const MAX_PATTERNS = 20;
/** Two names that start with so many of the same letters, like `deliver` and `delivered`, are taken to be related. */
const LETTERS_IN_STEM = 4;

/** Some action can always be given an effect that reaches a goal, so the domain must show a sign of the loss too. */
export function effectRepairs(needs: Needs, lacking: readonly Need[], goals: ReadonlySet<Need>): Repair[] {
  const { reach, evidence, producers } = needs;
  const byPredicate = new Map<string, Pattern[]>();
  for (const { part, pattern } of lacking)
    if (pattern && part.wanted) append(byPredicate, pattern.predicate, pattern);
  const inGoal = new Set([...goals].map(({ pattern }) => pattern?.predicate));
  return [...byPredicate].flatMap(([predicate, patterns]) => {
    const isAdded = producers.get(predicate)?.some(({ value }) => value);
    const isNeverGiven = evidence.isNeverGiven(predicate);
    // A goal, or something that actions delete and `:init` never has, is meant to come true by some action.
    const isMeantToBeAdded =
      !isAdded && (inGoal.has(predicate) || (isNeverGiven && producers.has(predicate)));
    const isTable = reach.index.isStatic(predicate) && !isNeverGiven && !isMeantToBeAdded;
    if (isTable || reach.index.rules.has(predicate)) return [];
    return reach.schemas.slice(0, MAX_ACTIONS).flatMap((schema) =>
      argumentsFor(needs, schema, predicate, patterns).flatMap((terms) => {
        const odds = oddsOfEffect(needs, schema, { predicate, terms }, isMeantToBeAdded);
        return odds === undefined ? [] : [additionTo(needs, schema, { predicate, terms }, odds)];
      }),
    );
  });
}

/** Each sign doubles the odds. There are none without a sign, or if the action already names the atom. */
function oddsOfEffect(
  needs: Needs,
  schema: Schema,
  atom: Fact,
  isMeantToBeAdded: boolean,
): number | undefined {
  const { predicate, terms } = atom;
  const [adds, deletes] = [atomsOf(schema, 'add'), atomsOf(schema, 'delete')];
  const needed = conjunctsOf(schema.precondition).filter((one) => one.kind === 'atom');
  if ([...adds, ...deletes, ...needed].some((one) => textOf(one) === textOf(atom))) return undefined;
  const isIn = (atoms: readonly Atom[], term: Term): boolean => atoms.some((one) => one.terms.includes(term));
  const isIdle = (term: Term): boolean => !isIn(adds, term) && !isIn(deletes, term);
  // `drive` deletes `(at ?t ?from)`, and no effect has `?to`.
  const isHalfAMove = ({ predicate: other, terms: from }: Atom): boolean =>
    other === predicate && terms.filter((term, i) => term !== from[i]).length === 1 && terms.some(isIdle);
  // `load` deletes `(at ?p ?town)` and adds nothing of `?p`, while `unload` trades `(in ?p ?van)` for it.
  const isHalfATrade = (deleted: Atom): boolean =>
    deleted.terms.some((term) => terms.includes(term) && !isIn(adds, term)) &&
    needs.reach.schemas
      .slice(0, MAX_ACTIONS)
      .some(
        (other) =>
          other !== schema &&
          atomsOf(other, 'delete').some((one) => one.predicate === predicate) &&
          atomsOf(other, 'add').some((one) => one.predicate === deleted.predicate),
      );
  const signs = [
    isMeantToBeAdded,
    needs.missingEffects.isBarren(schema),
    deletes.some(isHalfAMove),
    deletes.some(isHalfATrade),
    isMeantToBeAdded && schema.name.slice(0, LETTERS_IN_STEM) === predicate.slice(0, LETTERS_IN_STEM),
  ].filter(Boolean).length;
  return signs === 0 ? undefined : signs - 1;
}

function additionTo({ reach, missingEffects }: Needs, schema: Schema, atom: Fact, odds: number): Repair {
  const { source } = reach.task.domain;
  const { name, start, end } = schema;
  const literal = schema.durative ? `(at end ${textOf(atom)})` : textOf(atom);
  const question = `${missingEffects.isBarren(schema) ? `${quote(name)} adds nothing: should it` : `Should ${quote(name)}`} add ${quote(textOf(atom))}?`;
  return {
    odds,
    supplies: ({ part, pattern }) =>
      part.wanted && pattern?.predicate === atom.predicate && canGive(reach, schema, atom.terms, pattern),
    fix: () => withEffect(source, schema, literal),
    remark: {
      text: question,
      related: { file: source.file, start, end, message: `${quote(name)} may lack an effect.` },
    },
  };
}

/** Whether the parameters' types, and the static facts that the action asks of them, allow the pattern's objects. */
function canGive(
  reach: Reach,
  { parameters, precondition }: Schema,
  variables: readonly Term[],
  { terms }: Pattern,
): boolean {
  const { index } = reach;
  const statics = conjunctsOf(precondition).flatMap((one) =>
    one.kind === 'atom' && index.isStatic(one.predicate) ? [one] : [],
  );
  const allows = (variable: Term, object: string): boolean =>
    index.objectsOf(parameters.find(({ name }) => name === variable)?.types ?? []).has(object) &&
    statics.every(
      (atom) =>
        !atom.terms.includes(variable) ||
        reach.atomsWith(atom.predicate, atom.terms.indexOf(variable), object).length > 0,
    );
  return variables.every((variable, place) => isVariable(terms[place]) || allows(variable, terms[place]));
}

/** The lists of distinct parameters with which the action would give an atom that fits one of the patterns. */
function argumentsFor(
  { reach }: Needs,
  schema: Schema,
  predicate: string,
  patterns: readonly Pattern[],
): Term[][] {
  const { index, task } = reach;
  let lists: Term[][] = [[]];
  for (const declared of task.domain.predicates.get(predicate)?.parameters ?? []) {
    const allowed = index.objectsOf(declared.types);
    const fitting = schema.parameters.filter(({ types }) =>
      [...index.objectsOf(types)].every((one) => allowed.has(one)),
    );
    lists = lists
      .flatMap((list) => fitting.flatMap(({ name }) => (list.includes(name) ? [] : [[...list, name]])))
      .slice(0, MAX_ATOMS_FOR_AN_ACTION);
  }
  const some = patterns.slice(0, MAX_PATTERNS);
  return lists.filter((list) => some.some((pattern) => canGive(reach, schema, list, pattern)));
}

function atomsOf({ effect }: Schema, kind: 'add' | 'delete'): Atom[] {
  return plainEffectsOf(effect).flatMap((one) => ('atom' in one && one.kind === kind ? [one.atom] : []));
}

function withEffect(source: Source, schema: Schema, literal: string): Fix | undefined {
  const { items } = listsAround(source, schema).at(-1) ?? { items: [] };
  const keyword = items.findIndex((item) => wordOf(item) === ':effect');
  const effect = keyword < 0 ? undefined : items.at(keyword + 1);
  const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const last = (effect?.kind === 'list' ? effect.items : items).at(-1);
  let edits: Edit[];
  if (!effect) edits = last ? [insertion(last.end, ` :effect ${literal}`)] : [];
  else if (!last) edits = [{ start: effect.start, end: effect.end, text: literal }];
  else if (headOf(effect) === 'and') edits = [insertion(last.end, separatorLike(source, last) + literal)];
  else edits = [insertion(effect.start, '(and '), insertion(effect.end, ` ${literal})`)];
  const title = `Add ${quote(literal)} to the effect of ${quote(schema.name)}`;
  return edits.length > 0 ? { title, file: source.file, edits } : undefined;
}
