import { decode } from '../files/decode';
import { type FileAccess, SOURCE_FILE_NAME } from './file-access';
import { type Header, headersOf } from './headers';
import { withUniformLineEnds } from './line-ends';
import { textFile, type TextFile } from './text-file';
import { childOf, folderOf, keyOf } from './uri';

const HEADER_BYTES = 16_384;
const CLOSED_FILES_KEPT = 32;
const MAX_WORKSPACE_FILES = 20_000;

interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

interface Stamped<Value> {
  readonly stamp: string;
  readonly value: Promise<Value>;
}

/** The open documents, over a cache of what is on disk. */
export class Files {
  private roots: readonly string[] = [];
  /** In the order in which the user last looked at them. */
  private readonly opened = new Map<string, TextFile>();
  private readonly texts = new Map<string, Stamped<TextFile | undefined>>();
  private readonly listings = new Map<string, Stamped<Listing>>();
  private readonly headers = new Map<string, Promise<readonly Header[]>>();
  private found: Promise<readonly string[]> | undefined;
  private diskChanges = 0;

  constructor(
    readonly access: FileAccess,
    private readonly isForBatch = false,
  ) {}

  get workspaceFolders(): readonly string[] {
    return this.roots;
  }

  set workspaceFolders(folders: readonly string[]) {
    this.roots = folders;
    this.found = undefined;
    this.diskChanges++;
  }

  /** The one that the user last looked at comes first. */
  get openFiles(): TextFile[] {
    return [...this.opened.values()].reverse();
  }

  /** Changes whenever some file may have to be paired anew. */
  get layout(): string {
    const open = this.openFiles.map((file) => file.key + JSON.stringify(headersOf(file)));
    return `${this.diskChanges} ${open.sort().join()}`;
  }

  open(file: TextFile): void {
    this.opened.delete(file.key);
    this.opened.set(file.key, file);
  }

  lookAt(uri: string): void {
    const file = this.openFile(uri);
    if (file) this.open(file);
  }

  close(uri: string): void {
    this.opened.delete(keyOf(uri));
    this.forget(uri);
  }

  openFile(uri: string): TextFile | undefined {
    return this.opened.get(keyOf(uri));
  }

  /** The client's spelling of a file that it has open. */
  spelling(uri: string): string {
    return this.openFile(uri)?.file ?? uri;
  }

  /** These files or folders were made, removed or renamed. */
  forgetTrees(uris: readonly string[]): void {
    const roots = new Set(uris.map(keyOf));
    const isGone = (key: string): boolean =>
      roots.has(key) || (key.includes('/') && isGone(key.slice(0, key.lastIndexOf('/'))));
    for (const cache of [this.texts, this.headers, this.listings]) {
      for (const key of cache.keys()) if (isGone(key)) cache.delete(key);
    }
    for (const uri of uris) this.listings.delete(keyOf(folderOf(uri) ?? uri));
    this.found = undefined;
    this.diskChanges++;
  }

  /** A file's content has changed on disk. */
  forget(uri: string): void {
    const key = keyOf(uri);
    this.texts.delete(key);
    this.headers.delete(key);
    this.diskChanges++;
  }

  /** An open file is taken before the first `await`, so it is the version that a request was about. */
  async get(uri: string): Promise<TextFile | undefined> {
    const open = this.openFile(uri);
    if (open) return open;
    // Not every client watches files, and none watches all of them.
    const stamp = await this.access.stamp(uri);
    const key = keyOf(uri);
    let entry = this.texts.get(key);
    if (entry && entry.stamp !== stamp) this.forget(uri);
    if (entry?.stamp !== stamp) entry = { stamp, value: this.read(uri) };
    this.texts.delete(key);
    this.texts.set(key, entry);
    const [oldest] = this.texts.keys();
    if (this.texts.size > CLOSED_FILES_KEPT) this.texts.delete(oldest);
    const file = await entry.value;
    return this.opened.get(key) ?? file;
  }

  async headersAt(uri: string): Promise<readonly Header[]> {
    const key = keyOf(uri);
    const open = this.opened.get(key);
    if (open) return headersOf(open);
    const headers = this.headers.get(key) ?? this.readHeaders(uri);
    this.headers.set(key, headers);
    return headers;
  }

  async list(folder: string): Promise<Listing> {
    const stamp = await this.access.stamp(folder);
    const key = keyOf(folder);
    const known = this.listings.get(key);
    if (known?.stamp === stamp) return known.value;
    if (known) {
      for (const file of this.headers.keys()) if (file.startsWith(`${key}/`)) this.headers.delete(file);
      this.found = undefined;
      this.diskChanges++;
    }
    const value = this.readListing(folder);
    this.listings.set(key, { stamp, value });
    return value;
  }

  workspaceFiles(): Promise<readonly string[]> {
    return (this.found ??= this.access.findFiles(this.roots, MAX_WORKSPACE_FILES));
  }

  private async read(uri: string): Promise<TextFile | undefined> {
    const bytes = await this.access.readFile(uri);
    if (!bytes) return undefined;
    const { isForBatch } = this;
    const text = decode(bytes);
    return { ...textFile(uri, isForBatch ? text : withUniformLineEnds(text)), isForBatch };
  }

  private async readHeaders(uri: string): Promise<readonly Header[]> {
    const bytes = await this.access.readFile(uri, HEADER_BYTES);
    if (!bytes) return [];
    const text = decode(bytes);
    if (bytes.length !== HEADER_BYTES) return headersOf(textFile(uri, text));
    // The last name may have been cut in two, and a long licence may push the header further down.
    const headers = headersOf(textFile(uri, text.slice(0, text.lastIndexOf(')') + 1)));
    const header = headers.at(-1);
    if (header && (header.kind !== 'problem' || header.domain)) return headers;
    const whole = await this.read(uri);
    return whole ? headersOf(whole) : [];
  }

  private async readListing(folder: string): Promise<Listing> {
    const entries = (await this.access.readFolder(folder)).filter(({ name }) => !name.startsWith('.'));
    const uris = (wanted: typeof entries): string[] => wanted.map(({ name }) => childOf(folder, name)).sort();
    return {
      files: uris(entries.filter(({ name, isFolder }) => !isFolder && SOURCE_FILE_NAME.test(name))),
      folders: uris(entries.filter(({ isFolder }) => isFolder)),
    };
  }
}
