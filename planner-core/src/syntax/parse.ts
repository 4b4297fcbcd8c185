import type { Budget } from '../budget';
import { describeRepairs } from './brackets/bracket-faults';
import type { Diagnostic } from './diagnostic';
import { MAX_FILE_SIZE, MAX_NESTING, MAX_TOKENS_REPAIRED } from './limits';
import { repairBrackets } from './brackets/repair';
import { Scanner } from './tokens/scanner';
import { describeLexicalFaults } from './tokens/lexical-faults';
import { readBalancedForm } from './tape/balanced-form';
import type { Source, Span } from './source';
import { continuesDefinition, describeSurroundings, findDefine, findOtherFormat } from './surroundings';
import { Tape } from './tape/tape';
import { readSegments } from './tokens/tokens';
import { type Definition, headOf, type List, type Node, type SyntaxTree } from './tree';
import { nearest, withCommas } from './wording';

/** Throws only where the budget runs out. */
export function parse(source: Source, budget?: Budget): SyntaxTree {
  const { file, text } = source;
  if (text.length > MAX_FILE_SIZE) return unreadable(source, tooLarge(source));
  const otherFormat = findOtherFormat(source);
  if (otherFormat) return unreadable(source, otherFormat);

  const scanner = new Scanner(text, budget);
  const tape = new Tape(scanner.words, text.length >> 2);
  const definitions: Definition[] = [];
  const diagnostics: Diagnostic[] = [];
  const extents: Span[] = [];
  for (let start = findDefine(scanner, 0); start >= 0; start = findDefine(scanner, scanner.end)) {
    const balanced = readBalancedForm(scanner, tape, start, 0);
    if (balanced && !continuesDefinition(scanner, balanced.end)) {
      definitions.push(toDefinition(balanced, []));
      scanner.end = balanced.end;
    } else {
      const segments = readSegments(scanner, tape, start);
      if ('tooLongAt' in segments) return unreadable(source, tooLongToRepair(file, segments.tooLongAt));
      const repaired = repairBrackets(segments, budget);
      if ('tooDeepAt' in repaired) return unreadable(source, tooDeep(file, repaired.tooDeepAt));
      definitions.push(toDefinition(repaired.form, repaired.faults));
      diagnostics.push(...describeRepairs(source, repaired.faults));
    }
    extents.push({ start, end: scanner.end });
  }

  const surroundings = describeSurroundings(source, scanner, extents);
  // Where there is prose around the definitions, a `#` in it is a heading and not a comment.
  const checked = surroundings.length > 0 ? extents : [{ start: 0, end: text.length }];
  const faults = describeLexicalFaults(source, scanner.faults, checked);
  const placeholder = faults.find(({ code }) => code === 'template');
  if (placeholder) return unreadable(source, placeholder);
  diagnostics.push(...faults, ...surroundings);
  return { source, definitions, comments: scanner.comments, diagnostics };
}

function toDefinition(form: List, damaged: readonly Span[]): Definition {
  const second = form.items.at(1);
  const head = headOf(second);
  // `(:domain NAME)` is a problem's section, but at the top of a domain it is a misspelt header.
  const isHeader =
    head === ':domain' ? !looksLikeProblem(form.items) : head === ':problem' || !head.startsWith(':');
  const header = second?.kind === 'list' && isHeader ? second : undefined;
  const name = header?.items.at(1);
  const sections = form.items.slice(header ? 2 : 1);
  return {
    kind: kindOf(headOf(header), sections),
    form,
    header,
    name: name?.kind === 'list' ? undefined : name,
    sections,
    damaged,
  };
}

function kindOf(word: string, sections: readonly Node[]): Definition['kind'] {
  const meant = word === 'domain' || word === 'problem' ? word : nearest(word, ['domain', 'problem']);
  return meant === 'problem' || looksLikeProblem(sections) ? 'problem' : 'domain';
}

function looksLikeProblem(sections: readonly Node[]): boolean {
  const has = (keyword: string): boolean => sections.some((section) => headOf(section) === keyword);
  return !has(':predicates') && !has(':action') && (has(':init') || has(':goal'));
}

function unreadable(source: Source, diagnostic: Diagnostic): SyntaxTree {
  return { source, definitions: [], comments: [], diagnostics: [diagnostic] };
}

function tooLarge({ file, text }: Source): Diagnostic {
  const size = (Math.ceil(text.length / 1e5) / 10).toFixed(1);
  const message = `This file has ${size} MB of text, and the limit on file size is ${MAX_FILE_SIZE / 1e6} MB.`;
  return { file, start: 0, end: 0, severity: 'error', code: 'file-too-large', message };
}

function tooLongToRepair(file: string, { start, end }: Span): Diagnostic {
  const message =
    'A bracket is missing or extra, probably in this part of the file. The search for it ended at its limit of ' +
    `${withCommas(MAX_TOKENS_REPAIRED)} brackets and words.`;
  return { file, start, end, severity: 'error', code: 'file-too-large', message };
}

function tooDeep(file: string, start: number): Diagnostic {
  const message =
    `Brackets nest more than ${MAX_NESTING} deep here, which is the limit on nesting. ` +
    'One `and` or `or` can take any number of parts.';
  return { file, start, end: start + 1, severity: 'error', code: 'nesting-too-deep', message };
}
