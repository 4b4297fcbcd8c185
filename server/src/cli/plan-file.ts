import { loadTask } from '../../../planner-core/src/model/load';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { planOf } from '../../../planner-core/src/plan/plan';
import type { Solved } from '../../../planner-core/src/solve/result';
import type { SolveRequest } from '../../../planner-core/src/solve/run';
import { count, lengthText } from '../features/text/wording';
import type { Flags } from './flags';
import { describeTrace } from './trace';

/** Characters. A longer task is read only once a worker has shown that it fits the limits. */
const MOST_READ_AHEAD = 500_000;

/** Gives the function that words a plan. A short task is read now, while the planner starts. */
export function planWriter({ domain, problem }: SolveRequest, flags: Flags): (result: Solved) => string {
  const isShort = domain.text.length + problem.text.length <= MOST_READ_AHEAD;
  const readAhead = isShort ? loadTask(domain, problem) : undefined;
  return (result) => {
    const loaded = readAhead ?? loadTask(domain, problem);
    if (loaded.status !== 'ok') throw new Error(`a plan was found for a faulty task: ${loaded.message}`);
    const form = flags.sequential ? 'sequential' : 'parallel';
    return writePlan(loaded.task, planOf(result.steps), { form, notes: notesOn(result, flags) });
  };
}

/** No time is given, so that a named engine prints the same file on every run. */
function notesOn(result: Solved, flags: Flags): string[] {
  const { steps, cost, foundBy, firstPlan, trace } = result;
  const notes = [
    steps.length === 0 ? 'The goal holds at the start, so the plan is empty' : lengthText(result),
    count(steps.flat().length, 'action') +
      (cost === undefined ? '' : `, cost ${cost} (steps are what is minimised)`),
  ];
  if (flags.sequential && steps.length > 0) notes[0] = `In parallel: ${notes[0]}`;
  if (foundBy.length > 0) notes.push(`Found by ${foundBy.join(', then ')}`);
  if (firstPlan)
    notes.push(`By ${firstPlan.foundBy.join(' and ')} alone: ${count(firstPlan.steps.length, 'step')}`);
  if (trace) return [...notes, '', ...describeTrace(trace)];
  return flags.trace ? [...notes, 'There is no trace, since regression did not find this plan'] : notes;
}
