import { quote } from '../../syntax/wording';
import { type Context, WORK_PER_NAME } from '../context';
import { fits } from '../declarations/types';
import type { Counter } from '../formulas/counters';
import { declareIn } from '../insertions';
import type { DomainModel } from '../model';
import type { Section } from '../sections';
import { type InitialValue, spell } from '../task';
import { diagnosticsBeside } from './borrowed-objects';

/** A quick fix that adds more values than this would bury the problem. */
const MOST_VALUES_ADDED = 200;

/** Warns of each function that is counted up or down from no initial value, and so starts at 0. */
export function reportUnsetCounters(
  context: Context,
  initialValues: readonly InitialValue[],
  init: Section | undefined,
): void {
  const { domain, report, definition } = context;
  if (!domain || domain.counters.length === 0 || !report.isErrorFree) return;
  // A faulty action may be meant to read or assign the function.
  if (diagnosticsBeside(domain, context).some(({ severity }) => severity === 'error')) return;
  const done = new Set(domain.assigned);
  const seen = new Set<string>();
  for (const counter of domain.counters) {
    const { name, action } = counter;
    const key = JSON.stringify([name, counter.terms]);
    if (done.has(name) || seen.has(key) || !domain.functions.has(name)) continue;
    seen.add(key);
    const given = new Set(
      initialValues.filter((one) => one.name === name).map(({ terms }) => spell(name, terms)),
    );
    // A table with gaps, such as the traffic on each road, is likely to have all the entries that can be reached.
    if (given.size > 0 && counter.terms.length > 1) continue;
    const unset = unsetTerms(context, domain, counter, given);
    if (unset.length === 0) continue;
    done.add(name);
    const [subject, it] =
      unset.length === 1
        ? [`${quote(unset[0])} has`, 'it']
        : [`${quote(unset[0])} and others of its kind have`, 'them'];
    const message = `${subject} no value in \`:init\`, but ${quote(action)} counts with ${it}. The count starts at 0 here, but other tools may never run that action.`;
    const values = unset.map((term) => `(= ${term} 0)`);
    const title = `Add ${quote(values[0])}${values.length > 1 ? ` and ${values.length - 1} more` : ''} to \`:init\``;
    const fixes =
      values.length > MOST_VALUES_ADDED ? [] : declareIn(context, ':init', title, values.join(' '));
    report.warning('uninitialised-counter', init?.keyword ?? definition.header ?? definition.form, message, {
      fixes,
    });
  }
}

/** The counter's ground terms that are not among the `given`. It stops once there are too many to add. */
function unsetTerms(
  context: Context,
  domain: DomainModel,
  { name, terms }: Counter,
  given: ReadonlySet<string>,
): string[] {
  const ranges = terms.map((term) => (typeof term === 'string' ? [term] : objectsOf(context, domain, term)));
  const unset: string[] = [];
  function extend(chosen: readonly string[]): void {
    if (chosen.length === ranges.length) {
      if (!given.has(spell(name, chosen))) unset.push(spell(name, chosen));
      return;
    }
    for (const object of ranges[chosen.length]) {
      if (unset.length > MOST_VALUES_ADDED) return;
      extend([...chosen, object]);
    }
  }
  if (ranges.every((range) => range.length > 0)) extend([]);
  return unset;
}

function objectsOf({ objects, budget }: Context, domain: DomainModel, types: readonly string[]): string[] {
  budget?.spend(WORK_PER_NAME * objects.size);
  const all = [...new Map([...domain.constants, ...objects]).values()];
  return all.filter((object) => fits(domain.ancestors, object.types, types)).map(({ name }) => name);
}
