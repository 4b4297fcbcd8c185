import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import type { DomainModel } from '../../../../planner-core/src/model/model';
import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { domainAround } from '../../workspace/models';
import type { Reading } from '../../workspace/workspace';
import { occurrencesIn } from '../navigation/occurrences';
import { overlaps, positionAt } from '../text/positions';

export const TOKEN_LEGEND = {
  tokenTypes: ['type', 'variable', 'parameter', 'function', 'property', 'method'],
  tokenModifiers: ['declaration', 'static', 'readonly'],
};

const [DECLARATION, STATIC, READONLY] = [1, 2, 4];

const TOKEN_TYPES: Record<Declaration['kind'], string> = {
  type: 'type',
  constant: 'variable',
  object: 'variable',
  preference: 'variable',
  variable: 'parameter',
  predicate: 'function',
  function: 'function',
  action: 'method',
};

/** What is static is a read-only property, which themes colour apart from functions with no set-up. */
export function semanticTokens(reading: Reading, within?: Span): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const occurrence of occurrencesIn(reading)) {
    if (within && !overlaps(occurrence, within)) continue;
    const { declaration, use, start, end } = occurrence;
    const domain = hasValue(declaration)
      ? domainAround(reading, declaration.file, declaration.start)
      : undefined;
    const isFixed = domain !== undefined && isStatic(domain, declaration);
    const type = TOKEN_LEGEND.tokenTypes.indexOf(isFixed ? 'property' : TOKEN_TYPES[declaration.kind]);
    const modifiers = (use === 'declares' ? DECLARATION : 0) | (isFixed ? STATIC | READONLY : 0);
    const { line, character } = positionAt(reading.file, start);
    // The reader takes `? x` for `?x`, even across a line end, which a token may not cross.
    if (positionAt(reading.file, end).line === line)
      builder.push(line, character, end - start, type, modifiers);
  }
  return { data: builder.build().data };
}

export function isStatic({ changed, derived }: DomainModel, declaration: Declaration): boolean {
  return hasValue(declaration) && !changed.has(declaration.name) && !derived.has(declaration.name);
}

function hasValue({ kind }: Declaration): boolean {
  return kind === 'predicate' || kind === 'function';
}
