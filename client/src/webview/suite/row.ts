import { STATUS_TEXTS } from '../../../../server/src/protocol';
import type { CaseResult } from '../../../../server/src/suites/suite';
import type { SuiteRow } from '../messages';
import { sourceLink } from '../page/controls';
import { type Content, html } from '../page/dom';
import { icon, type IconName } from '../page/icons';
import { prose, type Tone } from '../page/notices';
import { duration, quantity } from '../page/wording';
import { measureOf } from './columns';

/** Where a row with no result stands. */
export type Waiting = 'solving' | 'waiting' | 'not run';

export function drawCells(row: SuiteRow, index: number, waiting: Waiting): Content {
  const { testCase, result } = row;
  const { objective, message } = result ?? {};
  const title = objective ? 'Show the plan' : result ? 'Show why there is no plan' : 'Open the problem';
  const figure = (...content: Content[]): HTMLElement => html('td', { class: 'figure' }, content);
  return [
    html('th', { scope: 'row' }, sourceLink(testCase.label, { type: 'openCase', index }, title)),
    html(
      'td',
      {},
      result
        ? drawStatus(result)
        : html('span', { class: 'status quiet' }, waiting === 'solving' && icon('busy'), waiting),
      message !== undefined &&
        html('p', { class: 'quiet reason', title: message.replaceAll('`', '') }, prose(message)),
    ),
    figure(objective && [quantity(objective.value), ' ', html('span', { class: 'quiet' }, measureOf(row))]),
    figure(objective && objective.bound !== null && quantity(objective.bound)),
    figure(result && result.status !== 'skipped' && duration(result.ms)),
  ];
}

function drawStatus({ status, passed, objective }: CaseResult): HTMLElement {
  const isOpen = status === 'limit' || status === 'unsupported';
  const [tone, symbol]: [Tone, IconName] =
    passed === null
      ? ['neutral', 'info']
      : passed
        ? ['good', 'check']
        : isOpen
          ? ['warning', 'warning']
          : ['error', 'blocked'];
  const isStopped = passed === null && status !== 'skipped';
  const text = isStopped ? 'stopped' : objective?.optimal ? 'optimal' : STATUS_TEXTS[status];
  const remark =
    status === 'solved' && passed === false
      ? ', not as expected'
      : status === 'unsolvable' && passed
        ? ', as expected'
        : '';
  return html('span', { class: `status toned ${tone}` }, icon(symbol), text + remark);
}
