import { readHeaders } from '../../../planner-core/src/syntax/header';
import { planOf } from './models';
import { cachedOn, type TextFile } from './text-file';

/** What a file says that it is and belongs to. A name that is left out is `''`. */
export interface Header {
  readonly kind: 'domain' | 'problem' | 'plan';
  /** For a plan, its problem's name. */
  readonly name: string;
  readonly domain?: string;
}

export const headersOf = cachedOn((file: TextFile): readonly Header[] => {
  if (!file.isPlan) return readHeaders(file.text);
  const { problem, domain } = planOf(file);
  return [{ kind: 'plan', name: problem?.text ?? '', domain: domain?.text }];
});

/** A file that holds both a domain and a problem counts as the problem. */
export function mainHeader(headers: readonly Header[]): Header | undefined {
  return headers.find(({ kind }) => kind === 'problem') ?? headers.at(0);
}
