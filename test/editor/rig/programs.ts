import fs from 'node:fs';
import path from 'node:path';

export function findChromium(): string | undefined {
  return process.env.CHROMIUM ?? findProgram('chromium') ?? findProgram('chromium-browser');
}

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));
}
