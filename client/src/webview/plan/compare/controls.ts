import type { PlanUpdate, WhichPlan } from '../../../../../server/src/protocol';
import { button, checkbox, dropdown, menu } from '../../page/controls';
import { type Content, html } from '../../page/dom';
import { send } from '../../page/host';
import { plansOf } from '../plan-choice';
import type { PlanState } from '../state';
import type { ComparedPlan, Pair } from './comparison';

type Change = (changes: Partial<PlanState>) => void;

/** The two plans that the user compares, while the update has both. */
export function comparedPair({ update, which, comparedWith }: PlanState): Pair | undefined {
  const [left, right] = [which, comparedWith].map((one) =>
    drawablePlans(update).find((plan) => plan.which === one),
  );
  return left && right && left.which !== right.which ? [left, right] : undefined;
}

export function compareMenu(state: PlanState, change: Change): HTMLElement {
  const others = othersOf(state).map(
    ({ which, name }) => [`With ${name}`, () => change({ comparedWith: which })] as const,
  );
  return menu('compare', 'Compare', [...others, ['With a plan file…', () => send({ type: 'compare' })]]);
}

/** What stands in the toolbar's place during a comparison. */
export function comparisonBar(state: PlanState, [, right]: Pair, change: Change): Content {
  const options = othersOf(state).map(({ which, name }) => [which, name] as const);
  return [
    html('span', { class: 'quiet', 'aria-hidden': true }, 'Compared with'),
    dropdown('compared', 'Compared with', options, right.which, (which) =>
      change({ comparedWith: which as WhichPlan }),
    ),
    checkbox('differences', 'Only differences', !!state.onlyDifferences, (onlyDifferences) =>
      change({ onlyDifferences }),
    ),
    button('end-comparison', 'Back to the chart', () => change({ comparedWith: undefined })),
  ];
}

function othersOf({ update, which }: PlanState): ComparedPlan[] {
  return drawablePlans(update).filter((plan) => plan.which !== which);
}

function drawablePlans(update: PlanUpdate | undefined): ComparedPlan[] {
  return (update ? plansOf(update) : []).flatMap(({ story, ...plan }) => (story ? { ...plan, story } : []));
}
