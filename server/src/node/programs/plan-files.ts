import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_FILE_SIZE } from '../../../../planner-core/src/syntax/limits';
import { decode } from '../../files/decode';

/** Fast Downward's `sas_plan.2`, LPG's `plan_p_1.SOL`, pyperplan's `p.pddl.soln`, and `$(plan)` with any number. */
const PLAN_FILE = /^(sas_plan|plan)(\.\d+|\.txt)?$|\.(plan|sol|soln)(\.\d+)?$/i;
const MOST_FILES_READ = 3;

/** Gives a function that reads the plan files which were written in these folders since, the last one first. */
export function watchPlanFiles(folders: readonly string[]): () => string[] {
  const before = planFilesIn(folders);
  return () =>
    [...planFilesIn(folders)]
      .filter(([path, time]) => before.get(path) !== time)
      .sort(([a, timeA], [b, timeB]) => timeB - timeA || b.localeCompare(a, 'en', { numeric: true }))
      .slice(0, MOST_FILES_READ)
      .flatMap(([path]) => orNothing(() => [decode(readFileSync(path))]));
}

/** Each with the time of its last change. */
function planFilesIn(folders: readonly string[]): Map<string, number> {
  const paths = folders.flatMap((folder) =>
    orNothing(() => readdirSync(folder)).flatMap((name) => (PLAN_FILE.test(name) ? join(folder, name) : [])),
  );
  return new Map(
    paths.flatMap((path) =>
      orNothing(() => [statSync(path)])
        .filter((stats) => stats.isFile() && stats.size <= MAX_FILE_SIZE)
        .map(({ mtimeMs }) => [path, mtimeMs] as const),
    ),
  );
}

/** A planner may remove its own files and folders at any time. */
function orNothing<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
