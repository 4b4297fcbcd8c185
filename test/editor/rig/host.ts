import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const root = path.join(__dirname, '../../..');

/** A VS Code that a browser can open, with the extension and a copy of the examples. */
export interface Host {
  readonly url: string;
  /** Where the workspace is on disk and the language server is a process. */
  readonly machine?: { readonly workspace: string; killLanguageServer(): void };
  stop(): Promise<void>;
}

/** Keeps VS Code off the network, and its own prompts out of the way. The workspace stays untrusted. */
export const SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'security.workspace.trust.banner': 'never',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

interface Sandbox {
  readonly home: string;
  /** A folder with a fresh copy of the examples. */
  newWorkspace(): string;
}

/** A folder that is removed when the process ends. */
export function makeSandbox(): Sandbox {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'altalt-editor-'));
  process.on('exit', () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  return {
    home,
    newWorkspace() {
      // With a space in it, since people's paths have them.
      const folder = path.join(fs.mkdtempSync(path.join(home, 'my work ')), 'examples');
      fs.cpSync(path.join(root, 'examples'), folder, { recursive: true });
      return folder;
    },
  };
}
