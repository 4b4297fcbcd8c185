import assert from 'node:assert/strict';
import path from 'node:path';
import { buildSync } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { pageHtml, type PageName } from '../../client/src/panels/page-html';
import type { FromPage, ToPage } from '../../client/src/webview/messages';
import { launchBrowser } from '../editor/rig/browser';
import { findChromium } from '../editor/rig/programs';
import { type ThemeName, THEMES } from './themes';

const SOURCES = path.join(__dirname, '../../client/src');
/** Nothing is served here: the stage answers each request before it leaves the browser. */
const ORIGIN = 'https://views.test';

/** Stands in for VS Code's side of a webview. The session's storage outlives a reload, as saved state does. */
const EDITOR_SCRIPT = `
  window.sent = [];
  window.violations = [];
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => sent.push(JSON.parse(JSON.stringify(message))),
    getState: () => JSON.parse(sessionStorage.state ?? 'null') ?? undefined,
    setState: (state) => (sessionStorage.state = JSON.stringify(state)),
  });
  window.applyTheme = ({ bodyClass, variables }) => {
    document.documentElement.style.cssText = variables;
    document.body.className = bodyClass;
  };
  addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));`;

/** A page in Chromium, under the markup and the content policy that the extension gives it. */
export class Stage {
  private readonly faults: string[] = [];

  private constructor(readonly page: Page) {}

  static async open(
    browser: Browser,
    name: PageName,
    { width = 600, height = 800, scale = 1, theme = 'light' as ThemeName } = {},
  ) {
    const stage = new Stage(await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale }));
    const address = `${ORIGIN}/${name}.html`;
    stage.page.on('pageerror', (error) => stage.faults.push(error.stack ?? error.message));
    stage.page.on('console', (message) => message.type() === 'error' && stage.faults.push(message.text()));
    await stage.page.route('**', (route) => {
      const url = route.request().url();
      if (url === address) return route.fulfill({ body: markupOf(name), contentType: 'text/html' });
      stage.faults.push(`Requested ${url}`);
      return route.abort();
    });
    // VS Code sets the theme before the page's script runs, and that script starts by taking the API.
    const themed = `const acquire = acquireVsCodeApi;
      window.acquireVsCodeApi = () => (applyTheme(${JSON.stringify(THEMES[theme])}), acquire());`;
    await stage.page.addInitScript(EDITOR_SCRIPT + themed);
    await stage.page.goto(address);
    return stage;
  }

  /** Returns once the page has dealt with the message. It travels as JSON, as it does in VS Code. */
  async post(message: ToPage): Promise<void> {
    await this.page.evaluate(
      (json) => void dispatchEvent(new MessageEvent('message', { data: JSON.parse(json) })),
      JSON.stringify(message),
    );
    await this.settle();
  }

  /** Scroll and resize events are delivered with the next frame. */
  async settle(): Promise<void> {
    await this.page.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
    );
  }

  /** What the page has sent since this was last asked. */
  sent(): Promise<FromPage[]> {
    return this.page.evaluate('sent.splice(0)');
  }

  async lastSent(): Promise<FromPage | undefined> {
    return (await this.sent()).at(-1);
  }

  async setTheme(theme: ThemeName): Promise<void> {
    await this.page.evaluate(`applyTheme(${JSON.stringify(THEMES[theme])})`);
  }

  async press(button: string | RegExp): Promise<void> {
    await this.page.getByRole('button', { name: button, exact: true }).click();
  }

  /** The visible text, with each run of white space as one space. */
  async text(selector = '#root'): Promise<string> {
    return (await this.page.locator(`${selector}:visible`).innerText()).replace(/\s+/g, ' ').trim();
  }

  labels(selector: string): Promise<(string | null)[]> {
    return this.page.locator(selector).evaluateAll((all) => all.map((one) => one.getAttribute('aria-label')));
  }

  /** Fails if the page threw, broke its policy or asked for anything. */
  async close(): Promise<void> {
    const violations: string[] = await this.page.evaluate('violations');
    await this.page.close();
    assert.deepEqual([...this.faults, ...violations], []);
  }
}

/** Inside `describe`: gives the function with which its tests open a page. */
export function useStages(): (name: PageName, options?: Parameters<typeof Stage.open>[2]) => Promise<Stage> {
  let browser: Browser | undefined;
  const stages: Stage[] = [];
  before(async function () {
    if (findChromium()) return void (browser = await launchBrowser());
    const message = 'The tests of the views need Chromium: install `chromium`, or set CHROMIUM to its path.';
    assert.notEqual(process.env.CI, 'true', message);
    console.log(`    Skipped. ${message}`);
    this.skip();
  });
  afterEach(() => Promise.all(stages.splice(0).map((stage) => stage.close())));
  after(() => browser?.close());
  return async (name, options) => {
    const stage = await Stage.open(browser!, name, options);
    stages.push(stage);
    return stage;
  };
}

const built = new Map<PageName, string>();

function markupOf(name: PageName): string {
  if (!built.has(name)) {
    const { outputFiles } = buildSync({
      entryPoints: [path.join(SOURCES, `webview/${name}/main.ts`)],
      outfile: `${name}.js`,
      bundle: true,
      target: 'es2023',
      write: false,
    });
    const [script, styles] = ['.js', '.css'].map(
      (end) => outputFiles.find(({ path }) => path.endsWith(end))!.text,
    );
    built.set(name, pageHtml(name, { script, styles }));
  }
  return built.get(name)!;
}
