import { Scanner } from './tokens/scanner';

export interface Header {
  readonly kind: 'domain' | 'problem';
  readonly name: string;
  /** For a problem, the name after `:domain`. */
  readonly domain?: string;
}

/** The names of the definitions in a text, found without parsing it. */
export function readHeaders(text: string): Header[] {
  const headers: Header[] = [];
  const scanner = new Scanner(text);
  const landmark = /;[^\r\n]*|\([\s\u200b]*(?:define|: *domain)(?![\w-])/gi;
  for (let found = landmark.exec(text); found; found = landmark.exec(text)) {
    if (found[0].startsWith(';')) continue;
    scanner.end = found.index + 1;
    const last = headers.at(-1);
    const keyword = nextWord(scanner);
    if (keyword === 'define' && scanner.next() === '(') {
      const kind = nextWord(scanner);
      if (kind === 'domain' || kind === 'problem') headers.push({ kind, name: nextWord(scanner) });
    } else if (keyword === ':domain' && last?.kind === 'problem' && last.domain === undefined) {
      const domain = nextWord(scanner);
      if (domain !== '') headers[headers.length - 1] = { ...last, domain };
    }
  }
  return headers;
}

function nextWord(scanner: Scanner): string {
  return scanner.next() === 'word' ? scanner.word.text : '';
}
