// A domain may name an object that only its problem declares. PDDL forbids that, but the meaning is plain.
import type { Diagnostic } from '../../syntax/diagnostic';
import { quote } from '../../syntax/wording';
import { fits, spellTypes } from '../declarations/types';
import type { DomainModel, ProblemModel } from '../model';

/** The domain's diagnostics, where each undeclared object that the problem supplies is only a warning. */
export function diagnosticsBeside(
  domain: DomainModel,
  problem: Pick<ProblemModel, 'objects'> | undefined,
): readonly Diagnostic[] {
  const { diagnostics, undeclaredObjects, ancestors } = domain;
  if (!problem || undeclaredObjects.length === 0) return diagnostics;
  const lacking = new Map<string, readonly string[]>();
  for (const { word, wanted } of undeclaredObjects) {
    const object = problem.objects.get(word.text);
    if (!object || !fits(ancestors, object.types, wanted)) lacking.set(word.text, wanted);
  }
  const nameAt = new Map(undeclaredObjects.map(({ word }) => [word.start, word.text]));
  const judged = diagnostics.map((diagnostic): Diagnostic => {
    const name = diagnostic.code === 'undeclared-object' ? nameAt.get(diagnostic.start) : undefined;
    const object = name === undefined ? undefined : problem.objects.get(name);
    if (!object) return diagnostic;
    const { file, start, end } = object;
    const related = [{ file, start, end, message: "The problem's object." }, ...(diagnostic.related ?? [])];
    const opening = `${quote(object.name)} is not declared in \`:constants\``;
    const wanted = lacking.get(object.name);
    if (wanted) {
      const message = `${opening}, and the problem's object of that name is not of the type ${quote(spellTypes(wanted))}.`;
      return { ...diagnostic, message, related };
    }
    const message = `${opening}. It is read as the problem's object, but other tools may refuse it, and the domain fits only problems that have one.`;
    return { ...diagnostic, severity: 'warning', message, related, fixes: diagnostic.fixes?.slice(-1) };
  });
  if (judged.some(({ severity }) => severity === 'error')) return judged;
  // Only so many errors are listed, and a name that is lacking may be among the rest.
  return lacking.size > 0 ? diagnostics : judged.filter(({ code }) => code !== 'too-many-errors');
}
