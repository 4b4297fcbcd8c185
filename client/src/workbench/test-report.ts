import { Location, Range, type TestItem, TestMessage, type TestRun, Uri } from 'vscode';
import { caseText, ignoredOptionsText } from '../../../server/src/protocol';
import type { CaseResult } from '../../../server/src/suites/suite';
import { plainMessage } from '../plain-messages';

const MOST_PLACES_SHOWN = 5;

/** A case that could not be run is an error. One that ran, and is not as expected, is a failure. */
export function reportCase(run: TestRun, item: TestItem, result: CaseResult): void {
  const { status, passed, ms, message } = result;
  const lines = [caseText(result), message, ignoredOptionsText(result)].filter((line) => line !== undefined);
  // The output is a terminal, which would obey a control code in a label.
  run.appendOutput(
    `${lines.map((line) => plainMessage(line).replace(/\p{Cc}/gu, ' ')).join('\r\n      ')}\r\n`,
    undefined,
    item,
  );
  if (passed === null) run.skipped(item);
  else if (passed) run.passed(item, ms);
  else if (status === 'invalid-input' || status === 'failed') run.errored(item, messagesOf(item, result), ms);
  else run.failed(item, messagesOf(item, result), ms);
}

/** The verdict stands at the case, and each cause at its own place. */
function messagesOf({ uri, range }: TestItem, { message = '', diagnostics }: CaseResult): TestMessage[] {
  const at = (text: string, location: Location | undefined): TestMessage =>
    Object.assign(new TestMessage(plainMessage(text)), { location });
  const causes = diagnostics.slice(0, MOST_PLACES_SHOWN).map((cause) => {
    const place = new Range(cause.line - 1, cause.column - 1, cause.endLine - 1, cause.endColumn - 1);
    return at(cause.message, new Location(Uri.parse(cause.file), place));
  });
  return [at(message, uri && range && new Location(uri, range)), ...causes];
}
