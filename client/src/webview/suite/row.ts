import type { ObjectiveValue } from '../../../../planner-core/src/plan/objective';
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
  const status = result
    ? drawStatus(result)
    : html('span', { class: 'status quiet' }, waiting === 'solving' && icon('busy'), waiting);
  const reason =
    message && html('p', { class: 'quiet reason', title: message.replaceAll('`', '') }, prose(message));
  return [
    html('th', { scope: 'row' }, sourceLink(testCase.label, { type: 'openCase', index }, title)),
    // With no plan, the reason gets the room of the value and the bound.
    html('td', { colspan: objective ? 1 : 3 }, status, reason),
    objective && [
      figure(drawValue(row, objective)),
      figure(objective.bound !== null && quantity(objective.bound)),
    ],
    figure(result && result.status !== 'skipped' && duration(result.ms)),
  ];
}

/** "9 steps", "makespan 14.005". */
function drawValue(row: SuiteRow, { kind, value }: ObjectiveValue): Content {
  const isCount = kind === 'steps' || kind === 'actions';
  const name = html('span', { class: 'quiet' }, isCount && value === 1 ? kind.slice(0, -1) : measureOf(row));
  return isCount ? [quantity(value), ' ', name] : [name, ' ', quantity(value)];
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
