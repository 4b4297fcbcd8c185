import type { Source } from '../../../planner-core/src/syntax/source';
import { baseName, keyOf } from './uri';

/** One version of a file. It never changes, so what is computed from it can be cached on it. */
export interface TextFile extends Source {
  readonly key: string;
  /** The client's version, while the file is open. */
  readonly version?: number;
  /** The same object in all the versions of an open file, for caches that outlast one of them. */
  readonly lineage?: object;
  readonly isPlan: boolean;
  /** Nobody will hover or type in it, so its models hold their task and no index. */
  readonly isForBatch?: boolean;
}

export interface TaskTexts {
  readonly domain: TextFile;
  readonly problem: TextFile;
}

export function textFile(uri: string, text: string, version?: number, languageId?: string): TextFile {
  const isPlan = languageId === 'plan' || /\.plan$|^sas_plan(\.\d+)?$/i.test(baseName(uri));
  return { file: uri, text, key: keyOf(uri), version, isPlan };
}

export function isSameTask(a: TaskTexts, b: TaskTexts | undefined): boolean {
  const isSameText = (one: TextFile, other?: TextFile): boolean =>
    one.key === other?.key && one.text === other.text;
  return isSameText(a.domain, b?.domain) && isSameText(a.problem, b?.problem);
}

/**
 * Computes once for each object, and forgets the value with it. The value is kept on the object itself: a
 * `WeakMap` would carry every version's tree into the old generation, where it is slow to collect.
 */
export function cachedOn<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const slot = Symbol();
  return (key) => {
    if (!Object.hasOwn(key, slot)) Object.defineProperty(key, slot, { value: compute(key) });
    return (key as Record<symbol, Value>)[slot];
  };
}

/** Like `cachedOn` for two objects. The first keeps its value for the latest second only. */
export function cachedOnPair<First extends object, Second, Value>(
  compute: (first: First, second: Second) => Value,
): (first: First, second: Second) => Value {
  const cellOf = cachedOn((): { latest?: { second: Second; value: Value } } => ({}));
  return (first, second) => {
    const cell = cellOf(first);
    if (!cell.latest || cell.latest.second !== second)
      cell.latest = { second, value: compute(first, second) };
    return cell.latest.value;
  };
}
