import { join } from 'node:path';

/** Tasks, and the plan files and settings that the first release saved for them. */
export const FILES = join(__dirname, 'files');

/** The fields whose values a program branches on. Of all others only the type is promised. */
const NAMING_FIELDS = /\.(status|valid|code|severity|state|kind|origin|limit|provedBy)$/;

/** One line for each field of a JSON value, such as `solve.steps[][]: string`. */
export function shapeOf(value: unknown, path: string, isExact = NAMING_FIELDS.test(path)): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(item, `${path}[]`, isExact));
  if (typeof value !== 'object' || value === null)
    return [`${path}: ${isExact || value === null ? JSON.stringify(value) : typeof value}`];
  return Object.entries(value).flatMap(([name, field]) =>
    shapeOf(field, `${path}.${name}`, isExact || undefined),
  );
}

/** The same, with each value in place of its type. */
export const valuesOf = (value: unknown, path: string): string[] => shapeOf(value, path, true);
