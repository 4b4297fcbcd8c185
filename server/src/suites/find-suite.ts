import { withCommas } from '../../../planner-core/src/syntax/wording';
import { decode } from '../files/decode';
import type { Files } from '../workspace/files';
import { mainHeader } from '../workspace/headers';
import { baseName, childOf, relativePath } from '../workspace/uri';
import { MAX_JSON_SIZE } from './json-fields';
import { readManifest } from './manifest';
import { MAX_CASES, type Suite, type TestCase } from './suite';

const MAX_FOLDERS = 5000;

const PDDL_FILE = /\.pddl$/i;

/** Problems of the early competitions have no extension: `pfile1`. */
const MAY_BE_PROBLEM = /\.pddl$|^[^.]+$/i;

/** `text` is that of an unsaved manifest. */
export async function manifestSuite({ access }: Files, uri: string, text?: string): Promise<Suite> {
  if (text !== undefined) return readManifest({ file: uri, text });
  // A character takes at most four bytes, so what is cut off here is too long anyway.
  const bytes = await access.readFile(uri, 4 * (MAX_JSON_SIZE + 2));
  return bytes
    ? readManifest({ file: uri, text: decode(bytes) })
    : refused(uri, `${baseName(uri)} cannot be read.`);
}

/** Each problem in a folder or below it is a case that expects a plan. `p2` comes before `p10`. */
export async function folderSuite(files: Files, uri: string): Promise<Suite> {
  const name = `\`${baseName(uri)}\``;
  const candidates = await filesBelow(files, uri);
  if (!candidates)
    return refused(uri, `${name} holds more folders than the limit of ${withCommas(MAX_FOLDERS)}.`);
  const cases: TestCase[] = [];
  for (const file of candidates) {
    const kind = mainHeader(await files.headersAt(file))?.kind;
    const label = relativePath(childOf(uri, '_'), file).replace(PDDL_FILE, '');
    if (kind === 'problem') cases.push({ id: file, label, problem: file });
    // It may be a problem that was damaged, which must not drop out unseen.
    else if (!kind && PDDL_FILE.test(file))
      cases.push({ id: file, label, problem: file, skip: 'This file holds no domain and no problem.' });
    if (cases.length > MAX_CASES)
      return refused(uri, `${name} holds more problems than the limit of ${withCommas(MAX_CASES)}.`);
  }
  if (cases.every(({ skip }) => skip)) return refused(uri, `There is no PDDL problem in ${name}.`);
  const { compare } = new Intl.Collator('en', { numeric: true });
  return { uri, cases: cases.sort((a, b) => compare(a.label, b.label)), diagnostics: [] };
}

async function filesBelow({ access }: Files, root: string): Promise<string[] | undefined> {
  const found: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    if (folders.length > MAX_FOLDERS) return undefined;
    for (const { name, isFolder } of await access.readFolder(folder)) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (isFolder) folders.push(childOf(folder, name));
      else if (MAY_BE_PROBLEM.test(name)) found.push(childOf(folder, name));
    }
  }
  return found;
}

function refused(uri: string, refusal: string): Suite {
  return { uri, cases: [], diagnostics: [], refusal };
}
