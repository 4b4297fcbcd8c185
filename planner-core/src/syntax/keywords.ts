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

/** How many operands each operator takes that takes a fixed number. */
export const OPERAND_COUNTS: ReadonlyMap<string, number> = new Map([
  ...['not', 'always', 'sometime', 'at-most-once'].map((name) => [name, 1] as const),
  ...[
    ...['imply', 'when', 'forall', 'exists', '=', '<', '>', '<=', '>=', '/'],
    ...['assign', 'increase', 'decrease', 'scale-up', 'scale-down'],
    ...['within', 'sometime-after', 'sometime-before', 'hold-after'],
  ].map((name) => [name, 2] as const),
  ...['always-within', 'hold-during'].map((name) => [name, 3] as const),
]);
