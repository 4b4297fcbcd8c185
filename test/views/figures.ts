// Retakes the pictures of docs/views.md from the planner's own output on the examples.
import fs from 'node:fs';
import path from 'node:path';
import { Budget } from '../../planner-core/src/budget';
import { analyse } from '../../planner-core/src/explain/analysis';
import { loadTask } from '../../planner-core/src/model/load';
import { tellPlan } from '../../planner-core/src/plan/causes/causal-links';
import type { SolveOptions } from '../../planner-core/src/solve/options';
import { solve } from '../../planner-core/src/solve/solve';
import { initialStateOf } from '../../server/src/features/initial-state';
import type { PlanUpdate } from '../../server/src/protocol';
import { launchBrowser } from '../editor/rig/browser';
import { root } from '../editor/rig/host';
import { Stage } from './stage';

const machine = { now: () => performance.now(), memoryMb: () => 0 };

function example(folder: string) {
  const [domain, problem] = ['domain', 'problem'].map((name) => {
    const file = path.join(root, `examples/${folder}/${name}.pddl`);
    return { file, text: fs.readFileSync(file, 'utf8') };
  });
  const loaded = loadTask(domain, problem);
  if (loaded.status !== 'ok') throw new Error(loaded.message);
  const { task } = loaded;
  const named = {
    actionNames: [...task.domain.actions, ...task.domain.durativeActions].map(({ name }) => name),
    problem: { uri: problem.file, name: task.problem.name },
    domain: { uri: domain.file, name: task.domain.name },
  };
  const solved = (options: SolveOptions = {}) => {
    const result = solve({ domain, problem, options }, machine);
    if (result.status !== 'solved') throw new Error(result.message);
    const story = tellPlan(task, result.schedule);
    const firstStory = result.firstPlan && tellPlan(task, result.firstPlan.schedule);
    const about = { uri: problem.file, origin: 'solve', reveal: true, stale: false } as const;
    return { ...about, ...named, result, story, firstStory } satisfies PlanUpdate;
  };
  return { task, named, solved };
}

async function main(): Promise<void> {
  const { task, named, solved } = example('harbour');
  const traced = solved({ engine: 'altalt-p', trace: true }).result;
  const browser = await launchBrowser();

  const plan = await Stage.open(browser, 'plan', { width: 1100, height: 520 });
  await plan.post({ type: 'plan', update: solved() });
  await plan.press('By object');
  await plan.press('Export');
  await plan.press('Save picture as SVG…');
  const exported = await plan.lastSent();
  if (exported?.type === 'exportSvg')
    fs.writeFileSync(path.join(root, 'docs/figures/plan-export.svg'), exported.svg);
  await plan.press('Steps');
  await plan.page.getByRole('option', { name: '(sail' }).last().click();
  await save(plan, 'plan');

  const time = await Stage.open(browser, 'plan', { width: 1200, height: 720, theme: 'dark' });
  await time.post({ type: 'plan', update: example('pottery').solved() });
  await time.page.getByRole('slider').fill('12');
  await save(time, 'time');

  const round = example('milk-round');
  const state = await Stage.open(browser, 'state', { width: 1100, height: 620 });
  await state.post({
    type: 'initialState',
    answer: { ...round.named, state: initialStateOf(round.task, []) },
  });
  await save(state, 'state');

  const compare = await Stage.open(browser, 'plan', { width: 1000, height: 760 });
  const { story, result: valuation } = round.solved({ objective: 'actions' });
  const extras = [{ label: 'short.plan', story, valuation }];
  const wanted = { which: 'extra:short.plan', isCompared: true, id: 1 } as const;
  await compare.post({ type: 'plan', update: { ...round.solved(), extras, wanted } });
  await save(compare, 'compare');

  const graph = await Stage.open(browser, 'graph', { width: 1000, height: 580, theme: 'dark' });
  const analysis = analyse(task, new Budget(machine, 60, 2048));
  const goals = Object.keys(analysis.levels().goals);
  await graph.post({ type: 'graph', answer: { ...named, goals, support: analysis.support() } });
  await save(graph, 'graph');

  const search = await Stage.open(browser, 'search', { width: 1300, height: 680 });
  await search.post({ type: 'search', ...named, result: traced });
  const solution = traced.trace!.expansions.filter(({ onSolution }) => onSolution);
  const telling = solution.findIndex(
    ({ pushups, fattening }) => pushups.length > 0 && fattening.some(({ verdict }) => verdict === 'taken'),
  );
  await search.page.getByRole('slider').fill(String(Math.max(0, telling)));
  await save(search, 'search');
  await browser.close();
}

async function save(stage: Stage, name: string): Promise<void> {
  await stage.page.evaluate('document.activeElement.blur()');
  await stage.page.screenshot({ path: path.join(root, `docs/figures/${name}-view.png`) });
  await stage.close();
}

void main();
