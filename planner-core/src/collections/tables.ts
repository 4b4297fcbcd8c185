/** An edit often adds a few facts, and the table should still fit. */
const HEADROOM = 1.25;

/** Gives an array of zeros. */
export type NewTable = (length: number) => Int32Array;

export const freshTable: NewTable = (length) => new Int32Array(length);

/** Keeps large arrays from one job for the next. Clearing them takes far less than the first touch of new memory. */
export class SpareTables {
  private readonly tables: Int32Array[] = [];

  /** Takes back all that was lent before: whatever was built on it must no longer be used. */
  lend(): NewTable {
    const { tables } = this;
    let lent = 0;
    return (length) => {
      if (lent < tables.length && tables[lent].length >= length) tables[lent].fill(0, 0, length);
      else tables[lent] = new Int32Array(Math.ceil(length * HEADROOM));
      return tables[lent++].subarray(0, length);
    };
  }
}
