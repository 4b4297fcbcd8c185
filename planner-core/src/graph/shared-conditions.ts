import type { Budget } from '../budget';
import { IdLists, IdListsBuilder } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { append } from '../collections/multimap';
import { FactKind, type GroundTask } from '../ground/ground-task';

/** Sharing pays only for preconditions this long, and for a group with so many facts that so many of them use. */
const LONG_PRECONDITION = 16;
const MIN_GROUP_SIZE = 8;
const MIN_USERS = 4;

/**
 * A `forall` in a precondition gives many operators the same large group of facts: every `(ship ?order)` may need
 * `(packed ?box)` for all boxes. Here one new derived fact stands for each such group, so that the graph looks at the
 * group once in a layer, and not once for each operator. An operator that deletes a fact of the group deletes the new
 * fact too, and so the task's own facts and operators keep their levels.
 *
 * Only for a task whose effects have no conditions, compiled or not.
 */
export function withSharedConditions(task: GroundTask, budget: Budget): GroundTask {
  const groups = sharedGroups(task, budget);
  if (groups.length === 0) return task;
  const { axioms, preconditions, deletes } = task;
  const factCount = task.factCount + groups.length;
  const heads = groups.map((_, group) => task.factCount + group);
  const headOf = new Int32Array(task.factCount).fill(-1);
  groups.forEach((facts, group) => facts.forEach((fact) => (headOf[fact] = heads[group])));
  const init = new Set(task.init);
  const kinds = new Uint8Array(factCount).fill(FactKind.derived);
  kinds.set(task.kinds);
  const stratum = (axioms.strata.at(-1) ?? 0) + 1;
  return {
    ...task,
    factCount,
    kinds,
    opposites: Int32Array.from([...task.opposites, ...heads.map(() => -1)]),
    init: [...task.init, ...heads.filter((_, group) => groups[group].every((fact) => init.has(fact)))],
    preconditions: withHeads(preconditions, headOf, factCount, (list) =>
      isLong(preconditions, list) ? 'instead' : 'none',
    ),
    deletes: withHeads(deletes, headOf, factCount, () => 'beside'),
    axioms: {
      heads: Int32Array.from([...axioms.heads, ...heads]),
      bodies: IdLists.concat([axioms.bodies, IdLists.from(groups)]),
      strata: Int32Array.from([...axioms.strata, ...heads.map(() => stratum)]),
    },
  };
}

function isLong(lists: IdLists, list: number): boolean {
  return lists.sizeOf(list) >= LONG_PRECONDITION;
}

/** Groups of facts that occur in exactly the same long preconditions. */
function sharedGroups({ preconditions, factCount }: GroundTask, budget: Budget): number[][] {
  const { starts, ids } = preconditions;
  const groupOf = new Int32Array(factCount);
  const users = new Int32Array(factCount);
  // Partition refinement. All facts start in group 0. Each precondition splits every group that it touches: the facts
  // that it has move to a new group, the old one's successor. A successor below `firstNew` is an earlier split's.
  const successors = new IntList();
  successors.push(0);
  for (let list = 0; list < preconditions.count; list++) {
    if (!isLong(preconditions, list)) continue;
    const firstNew = successors.length;
    for (let i = starts[list]; i < starts[list + 1]; i++) {
      const group = groupOf[ids[i]];
      if (successors.items[group] < firstNew) {
        successors.push(0);
        successors.items[group] = successors.length - 1;
      }
      groupOf[ids[i]] = successors.items[group];
      users[ids[i]]++;
    }
    budget.spend(preconditions.sizeOf(list));
  }
  const groups = new Map<number, number[]>();
  groupOf.forEach((group, fact) => {
    if (users[fact] >= MIN_USERS) append(groups, group, fact);
  });
  return [...groups.values()].filter((facts) => facts.length >= MIN_GROUP_SIZE);
}

/** Each list with the derived facts that stand for its facts, in place of those facts or beside them. */
function withHeads(
  lists: IdLists,
  headOf: Int32Array,
  factCount: number,
  placeIn: (list: number) => 'instead' | 'beside' | 'none',
): IdLists {
  const { starts, ids } = lists;
  const builder = new IdListsBuilder();
  const added = new Marks(factCount);
  for (let list = 0; list < lists.count; list++) {
    const place = placeIn(list);
    added.clear();
    for (let i = starts[list]; i < starts[list + 1]; i++) {
      const head = place === 'none' ? -1 : headOf[ids[i]];
      if (head < 0 || place === 'beside') builder.add(ids[i]);
      if (head >= 0 && added.addIfNew(head)) builder.add(head);
    }
    builder.close();
  }
  return builder.build();
}
