import type { Budget } from '../budget';
import { IdLists, IdListsBuilder } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { TupleTable } from '../collections/tuple-table';
import type { Relaxation } from './relaxation';

/** A prefix gets a fact of its own if at least so many rules share it. */
const MIN_SHARERS = 4;
/** With shorter rules than this the time goes on their effects, and there is little to gain. */
const MIN_MEAN_NEEDS = 4;

const known = new WeakMap<Relaxation, Relaxation>();

/**
 * The same relaxation with shorter rules, which is quicker to explore. The instances of one action mostly differ in a
 * need or two: if a hundred rules need `a`, `b`, `c` and one fact more, a new axiom derives `abc` from the three, and
 * each rule needs that and its own fact. Every fact keeps its additive cost.
 */
export function factored(relaxation: Relaxation, budget: Budget): Relaxation {
  if (relaxation.needs.ids.length < MIN_MEAN_NEEDS * relaxation.needs.count) return relaxation;
  const shorter = known.get(relaxation) ?? factor(relaxation, budget);
  known.set(relaxation, shorter);
  return shorter;
}

function factor(relaxation: Relaxation, budget: Budget): Relaxation {
  const { starts, count: ruleCount } = relaxation.needs;
  const { facts, prefixes, sharers } = prefixTree(relaxation, budget);
  const factOfPrefix = new Int32Array(sharers.length).fill(-1);
  const rules = new IdListsBuilder();
  const axioms = new IdListsBuilder();
  for (let rule = 0; rule < ruleCount; rule++) {
    let needs: number[] = [];
    for (let i = starts[rule]; i < starts[rule + 1]; i++) {
      const prefix = prefixes[i];
      needs.push(facts[i]);
      const allGoOn = i + 1 < starts[rule + 1] && sharers[prefixes[i + 1]] === sharers[prefix];
      if (needs.length < 2 || sharers[prefix] < MIN_SHARERS || allGoOn) continue;
      if (factOfPrefix[prefix] < 0) {
        factOfPrefix[prefix] = relaxation.factCount + axioms.count;
        axioms.addList(needs);
      }
      needs = [factOfPrefix[prefix]];
    }
    rules.addList(needs);
  }
  const factCount = relaxation.factCount + axioms.count;
  const needs = IdLists.concat([rules.build(), axioms.build()]);
  const heads = IdLists.from(Array.from({ length: axioms.count }, (_, i) => [relaxation.factCount + i]));
  const adds = IdLists.concat([relaxation.adds, heads]);
  const gives = relaxation.gives === relaxation.adds ? adds : IdLists.concat([relaxation.gives, heads]);
  return { ...relaxation, factCount, needs, adds, gives, users: needs.invert(factCount) };
}

/**
 * Sorts each rule's needs, the most widely used first. For each position in `needs.ids` it gives the fact that is then
 * there and the number of the prefix that ends there, and for each prefix, how many rules begin with it.
 */
function prefixTree(
  { needs, users, factCount }: Relaxation,
  budget: Budget,
): Record<'facts' | 'prefixes' | 'sharers', Int32Array> {
  const byUse = new Int32Array(factCount)
    .map((_, fact) => fact)
    .sort((p, q) => users.sizeOf(q) - users.sizeOf(p));
  const { starts, ids: facts } = users.invertSome(byUse, needs.count);
  const prefixes = new Int32Array(facts.length);
  const sharers = new IntList();
  // A prefix is a shorter prefix, or -1, and a fact.
  const table = new TupleTable(2);
  const key = new Int32Array(2);
  for (let rule = 0; rule < needs.count; rule++) {
    for (let i = starts[rule]; i < starts[rule + 1]; i++) {
      key[0] = i > starts[rule] ? prefixes[i - 1] : -1;
      key[1] = facts[i];
      prefixes[i] = table.add(key);
      if (prefixes[i] === sharers.length) sharers.push(0);
      sharers.items[prefixes[i]]++;
    }
    budget.spend(20 * needs.sizeOf(rule));
  }
  return { facts, prefixes, sharers: sharers.view() };
}
