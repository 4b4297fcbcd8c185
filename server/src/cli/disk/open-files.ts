import { join, relative } from 'node:path';
import { URI } from 'vscode-uri';
import { decode } from '../../files/decode';
import { disk } from '../../node/disk';
import { type Header, headersOf, mainHeader } from '../../workspace/headers';
import type { Pairing } from '../../workspace/pairing';
import { textFile } from '../../workspace/text-file';
import { isInside, keyOf } from '../../workspace/uri';
import { Workspace } from '../../workspace/workspace';
import { Refusal } from '../exit';
import { shortPath, statsOf, uriOf } from './paths';
import { fitsInMemory, readBytes } from './read';

interface OpenFiles {
  readonly workspace: Workspace;
  /** In the order given, each once. */
  readonly uris: readonly string[];
  /** A path as the user spelt it, or else the shorter of the relative and the absolute one. */
  readonly pathOf: (uri: string) => string;
  /** Why each of the other operands could not be opened. */
  readonly refusals: string[];
}

interface Named extends Partial<Header> {
  readonly uri: string;
}

/** Only the latest few files on disk stay loaded until their turn comes, since there may be more than fit in memory. */
export async function openFiles(operands: readonly string[]): Promise<OpenFiles> {
  const workspace = new Workspace(disk, { isForBatch: true });
  const spellings = new Map<string, string>();
  const foundPaths = new Map<string, string>();
  const uris = new Map<string, string>();
  const named: Named[] = [];
  const folders: string[] = [];
  const refusals: string[] = [];

  for (const path of operands) {
    const uri = uriOf(path);
    const stats = statsOf(path);
    if (stats?.isDirectory()) {
      const found = await disk.findFiles([uri], Infinity);
      if (found.length === 0) refusals.push(`There are no .pddl or .plan files in \`${path}\`.`);
      for (const each of found.toSorted()) {
        uris.set(keyOf(each), each);
        foundPaths.set(keyOf(each), join(path, relative(path, URI.parse(each).fsPath)));
      }
      folders.push(uri);
    } else if (!spellings.has(keyOf(uri))) {
      try {
        const onDisk = stats && fitsInMemory(stats) ? await workspace.files.get(uri) : undefined;
        const file = onDisk ?? { ...textFile(uri, decode(await readBytes(path))), isForBatch: true };
        if (!onDisk) workspace.files.open(file);
        named.push({ uri, ...mainHeader(headersOf(file)) });
        spellings.set(file.key, path);
        uris.set(file.key, uri);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals.push(error.message);
      }
    }
  }

  const here = uriOf('.');
  workspace.files.workspaceFolders = named.some(({ uri }) => isInside(uri, here))
    ? [here, ...folders]
    : folders;
  await pairNamedFiles(workspace.pairing, named);
  const pathOf = (uri: string): string =>
    spellings.get(keyOf(uri)) ?? foundPaths.get(keyOf(uri)) ?? shortPath(uri);
  return { workspace, uris: [...uris.values()], pathOf, refusals };
}

/** Naming a file beside its partner is the user's choice of that partner. */
async function pairNamedFiles(pairing: Pairing, named: readonly Named[]): Promise<void> {
  const [domains, problems, plans] = ['domain', 'problem', 'plan'].map((kind) =>
    named.filter((file) => file.kind === kind),
  );
  async function pair(uri: string, wanted: string | undefined, partners: readonly Named[]): Promise<void> {
    const fitting = partners.filter(({ name }) => !wanted || name === wanted);
    if (fitting.length === 1) pairing.choose(uri, fitting[0].uri);
    else if (partners.length === 1 && !(await pairing.match(uri)).partner)
      pairing.choose(uri, partners[0].uri);
  }
  for (const { uri, name } of plans) await pair(uri, name, problems);
  for (const { uri, domain } of problems) await pair(uri, domain, domains);

  const firstProblems = new Map<string, string>();
  for (const { uri } of problems.toReversed()) {
    const { partner } = await pairing.match(uri);
    if (partner) firstProblems.set(keyOf(partner.uri), uri);
  }
  for (const { uri } of domains) {
    const problem = firstProblems.get(keyOf(uri));
    if (problem !== undefined) pairing.choose(uri, problem);
  }
}
