import { readPlan } from '../../../planner-core/src/plan/files/read';
import { readHeaders } from '../../../planner-core/src/syntax/header';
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
  // Pairing comes before every request, so it must not cost a reading of all the steps.
  const text = file.text.match(/^[\uFEFF \t]*;;.*/gm)?.join('\n') ?? '';
  const { problem, domain } = readPlan({ file: file.file, text });
  return [{ kind: 'plan', name: problem?.text ?? '', domain: domain?.text }];
});

/** A file that holds both a domain and a problem counts as the problem. */
export function mainHeader(headers: readonly Header[]): Header | undefined {
  return headers.find(({ kind }) => kind === 'problem') ?? headers.at(0);
}
