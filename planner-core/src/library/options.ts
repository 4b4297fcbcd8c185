import { CHOICES, type SolveOptions, withDefaults } from '../solve/options';
import { quoteAll } from '../syntax/wording';

/** Fills in the defaults. A wrong option is the caller's bug and not the input's, so it throws. */
export function checkedOptions(options: SolveOptions): Required<SolveOptions> {
  if (typeof options !== 'object' || options === null) throw new TypeError('The options must be an object.');
  const defaults = new Map<string, unknown>(Object.entries(withDefaults({})));
  for (const [name, value] of Object.entries<unknown>({ ...options })) {
    if (!defaults.has(name)) throw new TypeError(`There is no option \`${name}\`.`);
    const expected = value === undefined ? undefined : unmet(name, value, defaults.get(name));
    if (expected) throw new TypeError(`The option \`${name}\` must be ${expected}.`);
  }
  return withDefaults(options);
}

function unmet(name: string, value: unknown, defaultValue: unknown): string | undefined {
  if (typeof defaultValue === 'boolean') return typeof value === 'boolean' ? undefined : 'true or false';
  if (name === 'separation') return typeof value === 'number' && value > 0 ? undefined : 'a number above 0';
  if (typeof defaultValue === 'number') {
    return typeof value === 'number' && value >= 0 ? undefined : 'a number of 0 or more';
  }
  const choices: readonly string[] = CHOICES[name as keyof typeof CHOICES];
  return choices.includes(value as string) ? undefined : quoteAll(choices, 'or');
}
