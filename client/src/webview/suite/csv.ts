import type { SuiteRow } from '../messages';
import { measureOf } from './columns';

const HEADER = [
  'problem',
  'status',
  'passed',
  'objective',
  'value',
  'bound',
  'optimal',
  'seconds',
  'message',
];

/** What a spreadsheet would run as a formula, or turn into a number, a date or a truth value, even in quotes. */
const NOT_KEPT_AS_TEXT = [
  /^\s*[=+\-@＝＋－＠'#]/,
  /^[\s\d.,:/%$€£()-]*\d[\s\d.,:/%$€£()-]*(e[-+]?\d+|[ap]m?)?$/i,
  /^[\s\d./-]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?[\s\d,./-]*$/i,
  /^(true|false)$/i,
];

/** RFC 4180. The byte-order mark is how Excel knows UTF-8. */
export function csvOf(rows: readonly SuiteRow[]): string {
  const lines = rows.map((row) => {
    const { testCase, result } = row;
    const { value, bound, optimal } = result?.objective ?? {};
    const figures = [value, bound, optimal, result && result.ms / 1000];
    return [
      text(testCase.label),
      result?.status ?? 'not-run',
      result?.passed,
      text(measureOf(row)),
      ...figures,
      text(result?.message),
    ];
  });
  return `\uFEFF${[HEADER, ...lines].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

/** A leading `'` is the spreadsheets' own mark for text. */
function text(cell: string | undefined): string {
  if (cell === undefined) return '';
  const mark = NOT_KEPT_AS_TEXT.some((pattern) => pattern.test(cell.slice(0, 100))) ? "'" : '';
  return `"${mark}${cell.replaceAll('"', '""')}"`;
}
