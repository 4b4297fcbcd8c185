// Mistakes that put a goal out of reach: how often the warning names them, and how often its first fix undoes them.
import { Budget, LimitReached } from '../../../planner-core/src/budget';
import type { Random } from '../../../planner-core/src/collections/random';
import { analyse } from '../../../planner-core/src/explain/analysis';
import { Schemas } from '../../../planner-core/src/invariants/schemas';
import { applyFix } from '../../../planner-core/src/model/fixes';
import { loadTask } from '../../../planner-core/src/model/load';
import { conjunctsOf, spell, type Task } from '../../../planner-core/src/model/task';
import type { Fix } from '../../../planner-core/src/syntax/diagnostic';
import type { Source } from '../../../planner-core/src/syntax/source';
import { share, table } from '../markdown';
import { type BenchTask, familyOf, sourcesOf } from '../tasks';

const TASKS_PER_DOMAIN = 2;
/** Most mistakes leave the goals in reach, so several are drawn for each that is wanted. */
const DRAWS_PER_MISTAKE = 3;
/** A task whose graph takes more work than this is left out, since each mistake takes many graphs. */
const MOST_WORK = 6_000_000;

interface Mistake extends Fix {
  /** What the message should name. */
  readonly name: string;
}

const textOf = ({ predicate, terms }) => spell(predicate, terms);

/** Each kind: how many to plant in a task, and all that could be planted. */
const KINDS: Record<string, [number, (task: Task) => Mistake[]]> = {
  'A fact dropped from `:init`': [
    3,
    ({ problem }) => {
      // A goal is never offered as a repair.
      const goals = conjunctsOf(problem.goal).flatMap((goal) => (goal.kind === 'atom' ? [textOf(goal)] : []));
      return problem.init
        .filter((fact) => !goals.includes(textOf(fact)))
        .map((fact) => mistake(problem.source, fact, '', fact.predicate));
    },
  ],
  'A value dropped from `:init`': [
    2,
    ({ problem }) => problem.initialValues.map((value) => mistake(problem.source, value, '', value.name)),
  ],
  "A fact's two arguments swapped": [
    1,
    ({ problem }) =>
      problem.init
        .filter(({ terms }) => terms.length === 2)
        .map((fact) =>
          mistake(problem.source, fact, spell(fact.predicate, fact.terms.toReversed()), fact.predicate),
        ),
  ],
  'An add effect dropped': [
    1,
    (task) =>
      new Schemas(task).all.flatMap(({ adds }) =>
        adds.map(({ atom }) => mistake(task.domain.source, atom, '(and)', atom.predicate)),
      ),
  ],
};

function mistake({ file, text: whole }: Source, { start, end }, text: string, name: string): Mistake {
  return { title: whole.slice(start, end), file, edits: [{ start, end, text }], name };
}

/** There is none if the texts have an error, or if the graph takes more than so much work. */
function analysisOf([domain, problem]: readonly Source[], work = Infinity) {
  const loaded = loadTask(domain, problem);
  if (loaded.status !== 'ok' || loaded.task.unsupported.length > 0) return undefined;
  let budget: Budget | undefined = undefined;
  budget = new Budget({ now: () => budget?.work ?? 0, memoryMb: () => 0 }, work / 1000, Infinity);
  try {
    const analysis = analyse(loaded.task, budget);
    const { goals, goalLevel } = analysis.levels();
    if (budget.work > work) return undefined;
    return {
      task: loaded.task,
      analysis,
      isWhole: goalLevel !== null,
      lacksGoal: Object.values(goals).includes(null),
    };
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}

/** All that a mistake or a fix here can change, in a form that does not depend on order or layout. */
function contentOf(task: Task): string {
  const effects = new Schemas(task).all.flatMap(({ action, adds }) =>
    adds.map(({ atom }) => action.name + textOf(atom)),
  );
  const values = Array.from(task.problem.values, (entry) => entry.join());
  return [...new Set([...task.problem.init.map(textOf), ...values, ...effects])].sort().join();
}

export function goalsOutOfReach(
  tasks: readonly BenchTask[],
  random: Random,
  onMiss?: (miss: string) => void,
): string {
  const rows = Object.keys(KINDS).map((kind) => ({
    kind,
    planted: 0,
    named: 0,
    restored: 0,
    exact: 0,
    alone: 0,
  }));
  const used = new Map<string, number>();
  const tried = new Map<string, number>();
  for (const bench of tasks) {
    const family = familyOf(bench);
    if ((tried.get(family) ?? 0) === TASKS_PER_DOMAIN) continue;
    tried.set(family, (tried.get(family) ?? 0) + 1);
    const sources = Object.values(sourcesOf(bench));
    const sound = analysisOf(sources, MOST_WORK);
    if (!sound?.isWhole) continue;
    used.set(family, (used.get(family) ?? 0) + 1);
    for (const row of rows) {
      const [count, list] = KINDS[row.kind];
      const mistakes = list(sound.task);
      const until = row.planted + count;
      for (
        let draw = 0;
        draw < DRAWS_PER_MISTAKE * count && row.planted < until && mistakes.length > 0;
        draw++
      ) {
        const [planted] = mistakes.splice(random.below(mistakes.length), 1);
        const damaged = applyFix(sources, planted);
        const found = analysisOf(damaged);
        if (!found?.lacksGoal) continue;
        const warnings = found.analysis
          .figures()
          .diagnostics.filter(({ severity }) => severity === 'warning');
        const { message, fixes = [] } = warnings.find(({ code }) => code === 'unreachable-goal');
        const words = message.slice(message.indexOf('is out of reach')).split(/[\s`()]+/);
        // "It is not in `:init`, and no action adds it" is about the goal's own predicate.
        const isNamed =
          words.includes(planted.name) ||
          (/reach: it is not in/.test(message) && message.startsWith(`\`(${planted.name}`));
        const mended = fixes.length > 0 ? analysisOf(applyFix(damaged, fixes[0])) : undefined;
        row.planted++;
        if (isNamed) row.named++;
        if (mended?.isWhole) row.restored++;
        if (mended && contentOf(mended.task) === contentOf(sound.task)) row.exact++;
        if (warnings.length === 1) row.alone++;
        if (isNamed && mended?.isWhole) continue;
        const verdict = `${isNamed ? '' : 'not named, '}${mended?.isWhole ? 'restored' : 'not restored'}`;
        onMiss?.(
          `${bench.name}: ${row.kind} ${planted.title}, ${verdict}. ${message} [${fixes.map(({ title }) => title).join('; ')}]`,
        );
      }
    }
  }
  const taskCount = [...used.values()].reduce((sum, count) => sum + count, 0);
  return [
    '## A goal out of reach',
    `Mistakes are planted one at a time in ${taskCount} tasks of ${used.size} domains, and count if the planning graph then lacks a goal. Facts that are goals are not dropped, and swaps that the types give away are left out. The first fix restores the goal if the graph then has all goals together, which does not prove that there is a plan.`,
    table(
      [
        'Mistake',
        'Planted',
        'The message names its predicate',
        'The first fix restores the goal',
        'That fix is the very text',
        'Just one warning',
      ],
      rows.map(({ kind, planted, named, restored, exact, alone }) => [
        kind,
        planted,
        ...[named, restored, exact, alone].map((count) => share(count, planted, 1)),
      ]),
    ),
  ].join('\n\n');
}
