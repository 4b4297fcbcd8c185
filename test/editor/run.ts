// Runs the editor suites. Arguments pick among: desktop, 1.100, 1.139, web.
import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import type { Browser } from 'playwright-core';
import { runApiSuite, runApiSuiteOnDesktop } from './rig/api-run';
import { launchBrowser } from './rig/browser';
import { startCodeServer } from './rig/code-server';
import type { Host } from './rig/host';
import { type Build, installBuild } from './rig/install';
import { packageExtension } from './rig/package';
import { findChromium, findProgram } from './rig/programs';
import { runSuite } from './rig/suite';
import { startWeb } from './rig/web';
import { describeWindow } from './window-suite';

/** Whether the suites passed, or what they lack. */
type Outcome = boolean | { readonly needs: string };

const editors: Record<string, (vsix: string) => Promise<Outcome>> = {
  desktop: onDesktop,
  '1.100': (vsix) => onCodeServer('1.100', vsix),
  '1.139': (vsix) => onCodeServer('1.139', vsix),
  web: onWeb,
};

/** A run with no arguments, in the two halves that `npm test` asks for. */
const halves: Record<string, () => Promise<Outcome[]>> = {
  /** Builds the extension anew, so no other test may be running. */
  async '--installed'() {
    const vsix = packageExtension();
    const desktop = await onDesktop();
    const server = await onCodeServer('1.100', vsix);
    const hasNeither = typeof desktop === 'object' && typeof server === 'object';
    return typeof desktop === 'boolean' || hasNeither ? [desktop, server] : [server];
  },
  /** Takes the build as it is, and gets code-server ready for the other half. */
  async '--as-built'() {
    if (canRunCodeServer()) installBuild('1.100');
    return [await onWeb()];
  },
};

// An exit, unlike a signal, runs the handlers that end the servers and remove their folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
main(process.argv.slice(2)).then(
  (passed) => process.exit(passed ? 0 : 1),
  (error: unknown) => {
    console.error(error);
    process.exit(1);
  },
);

async function main(words: string[]): Promise<boolean> {
  const names = words.filter((word) => !Object.hasOwn(halves, word));
  if (!names.every((name) => Object.hasOwn(editors, name))) {
    console.error(`Choose among: ${Object.keys(editors).join(', ')}.`);
    return false;
  }
  const outcomes: Outcome[] = [];
  const vsix = names.length > 0 ? packageExtension() : '';
  for (const name of names) outcomes.push(await editors[name](vsix));
  for (const [flag, half] of Object.entries(halves))
    if (words.length === 0 || words.includes(flag)) outcomes.push(...(await half()));

  const skipped = outcomes.filter((outcome) => typeof outcome === 'object');
  for (const { needs } of skipped) console.log(`Skipped: ${needs}`);
  const mustRunAll = names.length > 0 || process.env.CI === 'true';
  if (skipped.length > 0) console.log(`  ${skipped.length} ${mustRunAll ? 'failing' : 'pending'}`);
  return !outcomes.includes(false) && !(mustRunAll && skipped.length > 0);
}

async function onDesktop(): Promise<Outcome> {
  const hasScreen = process.platform !== 'linux' || (process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
  if (!hasScreen) return { needs: 'the suite in desktop VS Code needs a display (try xvfb-run).' };
  const executable =
    process.env.VSCODE_DESKTOP ?? (await downloadAndUnzipVSCode('1.100.3').catch(() => undefined));
  if (!executable)
    return { needs: 'desktop VS Code could not be downloaded. Set VSCODE_DESKTOP to the path of one.' };
  return runApiSuiteOnDesktop(executable);
}

async function onCodeServer(build: '1.100' | '1.139', vsix: string): Promise<Outcome> {
  if (!canRunCodeServer())
    return { needs: 'the suites in code-server need Linux with: chromium ripgrep g++ make python3.' };
  const start = (): ReturnType<typeof startCodeServer> => startCodeServer(build, vsix);
  const outcomes = [await inBrowser(start, runApiSuite), await inWindow(build, start)];
  return outcomes.every(Boolean);
}

async function onWeb(): Promise<Outcome> {
  if (process.platform === 'win32' || !findChromium())
    return {
      needs:
        'the suite in VS Code for the Web needs Linux or macOS, and chromium (or CHROMIUM set to its path).',
    };
  return inWindow('web', startWeb);
}

function canRunCodeServer(): boolean {
  return (
    process.platform === 'linux' && !!findChromium() && ['rg', 'g++', 'make', 'python3'].every(findProgram)
  );
}

function inWindow(build: Build, start: () => Promise<Host>): Promise<boolean> {
  return inBrowser(start, (host, browser) => runSuite(() => describeWindow(build, host, browser)));
}

async function inBrowser<Editor extends Host>(
  start: () => Promise<Editor>,
  run: (host: Editor, browser: Browser) => Promise<boolean>,
): Promise<boolean> {
  const host = await start();
  const browser = await launchBrowser();
  const passed = await run(host, browser);
  await browser.close();
  await host.stop();
  return passed;
}
