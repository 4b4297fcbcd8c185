import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 100;

/** A piece of the author's text as a message shows it. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `\`${short.replaceAll('`', "'")}\``;
}

/** "`a`, `b` or `c`". */
export function quoteAll(texts: readonly string[], conjunction: 'and' | 'or'): string {
  const quoted = texts.map(quote);
  const last = quoted.pop() ?? '';
  return quoted.length === 0 ? last : `${quoted.join(', ')} ${conjunction} ${last}`;
}

/** "no arguments", "1 argument", "2 arguments". */
export function counted(count: number, noun: string): string {
  return count === 1 ? `1 ${noun}` : `${count === 0 ? 'no' : count} ${noun}s`;
}

/** Does without `Intl`, which takes longer to load than a small task takes to solve. */
export function withCommas(count: number): string {
  return count < 1e21 ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(1);
}

/** The candidate that `word` is most likely a misspelling of, if one is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
  let best: string | undefined;
  let fewest = Math.min(3, Math.floor(word.replace(/^[?:]/, '').length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > fewest || candidate === word) continue;
    const edits = typingDistance(word, candidate);
    if (edits < fewest || (edits === 1 && best === undefined && word.length === 2 && /^\w/.test(word))) {
      best = candidate;
      fewest = edits;
    }
  }
  return best;
}

/** Two letters in the wrong order are one slip of the fingers, not two. */
function typingDistance(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}
