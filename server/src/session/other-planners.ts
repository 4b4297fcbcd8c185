import { withDefaults } from '../../../planner-core/src/solve/options';
import { withoutLinks } from '../features/text/markup';
import type { OtherPlanner } from '../planners/planner';
import { type PlannerOutcome, runPlanner } from '../planners/run-planner';
import { taskOf } from '../workspace/workspace';
import type { Client } from './client';
import { showBeside } from './extra-plans';
import { type Caller, stopSignal } from './progress';
import type { Session } from './session';
import { readForSolve, refusal, requestFor } from './solve';

/** Characters of a planner's output that the client is sent as they come. Of the rest it gets the end. */
const MAX_OUTPUT_SENT = 1_000_000;
const END_OF_OUTPUT_SENT = 20_000;

/** Runs a planner on the texts as they stand in the editor, and shows its plan beside ours. */
export async function solveWith(
  session: Session,
  { uri, planner }: { readonly uri: string; readonly planner: OtherPlanner },
  caller: Caller,
): Promise<PlannerOutcome> {
  const { client, programs } = session;
  if (!programs) return { status: 'not-started', message: 'A browser cannot run other planners.' };
  const reading = await readForSolve(session, uri);
  const task = reading && taskOf(reading);
  if (!task) return { status: 'not-started', message: withoutLinks(refusal(uri, reading).message) };
  const { timeLimit } = withDefaults((await requestFor(session, task, {})).options);
  const output = forwardOutput(client);
  const outcome = await runPlanner(programs, planner, task, {
    timeLimit,
    stop: stopSignal(caller),
    onOutput: output.add,
  });
  output.end();
  const { plan: text, message, lastOutput } = outcome;
  if (text !== undefined) showBeside(session, task, { label: planner.name, note: message, text });
  return { ...outcome, message: withoutLinks(message), lastOutput: lastOutput && withoutLinks(lastOutput) };
}

function forwardOutput(client: Client): { add: (text: string) => void; end: () => void } {
  const send = (text: string): void => client.notify('altalt/plannerOutput', { text });
  let sent = 0;
  let unsent = '';
  return {
    add(text) {
      if (sent < MAX_OUTPUT_SENT) send(text);
      else unsent = (unsent + text).slice(-END_OF_OUTPUT_SENT);
      sent += text.length;
    },
    end() {
      if (unsent !== '')
        send(unsent.length < END_OF_OUTPUT_SENT ? unsent : `\n[Output is left out here.]\n${unsent}`);
    },
  };
}
