import { commandLineFacts } from './command-line';
import { languageServerFacts } from './language-server';
import { libraryFacts, savedPlanFacts } from './library';
import { diagnosticCodes, manifestFacts } from './manifest';
import { typeFacts } from './types';

/** Each lists what holds of one public interface in a built checkout, a fact to a line. */
export const INTERFACES: Record<string, (root: string) => string[] | Promise<string[]>> = {
  'command-line': commandLineFacts,
  'diagnostic-codes': diagnosticCodes,
  'language-server': languageServerFacts,
  library: libraryFacts,
  manifest: manifestFacts,
  'saved-plans': savedPlanFacts,
  types: typeFacts,
};
