// The warnings on models that are valid but wrong: how often they name a planted mistake, and how often they cry wolf.
import type { Random } from '../../../planner-core/src/collections/random';
import { reviewModel } from '../../../planner-core/src/invariants/review';
import { type Change, type Schema, Schemas } from '../../../planner-core/src/invariants/schemas';
import { loadTask } from '../../../planner-core/src/model/load';
import { spell } from '../../../planner-core/src/model/task';
import { table } from '../markdown';
import { type BenchTask, familyOf, sourcesOf } from '../tasks';

/** Larger domains come already ground. */
const MOST_CHARACTERS = 40_000;
const PLANTED_PER_DOMAIN = 3;

const textOf = ({ atom }: Change) => spell(atom.predicate, atom.terms);
const isNeeded = (deleted: Change) =>
  deleted.needs.some(({ atom }) => spell(atom.predicate, atom.terms) === textOf(deleted));
const isPutBack = ({ adds }: Schema, deleted: Change) => adds.some((add) => textOf(add) === textOf(deleted));
const isMove = ({ adds }: Schema, deleted: Change) =>
  adds.some(({ predicate }) => predicate === deleted.predicate);

/** Drops one delete of a precondition at a time, in the first task of each domain. */
export function droppedDeletes(
  tasks: readonly BenchTask[],
  random: Random,
  onMiss?: (miss: string) => void,
): string {
  const rows = [
    { name: 'A move: the action adds the same predicate', isMove: true, planted: 0, named: 0, alone: 0 },
    { name: 'Any other delete of a precondition', isMove: false, planted: 0, named: 0, alone: 0 },
  ];
  const seen = new Set<string>();
  for (const task of tasks) {
    const { domain, problem } = sourcesOf(task);
    if (domain.text.length > MOST_CHARACTERS || seen.has(familyOf(task))) continue;
    const sound = loadTask(domain, problem);
    if (sound.status !== 'ok' || sound.task.unsupported.length > 0) continue;
    seen.add(familyOf(task));
    const before = reviewModel(sound.task).diagnostics.map(({ message }) => message);
    const deletes = new Schemas(sound.task).all.flatMap((schema) =>
      schema.deletes
        .filter((one) => isNeeded(one) && !isPutBack(schema, one))
        .map((deleted) => ({ schema, deleted })),
    );
    for (const row of rows) {
      const choices = deletes.filter(({ schema, deleted }) => isMove(schema, deleted) === row.isMove);
      for (let i = 0; i < PLANTED_PER_DOMAIN && choices.length > 0; i++) {
        const [{ schema, deleted }] = choices.splice(random.below(choices.length), 1);
        const { text } = domain;
        const [from, to] = [
          text.lastIndexOf('(', deleted.atom.start - 1),
          text.indexOf(')', deleted.atom.end) + 1,
        ];
        const damaged = loadTask(
          { ...domain, text: `${text.slice(0, from)}(and)${text.slice(to)}` },
          problem,
        );
        if (damaged.status !== 'ok')
          throw new Error(`${task.name} with a delete dropped: ${damaged.message}`);
        const messages = reviewModel(damaged.task)
          .diagnostics.map(({ message }) => message)
          .filter((message) => !before.includes(message));
        const isNamed = messages.some(
          (message) =>
            message.startsWith(`\`${schema.action.name}\``) && message.includes(`(not ${textOf(deleted)})`),
        );
        row.planted++;
        if (isNamed) row.named++;
        if (isNamed && messages.length === 1) row.alone++;
        else
          onMiss?.(
            `${task.name}: ${row.isMove ? 'move' : 'other'} ${schema.action.name} ${textOf(deleted)} ${messages.join(' ')}`,
          );
      }
    }
  }
  const share = (count: number, of: number) => `${count} (${Math.round((100 * count) / Math.max(1, of))}%)`;
  return [
    '## A dropped delete',
    `Up to ${PLANTED_PER_DOMAIN} deletes of each kind are dropped, one at a time, in one task of each of ${seen.size} domains. The mistake is named if a warning gives the action and the very \`(not …)\` that was dropped.`,
    table(
      ['Dropped', 'Planted', 'Named', 'Named, with no other new warning'],
      rows.map(({ name, planted, named, alone }) => [
        name,
        planted,
        share(named, planted),
        share(alone, planted),
      ]),
    ),
  ].join('\n\n');
}

/** Lists every guess on tasks in which nothing was planted. */
export function warningsOnSoundTasks(tasks: readonly BenchTask[]): string {
  const rows = tasks.flatMap((task) => {
    const { domain, problem } = sourcesOf(task);
    const loaded = loadTask(domain, problem);
    const guesses = loaded.status === 'ok' ? reviewModel(loaded.task).diagnostics : [];
    return guesses.length === 0
      ? []
      : [
          [
            task.name,
            guesses.map(({ code, message }) => `\`${code}\`: ${message.split('. ')[0]}.`).join(' '),
          ],
        ];
  });
  return [
    '## Nothing planted',
    `${rows.length} of ${tasks.length} tasks get a warning that is guessed from their invariants.`,
    ...(rows.length > 0 ? [table(['Task', 'Warning'], rows)] : []),
  ].join('\n\n');
}
