import { type Browser, chromium, type Page } from 'playwright-core';
import { PATIENCE_MS } from './eventually';
import { findChromium } from './programs';

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      // Whatever VS Code or Chromium would ask of the internet, no name but a local one resolves.
      '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

export async function newWindow(browser: Browser, scale = 1): Promise<Page> {
  const page = await browser.newPage({
    viewport: { width: 1500, height: 860 },
    deviceScaleFactor: scale,
    locale: 'en-US',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('dialog', (dialog) => void dialog.accept());
  return page;
}
