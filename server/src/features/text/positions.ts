import type { Location, Position, Range } from 'vscode-languageserver';
import { LineIndex } from '../../../../planner-core/src/syntax/lines';
import type { Place, Source, Span } from '../../../../planner-core/src/syntax/source';
import { cachedOn, type TextFile } from '../../workspace/text-file';
import { keyOf } from '../../workspace/uri';
import type { Reading } from '../../workspace/workspace';

const linesOf = cachedOn(({ text }: Source) => new LineIndex(text));

export function offsetAt(source: Source, position: Position): number {
  return linesOf(source).offset(position.line, position.character);
}

export function positionAt(source: Source, offset: number): Position {
  const { line, column } = linesOf(source).position(Math.max(0, offset));
  return { line, character: column };
}

export function rangeOf(source: Source, { start, end }: Span): Range {
  return { start: positionAt(source, start), end: positionAt(source, end) };
}

export function spanOf(source: Source, { start, end }: Range): Span {
  return { start: offsetAt(source, start), end: offsetAt(source, end) };
}

export function locationOf(reading: Reading, place: Place): Location {
  const source = fileOf(reading, place.file);
  return { uri: source.file, range: rangeOf(source, place) };
}

/** Which of a reading's files a place lies in. */
export function fileOf({ file, domain, problem }: Reading, uri: string): TextFile {
  const files = [file, domain, problem];
  return (
    files.find((other) => other?.file === uri) ?? files.find((other) => other?.key === keyOf(uri)) ?? file
  );
}

/** A cursor at either end of a span touches it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The index of the last of some ordered spans that starts at or before `offset`, or -1. */
export function lastStartingBy(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function spanAt<Item extends Span>(spans: readonly Item[], offset: number): Item | undefined {
  const index = lastStartingBy(spans, offset);
  return index >= 0 && offset <= spans[index].end ? spans[index] : undefined;
}
