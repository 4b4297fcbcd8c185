/** In UTF-16 units. The largest competition files have a little over 4 million. */
export const MAX_FILE_SIZE = 20_000_000;

/** Brackets inside brackets, and types above a type. Every later stage may recurse this deep. */
export const MAX_NESTING = 500;

/** How many brackets and words are searched for a lost bracket. Sections and facts that are intact count as one each, or less. */
export const MAX_TOKENS_REPAIRED = 1_500_000;
