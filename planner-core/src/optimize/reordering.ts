import { append } from '../collections/multimap';
import type { Random } from '../collections/random';
import type { GroundTask } from '../ground/ground-task';
import { isAdditive, type Numbers, variablesReadBy } from '../ground/numbers/numbers';

/**
 * Another order of a plan's operators, in which those that work on one thing are close together. Each operator comes
 * right after those that it has to wait for, and the last ones are taken in a random order.
 *
 * It looks only at what operators do for certain. With conditional effects or derived facts the new order
 * may be no plan, so the caller must check.
 */
export function regroup(plan: readonly number[], task: GroundTask, random: Random): number[] {
  const forNumbers = task.numbers && numericOrderingsOf(plan, task, task.numbers);
  const waitsFor = orderingsOf(plan, task).map((earlier, position) =>
    earlier.concat(forNumbers?.[position] ?? []),
  );
  const isPlaced = new Uint8Array(plan.length);
  const isWaitedFor = new Set(waitsFor.flat());
  const order: number[] = [];
  // `~position` on the stack stands for an operator whose predecessors have been placed.
  const stack = shuffled(
    [...plan.keys()].filter((position) => !isWaitedFor.has(position)),
    random,
  );
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if (top < 0) order.push(plan[~top]);
    else if (isPlaced[top] === 0) {
      isPlaced[top] = 1;
      stack.push(~top);
      for (const earlier of shuffled(waitsFor[top], random)) stack.push(earlier);
    }
  }
  return order;
}

/** For each position, the earlier ones that last wrote a fact which it touches, or that read a fact which it deletes. */
function orderingsOf(plan: readonly number[], { preconditions, adds, deletes }: GroundTask): number[][] {
  const lastWriters = new Map<number, number>();
  const readers = new Map<number, number[]>();
  return plan.map((operator, position) => {
    const [needed, deleted] = [preconditions.of(operator), deletes.of(operator)];
    const written = [...adds.of(operator), ...deleted];
    const earlier = new Set([
      ...[...needed, ...written].flatMap((fact) => lastWriters.get(fact) ?? []),
      ...deleted.flatMap((fact) => readers.get(fact) ?? []),
    ]);
    for (const fact of needed) append(readers, fact, position);
    for (const fact of deleted) readers.delete(fact);
    for (const fact of written) lastWriters.set(fact, position);
    return [...earlier];
  });
}

/** Of the uses of one variable, only the readers in a row, or the increases in a row, may change their order. */
function numericOrderingsOf(plan: readonly number[], task: GroundTask, numbers: Numbers): number[][] {
  const readBy = variablesReadBy(task);
  /** For each variable, its latest uses, which are all of one kind, and the uses before those. */
  const rows = new Map<
    number,
    { use: 'reads' | 'increases' | 'other'; latest: number[]; before: number[] }
  >();
  return plan.map((operator, position) => {
    const updates = numbers.ofOperators[operator];
    const read = readBy(operator);
    return [...new Set([...read, ...updates.map(({ variable }) => variable)])].flatMap((variable) => {
      const update = updates.find((each) => each.variable === variable);
      const use = !update ? 'reads' : isAdditive(update) && !read.includes(variable) ? 'increases' : 'other';
      let row = rows.get(variable);
      if (row?.use !== use || use === 'other')
        rows.set(variable, (row = { use, latest: [], before: row?.latest ?? [] }));
      row.latest.push(position);
      return row.before;
    });
  });
}

export function shuffled(items: readonly number[], random: Random): number[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}
