import type { Declaration, Occurrence } from '../../../../planner-core/src/model/editing/symbols';
import { type PlanAction, readLine } from '../../../../planner-core/src/plan/files/plan-line';
import { domainOf, planActionsOf, problemOf } from '../../workspace/models';
import { keyOf } from '../../workspace/uri';
import { modelsOf, type Reading, type Workspace } from '../../workspace/workspace';
import { lineBefore } from '../text/cursor';
import { spanAt } from '../text/positions';

/** The names in a file that could be resolved, or those of some declarations, in the order of the text. */
export function occurrencesIn(
  reading: Reading,
  isWanted: (declaration: Declaration) => boolean = () => true,
): Occurrence[] {
  if (reading.file.isPlan)
    return occurrencesInPlan(reading, planActionsOf(reading.file)).filter(({ declaration }) =>
      isWanted(declaration),
    );
  const models = modelsOf(reading).sort((a, b) => a.definition.form.start - b.definition.form.start);
  return models.flatMap(({ index }) => index.occurrences.list(isWanted));
}

export function occurrenceAt(reading: Reading, offset: number): Occurrence | undefined {
  if (!reading.file.isPlan)
    return modelsOf(reading)
      .flatMap(({ index }) => index.occurrences.at(offset) ?? [])
      .at(0);
  // Unless the file is a planner's log, one line is enough, so a hover need not wait for a long plan to be read.
  const { text } = reading.file;
  const start = offset - lineBefore(text, offset).length;
  const line = /[^\r\n]*/y;
  line.lastIndex = start;
  const { actions } = readLine({ text: line.exec(text)?.[0] ?? '', start, number: 0 });
  const action = spanAt(actions, offset) ?? spanAt(planActionsOf(reading.file), offset);
  return action && spanAt(occurrencesInPlan(reading, [action]), offset);
}

export function occurrencesOf(reading: Reading, declaration: Declaration): Occurrence[] {
  return occurrencesIn(reading, (other) => isSameDeclaration(other, declaration));
}

/** Every file that can name a declaration: its own, a domain's problems, and their plans. */
export async function* readingsThatSee(
  workspace: Workspace,
  from: Reading,
  { kind, file }: Declaration,
): AsyncGenerator<Reading> {
  const seen = new Set([from.file.key]);
  async function* read(uri: string): AsyncGenerator<Reading> {
    if (seen.size === seen.add(keyOf(uri)).size) return;
    const reading = await workspace.read(uri);
    if (reading) yield reading;
  }

  yield from;
  if (kind === 'variable') return;
  yield* read(file);
  const problems = new Set([keyOf(file)]);
  if (kind !== 'object') {
    for await (const { uri } of workspace.pairing.dependants(file, 'problem', new Set(problems))) {
      yield* read(uri);
      problems.add(keyOf(uri));
    }
  }
  if (kind !== 'object' && kind !== 'constant' && kind !== 'action') return;
  for await (const { uri } of workspace.pairing.dependants(file, 'plan', problems)) yield* read(uri);
}

/** A closed file may be read twice, which gives two objects for one declaration. */
function isSameDeclaration(a: Declaration, b: Declaration): boolean {
  if (a.start !== b.start || a.name !== b.name || a.kind !== b.kind) return false;
  return a.file === b.file || keyOf(a.file) === keyOf(b.file);
}

function occurrencesInPlan(
  { domain: domainFile, problem: problemFile }: Reading,
  actions: readonly PlanAction[],
): Occurrence[] {
  const domain = domainOf({ domain: domainFile, problem: problemFile });
  const objects = problemFile && problemOf(problemFile, domainFile)?.objects;
  return actions.flatMap(({ words }) =>
    words.flatMap(({ text, start, end }, i): Occurrence[] => {
      const declaration =
        i === 0 ? domain?.actions.get(text) : (domain?.constants.get(text) ?? objects?.get(text));
      return declaration ? [{ start, end, declaration, use: 'mentions', action: undefined }] : [];
    }),
  );
}
