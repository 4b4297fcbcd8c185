import { nearest } from '../../../planner-core/src/syntax/wording';
import type { NamedFile } from '../protocol';
import type { Files } from './files';
import { type Header, mainHeader } from './headers';
import { filesAround, type FoundFile, ringsAround, take, withHeader } from './nearby';
import { baseName, folderOf, keyOf, schemeOf } from './uri';

/** In a ring larger than this, files whose names promise a match are tried before the rest is read. */
const LARGE_RING = 64;
const MAX_CANDIDATES = 200;

export interface Match {
  readonly partner?: NamedFile;
  /** Without a partner: the files that fit equally well. */
  readonly rivals: readonly NamedFile[];
  /** Without either: the name of a domain nearby that was probably meant. */
  readonly meant?: string;
}

interface Choice {
  readonly partnerUri: string;
  /** The name that the file asked for when the choice was made. Asking for another ends the choice. */
  wanted?: string;
}

/** Finds a file's partner: a problem's domain, a plan's problem, or the problem that a domain's hovers use. */
export class Pairing {
  private readonly choices = new Map<string, Choice>();
  private readonly searches = new Map<string, Promise<FoundFile[]>>();
  private searchedLayout = '';

  constructor(private readonly files: Files) {}

  choose(uri: string, partnerUri: string): void {
    this.choices.set(keyOf(uri), { partnerUri });
    this.searches.clear();
  }

  async match(uri: string): Promise<Match> {
    const headers = await this.files.headersAt(uri);
    const header = mainHeader(headers);
    if (!header) return { rivals: [] };
    const ownDomain = header.kind === 'problem' && headers.find(({ kind }) => kind === 'domain');
    if (ownDomain) return { partner: { uri, name: ownDomain.name }, rivals: [] };
    const partner = await this.chosen(uri, header);
    if (partner) return { partner, rivals: [] };
    if (header.kind === 'domain') return { partner: await this.currentProblem(uri, header), rivals: [] };
    const found = await this.fitting(uri, header);
    if (found.length > 0 || header.kind === 'plan') return settle(uri, found);
    return { rivals: [], meant: nearest(header.domain ?? '', await this.domainNames(uri)) };
  }

  /** What the user may choose from: the files that fit by name, or else all that are of the right kind. */
  async candidates(uri: string): Promise<NamedFile[]> {
    const header = mainHeader(await this.files.headersAt(uri));
    if (!header) return [];
    const found = await this.search(`candidates ${keyOf(uri)}`, async () => {
      const around = (reach: 'nearby' | 'workspace', isWanted: typeof fits): Promise<FoundFile[]> =>
        take(filesAround(this.files, uri, reach, isWanted), MAX_CANDIDATES);
      const fits = (other: Header): boolean => fitsByName(header, other);
      const near = await around('nearby', fits);
      const fitting = near.length > 0 ? near : await around('workspace', fits);
      return fitting.length > 0 ? fitting : around('nearby', ({ kind }) => kind === partnerKind(header));
    });
    return found.map(({ uri, name }) => ({ uri, name }));
  }

  async domainNames(uri: string): Promise<string[]> {
    const domains = await this.search(`domains ${folderOf(uri) ?? schemeOf(uri)}`, () =>
      take(filesAround(this.files, uri, 'nearby', ({ kind }) => kind === 'domain')),
    );
    return [...new Set(domains.map(({ name }) => name))].filter((name) => name !== '');
  }

  /** The problems or plans around `uri`, or in the workspace, whose partners have one of these keys. */
  async *dependants(
    uri: string,
    kind: 'problem' | 'plan',
    partnerKeys: ReadonlySet<string>,
  ): AsyncGenerator<NamedFile> {
    for await (const other of filesAround(this.files, uri, 'workspace', (header) => header.kind === kind)) {
      const { partner } = await this.match(other.uri);
      if (partner && partnerKeys.has(keyOf(partner.uri))) yield other;
    }
  }

  private async belongsTo(uri: string, partnerUri: string): Promise<boolean> {
    const { partner } = await this.match(uri);
    return partner !== undefined && keyOf(partner.uri) === keyOf(partnerUri);
  }

  private async chosen(uri: string, header: Header): Promise<NamedFile | undefined> {
    const choice = this.choices.get(keyOf(uri));
    const wanted = header.kind === 'problem' ? (header.domain ?? '') : header.name;
    if (!choice || (choice.wanted ??= wanted) !== wanted) return undefined;
    const headers = await this.files.headersAt(choice.partnerUri);
    const partner = headers.find(({ kind }) => kind === partnerKind(header));
    return partner && { uri: this.files.spelling(choice.partnerUri), name: partner.name };
  }

  /** The open problem that the user last looked at, or else the nearest. */
  private async currentProblem(uri: string, header: Header): Promise<NamedFile | undefined> {
    const open = this.files.openFiles.map(({ file }) => file);
    for await (const problem of withHeader(this.files, open, ({ kind }) => kind === 'problem')) {
      if (await this.belongsTo(problem.uri, uri)) return { uri: problem.uri, name: problem.name };
    }
    const found = await this.search(`problem ${keyOf(uri)}`, async () => {
      const fits = (other: Header): boolean => fitsByName(header, other);
      // A copy of a domain may use problems that are paired with the original.
      let borrowed: FoundFile[] = [];
      for await (const ring of ringsAround(this.files, uri, 'workspace')) {
        for await (const problem of withHeader(this.files, ring, fits)) {
          if (await this.belongsTo(problem.uri, uri)) return [problem];
          const isWhole = await this.belongsTo(problem.uri, problem.uri);
          if (borrowed.length === 0 && !isWhole) borrowed = [problem];
        }
      }
      return borrowed;
    });
    return found.map(({ uri, name }) => ({ uri, name })).at(0);
  }

  /** The files that fit by name in the nearest ring that has any. All files of a folder share the search. */
  private async fitting(uri: string, header: Header): Promise<FoundFile[]> {
    const folder = folderOf(uri);
    if (folder !== undefined) await this.files.list(folder);
    const wanted = header.kind === 'plan' ? header.name : (header.domain ?? '');
    const question = JSON.stringify([folder ?? schemeOf(uri), header.kind, wanted, header.domain]);
    return this.search(question, async () => {
      const fits = (other: Header): boolean => fitsByName(header, other);
      const isLikely = (other: string): boolean =>
        [partnerKind(header), wanted].some((word) => baseName(other).toLowerCase().includes(word));
      for await (const ring of ringsAround(this.files, uri, wanted === '' ? 'nearby' : 'workspace')) {
        for (const uris of ring.length > LARGE_RING ? [ring.filter(isLikely), ring] : [ring]) {
          const found = await take(withHeader(this.files, uris, fits));
          if (found.length > 0) return found;
        }
      }
      return [];
    });
  }

  private search(question: string, find: () => Promise<FoundFile[]>): Promise<FoundFile[]> {
    const { layout } = this.files;
    if (layout !== this.searchedLayout) this.searches.clear();
    this.searchedLayout = layout;
    const found = this.searches.get(question) ?? find();
    this.searches.set(question, found);
    return found;
  }
}

export function partnerKind({ kind }: Pick<Header, 'kind'>): 'domain' | 'problem' {
  return kind === 'problem' ? 'domain' : 'problem';
}

/** A name that is left out fits any. */
function fitsByName(header: Header, other: Header): boolean {
  if (other.kind !== partnerKind(header)) return false;
  if (header.kind === 'domain') return !other.domain || other.domain === header.name;
  if (header.kind === 'problem') return !header.domain || header.domain === other.name;
  return (!header.name || header.name === other.name) && (!header.domain || header.domain === other.domain);
}

/** Among several, file names may still tell: `p01-domain.pddl` and `p01.plan` go with `p01.pddl`. */
function settle(uri: string, found: readonly FoundFile[]): Match {
  const all = found.map(({ uri, name }) => ({ uri, name }));
  const own = stem(uri);
  const tests = [
    (): boolean => true,
    (other: string): boolean => other === own,
    (other: string): boolean => label(other) !== '' && label(other) === label(own),
    (other: string): boolean => /\d/.test(other) && label(own).startsWith(label(other)),
  ];
  const [partner] =
    tests.map((test) => all.filter(({ uri }) => test(stem(uri)))).find(({ length }) => length === 1) ?? [];
  return partner ? { partner, rivals: [] } : { rivals: all };
}

/** A file's name in lower case, without its extension. */
function stem(uri: string): string {
  return baseName(uri)
    .toLowerCase()
    .replace(/(\.(pddl|plan))+$/, '');
}

/** The words that tell one task from another, each followed by a space. */
function label(name: string): string {
  const words = name.replace(/domain|problem|instance/g, ' ').match(/[^-_. ]+/g) ?? [];
  return words.map((word) => `${word} `).join('');
}
