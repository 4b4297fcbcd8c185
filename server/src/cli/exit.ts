export const Exit = { yes: 0, no: 1, badInput: 2, unsupported: 3, limit: 4, bug: 70 } as const;

export const EXIT_OF_STATUS = {
  ok: Exit.yes,
  solved: Exit.yes,
  valid: Exit.yes,
  unsolvable: Exit.no,
  invalid: Exit.no,
  'invalid-input': Exit.badInput,
  unsupported: Exit.unsupported,
  limit: Exit.limit,
  failed: Exit.bug,
} as const;

/** Wrong usage, or a file that cannot be read or written. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly advice?: string,
  ) {
    super(message);
  }
}
