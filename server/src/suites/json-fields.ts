// Reads JSON with comments and trailing commas, as VS Code's own files have them, and keeps the place of each mistake.
import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Diagnostic } from '../../../planner-core/src/syntax/diagnostic';
import type { Source } from '../../../planner-core/src/syntax/source';
import { nearest, quote } from '../../../planner-core/src/syntax/wording';

export const MAX_JSON_SIZE = 2_000_000;
/** The parser recurses. */
const MAX_JSON_NESTING = 100;
const MAX_DIAGNOSTICS = 20;

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Names and texts stand between straight double quotes.',
  InvalidNumberFormat: 'This is not a number as JSON writes it.',
  PropertyNameExpected: 'A name between double quotes is expected here.',
  ValueExpected: 'A value is expected here.',
  ColonExpected: 'A `:` is expected here.',
  CommaExpected: 'A `,` is expected before this.',
  CloseBraceExpected: 'A `}` is expected here.',
  CloseBracketExpected: 'A `]` is expected here.',
  EndOfFileExpected: 'The file should end before this.',
  UnexpectedEndOfComment: 'This comment is never closed.',
  UnexpectedEndOfString: 'This text lacks its closing `"`.',
  InvalidEscapeCharacter: 'A `\\` in a text must be doubled. In a path, `/` works on every system.',
  InvalidUnicode: 'A `\\` in a text must be doubled. In a path, `/` works on every system.',
};

/** An object's values by name. A `null` counts as left out. */
export type Fields<Name extends string> = Partial<Record<Name, Node>>;

export class JsonReader {
  readonly diagnostics: Diagnostic[] = [];
  /** Absent if the text is not JSON. */
  readonly root: Node | undefined;

  constructor(private readonly source: Source) {
    this.root = this.parse(source.text.replace(/^\uFEFF/, ' '));
  }

  get hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  /** A name that is not known gets a warning: misspelt, an expectation would check nothing. */
  fields<Name extends string>(node: Node, what: string, names: readonly Name[]): Fields<Name> | undefined {
    if (node.type !== 'object')
      return this.error(node, `${what} must be an object, between \`{\` and \`}\`.`);
    const fields: Fields<Name> = {};
    for (const [key, value] of (node.children ?? []).map(({ children = [] }) => children)) {
      const written = key.value as string;
      const name = names.find((known) => known === written);
      if (name === undefined) {
        const meant = nearest(written, names);
        this.warn(key, `${quote(written)} is ignored.${meant ? ` Did you mean \`${meant}\`?` : ''}`);
      } else if (value.type !== 'null') {
        if (fields[name]) this.warn(key, `\`${name}\` is given twice, and only this one counts.`);
        fields[name] = value;
      }
    }
    return fields;
  }

  /** A blank text counts as left out. */
  text(node: Node | undefined, name: string): string | undefined {
    if (!node) return undefined;
    if (node.type === 'string') return (node.value as string).trim() || undefined;
    return this.error(node, `\`${name}\` must be a text, between double quotes.`);
  }

  number(node: Node | undefined, name: string): number | undefined {
    if (!node) return undefined;
    if (node.type === 'number' && Number.isFinite(node.value)) return node.value as number;
    return this.error(node, `\`${name}\` must be a number, without quotes.`);
  }

  boolean(node: Node | undefined, name: string): boolean | undefined {
    if (!node) return undefined;
    if (node.type === 'boolean') return node.value as boolean;
    return this.error(node, `\`${name}\` must be \`true\` or \`false\`, without quotes.`);
  }

  list(node: Node | undefined, name: string): Node[] {
    if (node && node.type !== 'array')
      this.error(node, `\`${name}\` must be a list, between \`[\` and \`]\`.`);
    return (node?.type === 'array' && node.children) || [];
  }

  error(place: Pick<Node, 'offset' | 'length'>, message: string): undefined {
    if (!this.hasErrors || this.diagnostics.length < MAX_DIAGNOSTICS) this.add(place, 'error', message);
    return undefined;
  }

  private warn(place: Node, message: string): void {
    if (this.diagnostics.length < MAX_DIAGNOSTICS) this.add(place, 'warning', message);
  }

  private add(place: Pick<Node, 'offset' | 'length'>, severity: 'error' | 'warning', message: string): void {
    const span = { start: place.offset, end: place.offset + place.length };
    this.diagnostics.push({ file: this.source.file, ...span, severity, code: 'test-manifest', message });
  }

  private parse(text: string): Node | undefined {
    if (text.length > MAX_JSON_SIZE) {
      const message = `The file is longer than the limit of ${MAX_JSON_SIZE / 1e6} million characters.`;
      return this.error({ offset: 0, length: 0 }, message);
    }
    const offset = firstTooDeep(text);
    if (offset !== undefined)
      return this.error({ offset, length: 1 }, `Brackets nest deeper than the limit of ${MAX_JSON_NESTING}.`);
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true });
    // The errors after the first are mostly its echoes.
    const first = errors.at(0);
    return first
      ? this.error(first, SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? 'JSON does not allow this here.')
      : root;
  }
}

/** A bracket of the wrong kind closes nothing, here as in the parser. */
function firstTooDeep(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const first = text[scanner.getTokenOffset()];
    if (first === closers.at(-1)) closers.pop();
    else if (first === '{' || first === '[') closers.push(first === '{' ? '}' : ']');
    if (closers.length > MAX_JSON_NESTING) return scanner.getTokenOffset();
  }
  return undefined;
}
