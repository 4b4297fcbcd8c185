import { createReadStream, readFileSync, type Stats, statSync } from 'node:fs';
import { MAX_FILE_SIZE } from '../../../../planner-core/src/syntax/limits';
import type { Source } from '../../../../planner-core/src/syntax/source';
import { decode } from '../../files/decode';
import { Refusal } from '../exit';

export const STANDARD_INPUT = '-';

/** UTF-16 takes two bytes for a character. A smaller file that is still too long gets the parser's error. */
const MAX_BYTES = 2 * MAX_FILE_SIZE + 2;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its links form a loop',
  EROFS: 'its disk is read-only',
  ENOSPC: 'the disk is full',
};

/** A path that is given twice is read once, which matters for standard input. */
export async function readSources(paths: readonly string[]): Promise<Source[]> {
  const sources = new Map<string, Source>();
  for (const file of new Set(paths)) sources.set(file, { file, text: decode(await readBytes(file)) });
  return paths.flatMap((path) => sources.get(path) ?? []);
}

export async function readBytes(path: string): Promise<Buffer> {
  try {
    const stats = path === STANDARD_INPUT ? undefined : statSync(path);
    if (stats && fitsInMemory(stats)) return readFileSync(path);
    // A pipe or a device tells no size, and may never end.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (stats ? createReadStream(path) : process.stdin) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error(`the limit on file size is ${MAX_FILE_SIZE / 1e6} MB`);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileRefusal('read', path, error);
  }
}

export function fitsInMemory(stats: Stats): boolean {
  return stats.isFile() && stats.size <= MAX_BYTES;
}

export function fileRefusal(verb: 'read' | 'write', path: string, error: unknown): Refusal {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Refusal(`Cannot ${verb} \`${path}\`: ${REASONS[code] ?? message}.`);
}
