import { loadTask } from '../../../../planner-core/src/model/load';
import { writePlan } from '../../../../planner-core/src/plan/files/write';
import type { Solved } from '../../../../planner-core/src/solve/result';
import type { SolveRequest } from '../../../../planner-core/src/solve/run';
import { measureText, objectiveText, otherMeasures } from '../../features/text/objective';
import { changesText } from '../../features/text/wording';
import type { Flags } from '../usage/flags';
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
    return writePlan(loaded.task, result.schedule, { form, notes: notesOn(result, flags) });
  };
}

/** No time is given, so that a named engine prints the same file on every run. */
function notesOn(result: Solved, flags: Flags): string[] {
  const { schedule, objective, foundBy, firstPlan, trace } = result;
  const notes = [
    schedule.length === 0 ? 'The goal holds at the start, so the plan is empty' : objectiveText(result),
    otherMeasures(result).join(', '),
  ];
  if (flags.sequential && schedule.length > 0) notes[0] = `In parallel: ${notes[0]}`;
  const changes = changesText(result);
  if (changes !== undefined) notes.push(changes);
  if (foundBy.length > 0) notes.push(`Found by ${foundBy.join(', then ')}`);
  if (firstPlan)
    notes.push(`By ${firstPlan.foundBy.join(' and ')} alone: ${measureText(firstPlan, objective.kind)}`);
  if (trace) return [...notes, '', ...describeTrace(trace)];
  return flags.trace ? [...notes, 'There is no trace, since regression did not find this plan'] : notes;
}
