import { format as formatSource } from '../syntax/format/format';
import { type Input, sourceOf } from './input';

/** Lays out a domain or a problem, keeping its comments. Gives `undefined` for text with syntax errors. */
export function format(text: Input): string | undefined {
  return formatSource(sourceOf(text, 'text'), {});
}
