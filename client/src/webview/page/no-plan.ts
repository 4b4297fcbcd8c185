import type { Limit, Refused, Unsolvable } from '../../../../planner-core/src/solve/result';
import { command } from './controls';
import { type Content, html } from './dom';
import { buttonRow, code, diagnosticList, notice, paragraph } from './notices';
import { count, duration } from './wording';

const LIMIT_TITLES: Record<Limit['limit'], string> = {
  time: 'No plan found in time',
  memory: 'Out of memory before a plan was found',
  size: 'This task is too large',
  incomplete: 'No plan was found',
  cancelled: 'Stopped before a plan was found',
};

/** The page for a solve that ended with no plan. `again` is the button that repeats it. */
export function noPlanNotice(result: Unsolvable | Limit | Refused, again: Content): HTMLElement {
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  const causes =
    errors.length > 0 ? errors : result.diagnostics.filter(({ severity }) => severity !== 'hint');
  const isRepeated = causes.some(({ message }) => result.message.includes(message));
  const reasons = [!isRepeated && paragraph(result.message), diagnosticList(causes)];
  switch (result.status) {
    case 'unsolvable':
      return notice(
        'error',
        'blocked',
        'No plan exists',
        proof(result),
        buttonRow(whyButton(result), again),
        result.provedBy === 'search' && conflict(result),
        reasons,
      );
    case 'limit': {
      const settings = result.limit !== 'cancelled' && command('Change the limits', { type: 'openSettings' });
      return notice(
        'warning',
        'clock',
        LIMIT_TITLES[result.limit],
        reasons,
        effort(result),
        buttonRow(again, settings, result.limit !== 'cancelled' && otherPlannerButton(false)),
      );
    }
    case 'invalid-input':
      return notice(
        'error',
        'warning',
        errors.length > 0 ? 'The files have errors' : 'Not ready to solve',
        reasons,
        buttonRow(again),
      );
    case 'unsupported': {
      const comfort = html(
        'p',
        { class: 'quiet' },
        'Editing and checking still work on these files, and a planner that you have installed may solve them.',
      );
      return notice(
        'warning',
        'info',
        'The planner cannot solve this kind of task',
        reasons,
        comfort,
        buttonRow(otherPlannerButton(true), again),
      );
    }
  }
}

function otherPlannerButton(isPrimary: boolean): HTMLElement {
  return command('Solve with another planner…', { type: 'solveWith' }, isPrimary);
}

function proof({ provedBy, stats }: Unsolvable): HTMLElement {
  const method = provedBy === 'graph' ? 'the planning graph' : 'a complete search';
  return html('p', { class: 'quiet' }, `Proved by ${method} in ${duration(stats.totalMs)}.`);
}

function conflict({ conflict: goals }: Unsolvable): Content {
  const items = goals.map((goal) => html('li', {}, code(goal)));
  return (
    goals.length > 1 &&
    html('div', {}, html('h2', {}, 'Goals that cannot hold together'), html('ul', {}, items))
  );
}

function whyButton({ provedBy, conflict: goals }: Unsolvable): Content {
  return (
    provedBy === 'graph' &&
    command('Show why in the planning graph', { type: 'showGraph', goal: goals.at(0) }, true)
  );
}

function effort({ lowerBound, stats }: Limit): HTMLElement {
  const bound = lowerBound > 0 && ` If there is one, it has at least ${count(lowerBound, 'step')}.`;
  const work = [
    `Ran for ${duration(stats.totalMs)}`,
    stats.groundActions && count(stats.groundActions, 'ground action'),
    stats.expanded && `${count(stats.expanded, 'state')} expanded`,
  ];
  return html(
    'p',
    { class: 'quiet' },
    'A plan may still exist.',
    bound,
    html('br'),
    work.filter(Boolean).join(' · '),
  );
}
