import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import type { Programs } from '../../planners/planner';
import { runProgram } from './run';

export const programs: Programs = { home: homedir(), find, locate, run: (order) => runProgram(order, find) };

/** A relative entry of the `PATH` is passed over: it would let a file of the workspace stand in for a planner. */
function find(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const paths = isAbsolute(program)
    ? [program]
    : /[\\/]/.test(program)
      ? []
      : folders.map((folder) => join(folder, program));
  const endings = process.platform === 'win32' ? ['.exe', '.com', ''] : [''];
  return paths.flatMap((path) => endings.map((ending) => path + ending)).find(isFile);
}

function locate(path: string, folder?: string): string | undefined {
  const absolute = isAbsolute(path) ? path : folder && resolve(folder, path);
  return absolute && existsSync(absolute) ? absolute : undefined;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
