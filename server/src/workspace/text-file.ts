import type { Source } from '../../../planner-core/src/syntax/source';
import { baseName, keyOf } from './uri';

/** One version of a file. It never changes, so what is computed from it can be cached on it. */
export interface TextFile extends Source {
  readonly key: string;
  /** The client's version, while the file is open. */
  readonly version?: number;
  readonly isPlan: boolean;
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

/** Computes once for each object, and forgets the value with it. */
export function cachedOn<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}
