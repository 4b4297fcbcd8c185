// Uses one window of VS Code with the mouse and the keyboard. Each test goes on from where the last one ended.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Frame, Locator } from 'playwright-core';
import { NEVER_PROVED, PORTER } from '../jobs/tasks';
import { newWindow } from './rig/browser';
import { eventually } from './rig/eventually';
import { type Host, root } from './rig/host';
import type { Build } from './rig/install';
import { Workbench } from './rig/workbench';

export function describeWindow(build: Build, { url, machine }: Host, browser: Browser): void {
  describe(`VS Code (${build}), in its window`, function () {
    this.bail(true);
    let editor: Workbench;

    before(async () => {
      editor = new Workbench(await newWindow(browser));
      await editor.load(url);
    });

    afterEach(async function () {
      if (this.currentTest?.state !== 'failed') return;
      const file = path.join(root, `out/failure-${build}.png`);
      await editor.page.screenshot({ path: file });
      console.log(`    The window at the failure: ${file}`);
    });

    const exportAs = async (view: Frame, item: string): Promise<void> => {
      await view.getByRole('button', { name: 'Export' }).click();
      await view.getByText(item).click();
    };
    const acceptFileName = async (name: string): Promise<void> => {
      await eventually(async () => assert.ok((await editor.quickInput.inputValue()).endsWith(`/${name}`)));
      await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    };

    it('marks a goal that is out of reach, and opens its graph from the hover', async () => {
      await editor.open('escape-room/problem.pddl');
      await editor.page.locator('.squiggly-warning').first().waitFor();
      if (build !== 'web') await editor.status('Restricted Mode').waitFor();
      const hover = await editor.hover('(at kim street)', 'street', 'lev = ∞');
      await hover
        .getByText(/planning graph/i)
        .last()
        .click();
      const graph = await editor.view('graph', '(at kim street) lev = ∞');
      await graph.locator('.node', { hasText: 'fits' }).first().waitFor();
    });

    it('redraws the graph when the mistake is mended', async () => {
      await editor.append(lineOf('escape-room/problem.pddl', '(:init'), ' (fits tin trunk)');
      await editor.view('graph', /\(at kim street\) lev = \d/);
      await editor.page.keyboard.press('ControlOrMeta+z');
      await editor.view('graph', 'lev = ∞');
    });

    it('shows the paired domain, and solves from the CodeLens', async () => {
      await editor.open('harbour/problem.pddl');
      await editor.status(/domain\.pddl · \d+ ground actions/).waitFor();
      await editor.press(editor.lens('Solve with AltAlt^p'), editor.tab('Plan: morning-tide'));
      await editor.view('plan', '9 steps, the fewest');
      await editor.lens(/9 steps.* actions/).waitFor();
    });

    it("lets no script run in a view but the view's own", async () => {
      const plan = await editor.view('plan', 'the fewest');
      const title = await plan.evaluate(() => {
        document.title = 'untouched';
        const script = document.createElement('script');
        script.textContent = "document.title = 'changed'";
        document.body.append(script);
        return document.title;
      });
      assert.equal(title, 'untouched');
    });

    it('goes from an action of the plan to its source', async () => {
      const plan = await editor.view('plan', 'the fewest');
      await plan.getByRole('option', { name: /sail/ }).first().click();
      await editor.line('(:action sail').waitFor();
      await editor.lens(/steps? \d/).waitFor();
    });

    it("shows AltAlt^p's search, and the plan again once its tab is back", async () => {
      await editor.open('harbour/problem.pddl');
      await editor.run("PDDL: Show AltAlt^p's Search");
      await (await editor.view('search', 'expansions')).locator('.pivot').first().waitFor();
      await editor.tab('Plan: morning-tide').click();
      await editor.view('plan', '9 steps, the fewest');
    });

    it('keeps its views over a reload of the window', async () => {
      await Promise.all([editor.page.waitForEvent('load'), editor.run('Developer: Reload Window')]);
      await editor.view('plan', '9 steps, the fewest');
      await editor.tab('Search: morning-tide').click();
      await editor.view('search', 'expansions');
      await editor.tab('Graph: study').click();
      await editor.view('graph', 'lev = ∞');
      await editor.tab('Plan: morning-tide').click();
    });

    it('saves that plan, which is valid, and asks before it replaces a file', async () => {
      const plan = await editor.view('plan', '9 steps, the fewest');
      await exportAs(plan, 'Save parallel plan…');
      await acceptFileName('problem.plan');
      await editor.line('8: (land').waitFor();
      await editor.status('Valid: 9 steps').waitFor();
      await exportAs(plan, 'Save sequential plan…');
      await acceptFileName('problem.plan');
      await editor.page
        .getByText(/already exists/)
        .first()
        .waitFor();
      // Not every system's dialog asks, so the extension does too.
      await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      const question = editor.page.locator('.monaco-dialog-box', {
        hasText: 'Replace what is in problem.plan?',
      });
      await question.getByRole('button', { name: 'Cancel' }).click();
      await editor.open('harbour/problem.plan');
      await editor.status('Valid: 9 steps').waitFor();
      await editor.line('step 9').waitFor();
    });

    it('compares the plan with that file', async () => {
      const plan = await editor.view('plan', 'the fewest');
      await plan.getByRole('button', { name: 'Compare' }).click();
      await plan.getByText('With a plan file…').click();
      await editor.choice('problem.plan').click();
      await editor.view('plan', 'Both plans start the same actions at the same times.');
      await plan.getByRole('button', { name: 'Back to the chart' }).click();
    });

    it('exports the plan as SVG', async () => {
      await exportAs(await editor.view('plan', 'the fewest'), 'Save picture as SVG…');
      await acceptFileName('problem.plan.svg');
      await editor.page.getByRole('treeitem', { name: 'problem.plan.svg' }).waitFor();
    });

    it('marks the plan as out of date after an edit, and follows edits when told to', async () => {
      await editor.open('harbour/problem.pddl');
      await editor.append(lineOf('harbour/problem.pddl', '(:init'), ' (channel east mill)');
      await editor.view('plan', 'Out of date');
      await editor.run('PDDL: Toggle Solve as I Type');
      await editor.view('plan', /^(?![^]*Out of date)[^]*the fewest/);
      await editor.append(lineOf('harbour/problem.pddl', '(:init'), ' (ashore wool mill)');
      await editor.view('plan', /5 steps, the fewest[^]*Since your edit/);
      await editor.page.keyboard.press('ControlOrMeta+s');
      await editor.run('PDDL: Toggle Solve as I Type');
    });

    it("lets the user choose a domain's problem, and remembers it", async () => {
      await editor.open('harbour/domain.pddl');
      await editor.press(editor.status('problem.pddl ·'), editor.choice('spring-tide.pddl'));
      await editor.choice('spring-tide.pddl').click();
      await editor.status('spring-tide.pddl ·').waitFor();
      await Promise.all([editor.page.waitForEvent('load'), editor.run('Developer: Reload Window')]);
      await editor.status('spring-tide.pddl ·').waitFor();
    });

    it('opens an example from outside the workspace, and solves it with the keys', async () => {
      await editor.run('View: Close All Editors');
      await editor.run('PDDL: Open an Example');
      await editor.choice('kitchen').click();
      await editor.line('(problem supper)').waitFor();
      await editor.status(/domain\.pddl · \d+ ground actions/).waitFor();
      await editor.page.keyboard.press('ControlOrMeta+Alt+Enter');
      await editor.view('plan', /supper[^]*steps, the fewest/);
    });

    it('leads from an example to a plan in the walkthrough', async () => {
      await editor.run('View: Close All Editors');
      await editor.run('Welcome: Open Walkthrough');
      await editor.fillQuickInput('Plan with PDDL');
      await editor.choice('Plan with PDDL').click();
      const take = async (name: string, button: string, effect: Locator): Promise<void> => {
        const step = editor.page.locator('.getting-started-step', { hasText: name });
        const target = step.locator('.monaco-button', { hasText: button });
        await editor.press(step.getByText(name, { exact: true }), step.and(editor.page.locator('.expanded')));
        await editor.press(target, effect);
      };
      await take('Open an example', 'Open the Harbour', editor.line('(problem morning-tide)'));
      await take('Solve it', 'Solve', editor.tab('Plan: morning-tide'));
      await editor.view('plan', '9 steps, the fewest');
    });

    it('follows edits of a domain in the graph of a problem that is not open', async () => {
      await editor.run('View: Close All Editors');
      await editor.open('escape-room/domain.pddl');
      await editor.status('problem.pddl ·').waitFor();
      await editor.run('PDDL: Show Planning Graph');
      await editor.view('graph', 'lev = ∞');
      await editor.append(lineOf('escape-room/domain.pddl', '(define'), ' (:oops)');
      await editor.view('graph', 'Out of date');
      await editor.page.keyboard.press('ControlOrMeta+z');
      await editor.view('graph', /^(?![^]*Out of date)[^]*lev = ∞/);
    });

    it('draws a durative plan on a time axis, goes there from a lens, and pictures its last state', async () => {
      await editor.open('pottery/problem.pddl');
      await editor.page.keyboard.press('ControlOrMeta+Alt+Enter');
      const plan = await editor.view('plan', /market-day[^]*makespan \d[^]*\(night-rate\)/);
      await plan.getByRole('button', { name: 'Solve', exact: true }).waitFor();
      const selected = plan.getByRole('option', { name: /\d to .*: \(fire bowl oven\)/, selected: true });
      await editor.press(editor.lens(/\d to .*: \(fire bowl oven\)/), selected);
      await plan.getByRole('button', { name: 'State', exact: true }).click();
      await plan.getByRole('slider').press('End');
      await editor.view('plan', /\(fired vase\)\s+✓ holds/);
    });

    it('pictures the initial state, and shows a link that is typed one way only', async () => {
      await editor.open('harbour/spring-tide.pddl');
      await editor.press(editor.lens('Show as a picture'), editor.tab('State: spring-tide.pddl'));
      await editor.view('state', /^(?![^]*one way only)[^]*\(channel /);
      await editor.append(lineOf('harbour/spring-tide.pddl', '(:init'), ' (channel east mill)');
      await editor.view('state', /1 link one way only/);
      await editor.run('View: Revert and Close Editor');
    });

    it('solves all problems of a folder, and opens a plan beside the table', async () => {
      await editor.open('pottery/problem.pddl');
      await editor.run('PDDL: Solve All');
      const table = await editor.view('suite', '1 of 1 solved');
      await table.getByRole('button', { name: 'problem', exact: true }).click();
      await editor.view('plan', 'market-day');
      await editor.view('suite', /makespan [\d.]+/);
    });

    it('says why no other planner can run here', async () => {
      await editor.open('pottery/problem.pddl');
      await editor.run('PDDL: Solve with…');
      const reason = build === 'web' ? 'for the Web cannot start' : 'only in a workspace that you trust';
      await editor.page.locator('.notification-list-item', { hasText: reason }).waitFor();
      await editor.run('Notifications: Clear All Notifications');
    });

    if (!machine) return;

    it('takes Enter after a keyword that was typed in full for a new line', async () => {
      await editor.open('escape-room/domain.pddl');
      await editor.append(lineOf('escape-room/domain.pddl', '(define'), ' ');
      const offer = editor.page.locator('.suggest-widget.visible .focused', { hasText: ':functions' });
      await editor.page.keyboard.type('(:function');
      await offer.waitFor();
      // Closed before the last letter, so that the next list is surely the one for the whole word.
      await editor.page.keyboard.press('Escape');
      await offer.waitFor({ state: 'hidden' });
      await editor.page.keyboard.type('s');
      await offer.waitFor();
      await editor.page.keyboard.press('Enter');
      await editor.page.keyboard.type(';here');
      await editor.page.locator('.view-line', { hasText: /^\s*;here/ }).waitFor();
      await editor.page.locator('.view-line', { hasText: /\(:functions\s*$/ }).waitFor();
      await editor.run('View: Revert and Close Editor');
    });

    it('opens a view again whose service worker never starts', async () => {
      await editor.run('View: Close All Editors');
      // The next webview waits for ever, as one does that loads beside another.
      await editor.page.addInitScript(`
        if (location.pathname.endsWith('/pre/index.html') && localStorage.getItem('stall')) {
          localStorage.removeItem('stall');
          navigator.serviceWorker.register = () => new Promise(() => {});
        }`);
      await editor.open('kitchen/problem.pddl');
      await editor.status(/domain\.pddl · \d+ ground actions/).waitFor();
      await editor.page.evaluate("localStorage.setItem('stall', 'yes')");
      await editor.run('PDDL: Show Planning Graph');
      await editor.view('graph', /lev = \d/);
      assert.equal(await editor.page.evaluate("localStorage.getItem('stall')"), null);
      await eventually(async () => assert.equal(await editor.tab('Graph: supper').count(), 1));
    });

    const startLongSolve = async (): Promise<Frame> => {
      await editor.open('porter/problem.pddl');
      await editor.status(/domain\.pddl · \d+ ground actions/).waitFor();
      await editor.press(editor.lens('Solve with AltAlt^p'), editor.status('Solving problem.pddl'));
      await editor.lens('Stop').waitFor();
      const plan = await editor.view('plan', /steps, at least \d+ needed/);
      await plan.getByRole('button', { name: 'Stop' }).waitFor();
      // Until Stop was there, the plan could be that of an earlier solve.
      return editor.view('plan', /steps, at least \d+ needed/);
    };

    it('keeps the best plan when a solve is stopped', async () => {
      const files = {
        '.vscode/settings.json': JSON.stringify({ 'altalt.improve': 600, 'altalt.timeLimit': 600 }),
        'porter/domain.pddl': PORTER,
        'porter/problem.pddl': NEVER_PROVED,
      };
      for (const [name, text] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(path.join(machine.workspace, name)), { recursive: true });
        fs.writeFileSync(path.join(machine.workspace, name), text);
      }
      await Promise.all([editor.page.waitForEvent('load'), editor.run('Developer: Reload Window')]);
      await editor.page.getByRole('treeitem', { name: 'porter' }).waitFor();
      const plan = await startLongSolve();
      await plan.getByRole('button', { name: 'Stop' }).click();
      await plan.getByRole('button', { name: 'Solve', exact: true }).waitFor();
      await editor.view('plan', /steps, at least \d+ needed/);
      await editor.lens('Stop').waitFor({ state: 'detached' });
      await editor.lens(/steps, at least \d+ needed/).waitFor();
    });

    it('keeps the plan when the server dies in a solve, says so, and gets a new server', async () => {
      const plan = await startLongSolve();
      machine.killLanguageServer();
      await editor.view('plan', /steps, at least \d+ needed[^]*server stopped during the solve/);
      await editor.hover('(:goal', ':goal', 'lev(S)');
      await exportAs(plan, 'Save parallel plan…');
      await acceptFileName('problem.plan');
      await editor.status(/Valid: \d+ steps/).waitFor();
    });

    // Last, since VS Code runs tests only in a trusted workspace.
    it("runs a new manifest's cases as tests, and marks the one that fails", async () => {
      const cases = [{ problem: 'problem', expectNoPlan: true }, { problem: 'gone.pddl' }];
      const manifest = path.join(machine.workspace, 'escape-room/room.ptest.json');
      fs.writeFileSync(manifest, JSON.stringify({ cases }, undefined, 2));
      await editor.open('escape-room/room.ptest.json');
      await editor.page.locator('.testing-run-glyph').first().waitFor();
      await editor.run('Test: Run Tests in Current File');
      await editor.page.getByRole('button', { name: 'Trust Folder & Continue' }).click();
      await editor.page.locator('.testing-run-glyph.codicon-testing-passed-icon').waitFor();
      await editor.page
        .locator('.editor-instance')
        .getByText(/no.file.'gone.pddl'/)
        .first()
        .waitFor();
    });
  });
}

function lineOf(file: string, part: string): number {
  const text = fs.readFileSync(path.join(root, 'examples', file), 'utf8');
  return text.split('\n').findIndex((line) => line.includes(part)) + 1;
}
