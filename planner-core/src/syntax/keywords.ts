export const DOMAIN_SECTIONS: readonly string[] = [
  ':requirements',
  ':types',
  ':constants',
  ':predicates',
  ':functions',
  ':constraints',
  ':action',
  ':durative-action',
  ':derived',
  ':process',
  ':event',
];

export const PROBLEM_SECTIONS: readonly string[] = [
  ':domain',
  ':requirements',
  ':objects',
  ':init',
  ':goal',
  ':constraints',
  ':metric',
];

const INSTANT_PARTS = [':parameters', ':precondition', ':effect'];

export const ACTION_PARTS: ReadonlyMap<string, readonly string[]> = new Map([
  [':action', INSTANT_PARTS],
  [':durative-action', [':parameters', ':duration', ':condition', ':effect']],
  [':process', INSTANT_PARTS],
  [':event', INSTANT_PARTS],
]);

export const SECTION_KEYWORDS: ReadonlySet<string> = new Set([...DOMAIN_SECTIONS, ...PROBLEM_SECTIONS]);

export const PART_KEYWORDS: ReadonlySet<string> = new Set([...ACTION_PARTS.values()].flat());

/** Whether a keyword cannot stand inside `depth` lists, as the first word of the innermost or as a later one. */
export function isMisplaced(keyword: string, depth: number, isHead: boolean): boolean {
  if (PART_KEYWORDS.has(keyword)) return !isHead && depth !== 2;
  if (!SECTION_KEYWORDS.has(keyword)) return false;
  return depth !== 2 || (!isHead && keyword !== ':constraints');
}

export const COMPARISONS: readonly string[] = ['<', '>', '<=', '>='];

export const ASSIGNMENTS: readonly string[] = ['assign', 'increase', 'decrease', 'scale-up', 'scale-down'];

/** How many operands each operator takes that takes a fixed number. */
export const OPERAND_COUNTS: ReadonlyMap<string, number> = new Map([
  ...taking(1, ['not', 'always', 'sometime', 'at-most-once']),
  ...taking(2, ['imply', 'when', 'forall', 'exists', '=', '/', ...COMPARISONS, ...ASSIGNMENTS]),
  ...taking(2, ['within', 'sometime-after', 'sometime-before', 'hold-after']),
  ...taking(3, ['always-within', 'hold-during']),
]);

function taking(count: number, operators: readonly string[]): [string, number][] {
  return operators.map((operator) => [operator, count]);
}
