import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { valuesOf } from './facts';

export function manifestFacts(root: string): string[] {
  const { name, publisher, bin, exports, contributes } = JSON.parse(
    readFileSync(join(root, 'package.json'), 'utf8'),
  );
  const settings = contributes.configuration.flatMap(({ properties }) => Object.entries(properties));
  return [
    ...valuesOf({ name, publisher, bin: Object.keys(bin), exports: Object.keys(exports) }, 'package'),
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...contributes.keybindings.map(({ command, key }) => `${key} runs ${command}`),
    ...contributes.languages.flatMap(({ id, extensions }) => valuesOf(extensions, `language ${id}`)),
    ...settings.flatMap(([id, setting]) =>
      valuesOf(
        {
          types: [setting.type].flat(),
          default: setting.default,
          values: setting.enum ?? [],
          least: setting.minimum ?? setting.exclusiveMinimum ?? [],
          most: setting.type === 'number' ? (setting.maximum ?? 'any') : [],
        },
        id,
      ),
    ),
  ];
}

/** From the manual, whose own test holds each row to the source and runs its example. */
export function diagnosticCodes(root: string): string[] {
  const page = readFileSync(join(root, 'docs/diagnostics.md'), 'utf8');
  return [...page.matchAll(/^\| `([a-z-]+)` +\|/gm)].map(([, code]) => code);
}
