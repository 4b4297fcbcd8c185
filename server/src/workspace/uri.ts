import { URI, Utils } from 'vscode-uri';

/** One spelling for all of a file's URIs. It is for look-up only: answers use the client's spelling. */
export function keyOf(uri: string): string {
  const { scheme, authority, path, query } = parseUri(uri);
  const isOnWindows = scheme === 'file' && (authority !== '' || /^\/[a-z]:/i.test(path));
  const name = (isOnWindows ? path.toLowerCase() : path).normalize().replace(/\/+$/, '');
  return `${scheme.toLowerCase()}://${authority.toLowerCase()}${name}${query && `?${query}`}`;
}

export function schemeOf(uri: string): string {
  return parseUri(uri).scheme.toLowerCase();
}

/** The folder that holds `uri`, with a closing slash. A root and an untitled file have none. */
export function folderOf(uri: string): string | undefined {
  const parts = /^([^:/?#]+:(?:\/\/[^/?#]*)?)([^?#]*)/.exec(uri);
  if (!parts?.[2].startsWith('/')) return undefined;
  const path = parts[2].replace(/\/+$/, '');
  if (path === '' || /^\/[a-z](:|%3a)$/i.test(path)) return undefined;
  return parts[1] + path.slice(0, path.lastIndexOf('/') + 1);
}

/**
 * Keeps the folder's spelling, which came from the client. The name is escaped as VS Code does it, brackets
 * included, so that `p (1).pddl` has the same URI before and after it is opened.
 */
export function childOf(folder: string, name: string): string {
  const escape = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return `${folder.replace(/\/$/, '')}/${encodeURIComponent(name).replace(/[!'()*]/g, escape)}`;
}

/** The file that `from` names with `path`, which may be absolute, and written as on Windows. */
export function resolvePath(from: string, path: string): string {
  const base = parseUri(from);
  const slashed = path.replace(/\p{Surrogate}/gu, '\uFFFD').replaceAll('\\', '/');
  if (/^(\/|[a-z]:\/)/i.test(slashed)) return Utils.joinPath(base.with({ path: '/' }), slashed).toString();
  return Utils.joinPath(base, '..', slashed).toString();
}

export function baseName(uri: string): string {
  const path = parseUri(uri).path.replace(/\/+$/, '');
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isInside(uri: string, folder: string): boolean {
  return `${keyOf(uri)}/`.startsWith(`${keyOf(folder)}/`);
}

/** How a person at `from` would name `uri`: `domain.pddl`, `../domains/lift.pddl`. */
export function relativePath(from: string, uri: string): string {
  const folder = folderOf(from);
  if (folder === undefined || schemeOf(from) !== schemeOf(uri)) return baseName(uri);
  const here = segments(keyOf(folder));
  const there = segments(keyOf(uri));
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  const below = segments(parseUri(uri).path).slice(shared - there.length);
  return '../'.repeat(here.length - shared) + below.join('/');
}

/** Takes the older spellings of a network share and of this machine too. */
export function parseUri(uri: string): URI {
  return URI.parse(uri.replace(/^file:\/{4,}/i, 'file://').replace(/^file:\/\/localhost\//i, 'file:///'));
}

function segments(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '');
}
