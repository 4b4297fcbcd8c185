// Retakes the README's picture: the installed .vsix with a hover, the CodeLenses and a durative plan.
import path from 'node:path';
import { launchBrowser, newWindow } from './rig/browser';
import { startCodeServer } from './rig/code-server';
import { root } from './rig/host';
import { packageExtension } from './rig/package';
import { Workbench } from './rig/workbench';

const LOOK = {
  'workbench.colorTheme': 'Default Dark Modern',
  'security.workspace.trust.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.hover.above': false,
  'editor.renderLineHighlight': 'none',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
};

takeScreenshot().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});

async function takeScreenshot(): Promise<void> {
  const server = await startCodeServer('1.100', packageExtension(), LOOK);
  const browser = await launchBrowser();
  const editor = new Workbench(await newWindow(browser, 1.5));
  await editor.page.setViewportSize({ width: 1500, height: 1000 });
  await editor.load(server.url);
  await editor.open('pottery/problem.pddl');
  await editor.run('View: Close Primary Side Bar');
  await editor.status('ground actions').waitFor();
  await editor.press(editor.lens('Solve with AltAlt^p'), editor.tab('Plan: market-day'));
  const plan = await editor.view('plan', 'makespan');
  await plan.getByRole('button', { name: 'Solve', exact: true }).waitFor();
  await editor.lens('Stop').waitFor({ state: 'detached' });
  await editor.lens(/makespan \d/).waitFor();
  await editor.hover('(fired vase)', 'vase', /time/i);
  await editor.page.screenshot({ path: path.join(root, 'docs/figures/editor.png'), animations: 'disabled' });
  await browser.close();
  await server.stop();
}
