import { CancellationTokenSource, window } from 'vscode';
import { type WhatIf, withoutLinks } from '../../server/src/protocol';
import { plainMessage } from './plain-messages';
import type { Server } from './server';
import type { Runs } from './workbench/runs';

const MS_IN_STATUS_BAR = 8000;

/** Runs "Finish this plan" or "Solve using this action" so that Stop reaches it, and says how it ended. */
export async function askWhatIf(
  server: Server,
  runs: Runs,
  command: 'finishPlan' | 'solveUsing',
  args: readonly (string | number)[],
): Promise<WhatIf> {
  const answer = (await runs.track(new CancellationTokenSource().token, (token) =>
    server.execute(command, args, token),
  )) as WhatIf;
  const message = plainMessage(answer.message);
  // A plan that was found is in the editor or in the plan view already.
  if (answer.status === 'solved') window.setStatusBarMessage(message, MS_IN_STATUS_BAR);
  else if (answer.status === 'unchanged') void window.showInformationMessage(message);
  else if (answer.status !== 'cancelled') void window.showWarningMessage(withoutLinks(message));
  return answer;
}
