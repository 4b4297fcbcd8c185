import { applyCertainFixes } from '../../../../planner-core/src/model/fixes';
import { keyOf } from '../../workspace/uri';
import { pddlFilesOf } from '../../workspace/workspace';
import { encodeForRewrite } from '../disk/encode';
import { Refusal } from '../exit';
import { openFiles } from '../disk/open-files';
import { readBytes, STANDARD_INPUT } from '../disk/read';
import { replaceFile } from '../disk/replace-file';

interface Fixing {
  readonly fixed: readonly { readonly file: string; readonly title: string }[];
  /** Why each of the files that could not be rewritten was left as it is. */
  readonly refusals: readonly string[];
}

/** Applies the fixes that are certain to the files that were named. A partner that was only found is not touched. */
export async function fixFiles(operands: readonly string[]): Promise<Fixing> {
  if (operands.includes(STANDARD_INPUT)) throw new Refusal('`--fix` cannot rewrite standard input.');
  const { workspace, uris, pathOf } = await openFiles(operands);
  const named = new Set(uris.map(keyOf));
  // Many problems may share one domain, which each must see as the others have left it.
  const drafts = new Map<string, { text: string; titles: string[] }>();
  for (const uri of uris) {
    const reading = await workspace.readWithProblem(uri);
    if (!reading || reading.file.isPlan) continue;
    const current = pddlFilesOf(reading).map(({ file, text }) => ({
      file,
      text: drafts.get(file)?.text ?? text,
    }));
    const { sources, applied } = applyCertainFixes(current, (file) => named.has(keyOf(file)));
    for (const { file, text } of sources) {
      const titles = applied.filter((fix) => fix.file === file).map(({ title }) => title);
      if (titles.length > 0)
        drafts.set(file, { text, titles: [...(drafts.get(file)?.titles ?? []), ...titles] });
    }
  }

  const fixed: Fixing['fixed'][number][] = [];
  const refusals: string[] = [];
  for (const [uri, { text, titles }] of drafts) {
    const file = pathOf(uri);
    try {
      replaceFile(file, encodeForRewrite(file, text, await readBytes(file)));
      fixed.push(...titles.map((title) => ({ file, title })));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error.message);
    }
  }
  return { fixed, refusals };
}
