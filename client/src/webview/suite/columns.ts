import { STATUS_TEXTS } from '../../../../server/src/protocol';
import type { SuiteRow } from '../messages';
import { compareNames } from '../page/wording';

export interface Order {
  readonly column: ColumnName;
  readonly isDescending: boolean;
}

/** Each column's title, and what it sorts by. */
export const COLUMNS = {
  problem: { title: 'Problem', key: ({ testCase }) => testCase.label },
  status: {
    title: 'Status',
    key: ({ result }) => result && `${result.passed ? 1 : 0} ${STATUS_TEXTS[result.status]}`,
  },
  value: { title: 'Value', key: ({ result }) => result?.objective?.value },
  bound: { title: 'Bound', key: ({ result }) => result?.objective?.bound ?? undefined },
  time: { title: 'Time', key: ({ result }) => (result?.status === 'skipped' ? undefined : result?.ms) },
} satisfies Record<string, { title: string; key: (row: SuiteRow) => string | number | undefined }>;

export type ColumnName = keyof typeof COLUMNS;

/** The rows' places in the suite, in the order that they are shown in. An empty cell comes last, either way. */
export function sortedIndexes(rows: readonly SuiteRow[], order: Order | undefined): number[] {
  const indexes = [...rows.keys()];
  if (!order) return indexes;
  const keys = rows.map((row) => COLUMNS[order.column].key(row));
  const sign = order.isDescending ? -1 : 1;
  return indexes.sort((i, j) => {
    const [a, b] = [keys[i], keys[j]];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return (
      sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compareNames(String(a), String(b)))
    );
  });
}

/** What a row's value counts: "steps", "makespan", "cost". */
export function measureOf({ result }: SuiteRow): string | undefined {
  const kind = result?.objective?.kind;
  return kind === 'metric' ? result?.metricName : kind;
}
