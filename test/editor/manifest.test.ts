import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import lock from '../../package-lock.json';
import manifest from '../../package.json';
import { loadTask } from '../../planner-core/src/model/load';
import { CHOICES, withDefaults } from '../../planner-core/src/solve/options';
import snippets from '../../syntaxes/snippets.json';
import { root } from './rig/host';

const settings = Object.fromEntries(
  manifest.contributes.configuration.flatMap(({ properties }) => Object.entries(properties)),
) as Record<string, { default: unknown; enum?: unknown[] }>;

describe('the manifest', () => {
  it("has a setting for each option of solve, with the planner's own default and choices", () => {
    const { trace, ...defaults } = withDefaults({});
    const ofAltAlt: Record<string, unknown> = withDefaults({ engine: 'altalt' });
    for (const [name, value] of Object.entries(defaults)) {
      const dependsOnEngine = name !== 'engine' && ofAltAlt[name] !== value;
      assert.equal(settings[`altalt.${name}`]?.default, dependsOnEngine ? null : value, name);
    }
    for (const [name, values] of Object.entries(CHOICES))
      assert.deepEqual(settings[`altalt.${name}`].enum?.filter(Boolean), values);
    assert.equal(trace, false, 'the search view turns the trace on by itself');
  });

  it('puts only its own commands in menus, keys and the walkthrough', () => {
    const { commands, menus, keybindings, walkthroughs } = manifest.contributes;
    const used = JSON.stringify([menus, keybindings, walkthroughs]).matchAll(/ommand"?:"?(altalt\.\w+)/g);
    assert.deepEqual(new Set([...used].map(([, id]) => id)), new Set(commands.map(({ command }) => command)));
  });

  it('has Solve in the palette, the title bar and the context menu of a PDDL file', () => {
    for (const menu of ['commandPalette', 'editor/title', 'editor/context'] as const) {
      const entry = manifest.contributes.menus[menu].find(({ command }) => command === 'altalt.solve');
      assert.match(entry?.when ?? '', /LangId == pddl/, menu);
    }
  });

  it('has each setting and command in the manual', () => {
    const manual = fs.readFileSync(path.join(root, 'docs/editor.md'), 'utf8');
    for (const name of [
      ...Object.keys(settings),
      ...manifest.contributes.commands.map(({ command }) => command),
    ])
      assert.ok(manual.includes(`\`${name}\``), name);
  });

  it('has file templates that make a task with no diagnostic', () => {
    const filledIn = (file: string, body: string[]): { file: string; text: string } => {
      const text = body.join('\n').replace('$TM_FILENAME_BASE', file);
      const defaults = new Map([...text.matchAll(/\$\{(\d):(\w+)\}/g)].map(([, stop, word]) => [stop, word]));
      return {
        file,
        text: text.replace(/\$\{?(\d)(?::\w+\})?/g, (_, stop: string) => defaults.get(stop) ?? ''),
      };
    };
    const loaded = loadTask(
      filledIn('d', snippets['PDDL domain'].body),
      filledIn('p', snippets['PDDL problem'].body),
    );
    assert.deepEqual([loaded.status, loaded.diagnostics], ['ok', []]);
  });

  it('locks versions without tying them to a registry', () => {
    assert.deepEqual(
      Object.entries(lock.packages).filter(([, entry]) => 'resolved' in entry),
      [],
    );
  });
});

describe('the .vsix', () => {
  it('holds what the manifest and the bundles name, and no source, map or test', () => {
    const listing = execFileSync(
      process.execPath,
      ['node_modules/@vscode/vsce/vsce', 'ls', '--no-dependencies'],
      { cwd: root, encoding: 'utf8' },
    );
    const files = listing.trim().split(/\r?\n/);
    const named = JSON.stringify([
      manifest.main,
      manifest.browser,
      manifest.icon,
      manifest.contributes,
    ]).match(/(dist|media|syntaxes)\/[^"]+/g);
    for (const file of [
      ...(named ?? []),
      'LICENSE',
      'dist/NOTICES.txt',
      'dist/planner.js',
      'dist/worker.js',
      'dist/browser/worker.js',
    ])
      assert.ok(files.includes(file), file);
    assert.deepEqual(
      files.filter((file) => /\.(map|ts)$|^(test|node_modules|docs)\/|cli\.js/.test(file)),
      [],
    );
  });
});
