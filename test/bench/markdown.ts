import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { dirname } from 'node:path';
import { format, resolveConfig } from 'prettier';

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

export function fixed(value: number | undefined, digits = 2): string {
  return value !== undefined && Number.isFinite(value) ? value.toFixed(digits) : '–';
}

/** "45 (90%)". */
export function share(count: number, of: number, digits = 0): string {
  return `${count} (${((100 * count) / Math.max(1, of)).toFixed(digits)}%)`;
}

export function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${memory}, ${type()}, Node ${process.versions.node}`;
}

/** Writes the blocks as a page in the project's format, and prints it. */
export async function writePage(path: string, blocks: readonly string[]): Promise<void> {
  const text = await format(blocks.join('\n\n'), {
    ...(await resolveConfig(__filename)),
    parser: 'markdown',
  });
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  console.log(`\n${text}\nWritten to ${path}`);
}
