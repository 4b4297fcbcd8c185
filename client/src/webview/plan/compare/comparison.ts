import './comparison.css';
import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import type { ObjectiveKind } from '../../../../../planner-core/src/plan/objective';
import { classes, type Content, html } from '../../page/dom';
import type { Hues } from '../../page/hues';
import { code } from '../../page/notices';
import { compareNames, quantity } from '../../page/wording';
import { capped } from '../details/lists';
import type { NamedPlan } from '../plan-choice';
import { stateAfter } from '../story/causes';
import { seriesOf, valueAfter } from '../story/numbers';
import { actionRows } from './actions';
import { heading, remark, row } from './rows';

export interface ComparedPlan extends NamedPlan {
  readonly story: PlanStory;
}

export type Pair = readonly [ComparedPlan, ComparedPlan];

/** Two plans side by side, with what differs in their values, their end states and their actions. */
export function drawComparison(pair: Pair, hues: Hues, onlyDifferences: boolean): HTMLElement {
  return html(
    'table',
    {},
    html(
      'thead',
      {},
      html(
        'tr',
        {},
        html('td'),
        pair.map(({ name }) => html('th', { scope: 'col' }, name)),
      ),
    ),
    html('tbody', { class: 'values' }, valueRows(pair)),
    html('tbody', { class: 'end-state' }, heading('End state'), endStateRows(pair)),
    html('tbody', { class: 'actions' }, heading('Actions'), actionRows(pair, hues, onlyDifferences)),
  );
}

function valueRows(pair: Pair): Content {
  const valuations = pair.flatMap(({ valuation }) => valuation ?? []);
  const metricName = valuations.at(0)?.metricName;
  const length = pair[0].story.timing ? 'makespan' : 'steps';
  const isMaximised = valuations.some(({ objective }) => objective.direction === 'maximize');
  const hasMetric = metricName !== undefined && metricName !== length;
  const kinds: ObjectiveKind[] = [...(hasMetric ? (['metric'] as const) : []), length, 'actions'];
  const verdict = ({ valuation }: ComparedPlan): Content =>
    html('span', { class: classes('toned', valuation ? 'good' : 'error') }, valuation ? 'yes' : 'no');
  return [
    valuations.length < 2 && row('valid', pair.map(verdict)),
    kinds.map((kind) => {
      const values = pair.map(({ valuation }) => valuation?.measures[kind]);
      const cells = values.map((value, side) => {
        if (value === undefined) return '–';
        const gap = Number((value - (values[1 - side] ?? value)).toFixed(6));
        const isBetter = kind === 'metric' && isMaximised ? gap > 0 : gap < 0;
        const lead = `${quantity(Math.abs(gap))} ${gap > 0 ? 'more' : kind === 'steps' || kind === 'actions' ? 'fewer' : 'less'}`;
        return [
          html('b', {}, quantity(value)),
          isBetter && html('span', { class: 'good toned' }, ` ✓ ${lead}`),
        ];
      });
      return row(kind === 'metric' ? (metricName ?? kind) : kind, cells);
    }),
  ];
}

function endStateRows(pair: Pair): Content {
  if (pair.some(({ valuation }) => !valuation))
    return remark('A plan that is not valid has no end state to compare.');
  const states = pair.map(({ story }) => stateAfter(story, story.changes.length));
  const own = states.map((state, side) =>
    [...state].filter((atom) => !states[1 - side].has(atom)).sort(compareNames),
  );
  const values = pair.map(
    ({ story }) => new Map(seriesOf(story).map((series) => [series.fluent, valueAfter(series, Infinity)])),
  );
  const textOf = (value: number | undefined): string => (value === undefined ? 'no value' : quantity(value));
  const fluents = [...new Set(values.flatMap((side) => [...side.keys()]))].filter(
    (fluent) => values[0].get(fluent) !== values[1].get(fluent),
  );
  const list = (items: HTMLElement[]): HTMLElement => html('ul', { class: 'atoms' }, items);
  const atoms = own.map((side) => list(capped(side, (atom) => html('li', {}, code(atom)))));
  const numbers = values.map((side) =>
    list(
      capped(fluents, (fluent) =>
        html('li', {}, code(fluent), ' = ', html('b', {}, textOf(side.get(fluent)))),
      ),
    ),
  );
  const hasOwnFacts = own.some(({ length }) => length > 0);
  if (!hasOwnFacts && fluents.length === 0) return remark('Both plans end in the same state.');
  return [hasOwnFacts && row('only here', atoms), fluents.length > 0 && row('numbers', numbers)];
}
