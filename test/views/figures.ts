// Retakes the pictures of docs/views.md from the planner's own output on the harbour example.
import fs from 'node:fs';
import path from 'node:path';
import { Budget } from '../../planner-core/src/budget';
import { analyse } from '../../planner-core/src/explain/analysis';
import { loadTask } from '../../planner-core/src/model/load';
import { tellPlan } from '../../planner-core/src/plan/causes/causal-links';
import { planOf } from '../../planner-core/src/plan/plan';
import { solve } from '../../planner-core/src/solve/solve';
import { launchBrowser } from '../editor/rig/browser';
import { root } from '../editor/rig/host';
import { Stage } from './stage';

const machine = { now: () => performance.now(), memoryMb: () => 0 };

async function main(): Promise<void> {
  const [domain, problem] = ['domain', 'problem'].map((name) => {
    const file = path.join(root, `examples/harbour/${name}.pddl`);
    return { file, text: fs.readFileSync(file, 'utf8') };
  });
  const loaded = loadTask(domain, problem);
  const result = solve({ domain, problem, options: {} }, machine);
  const traced = solve({ domain, problem, options: { engine: 'altalt-p', trace: true } }, machine);
  if (loaded.status !== 'ok' || result.status !== 'solved' || traced.status !== 'solved')
    throw new Error('The example was not solved.');
  const { task } = loaded;
  const actionNames = task.domain.actions.map(({ name }) => name);
  const named = {
    actionNames,
    problem: { uri: problem.file, name: task.problem.name },
    domain: { uri: domain.file, name: task.domain.name },
  };
  const browser = await launchBrowser();

  const plan = await Stage.open(browser, 'plan', { width: 1100, height: 520 });
  const stories = {
    story: tellPlan(task, planOf(result.steps)),
    firstStory: result.firstPlan && tellPlan(task, planOf(result.firstPlan.steps)),
  };
  await plan.post({
    type: 'plan',
    update: { uri: problem.file, origin: 'solve', reveal: true, stale: false, result, ...named, ...stories },
  });
  await plan.press('By object');
  await plan.press('Export');
  await plan.press('Save picture as SVG…');
  const exported = await plan.lastSent();
  if (exported?.type === 'exportSvg')
    fs.writeFileSync(path.join(root, 'docs/figures/plan-export.svg'), exported.svg);
  await plan.press('Steps');
  await plan.page.getByRole('option', { name: '(sail' }).last().click();
  await save(plan, 'plan');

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
