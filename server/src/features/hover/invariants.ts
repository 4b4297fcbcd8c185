import type { Invariant, Subject } from '../../../../planner-core/src/invariants/invariants';
import type { Markup } from '../text/markup';
import { listed } from '../text/wording';

const INVARIANTS_SHOWN = 4;
const NAMES_SHOWN = 6;
const IN_TIME = {
  'with gaps': ', or none while an action is changing it',
  'if apart': ' between actions, as long as those that change it do not overlap',
};

/** What the task keeps true of a predicate, the shortest rules first. */
export function describeInvariants(all: readonly Invariant[], predicate: string, markup: Markup): string[] {
  return all
    .filter(({ predicates }) => predicates.includes(predicate))
    .toSorted((a, b) => a.atoms.length - b.atoms.length)
    .slice(0, INVARIANTS_SHOWN)
    .map(({ forEach, atoms, count, inTime }) => {
      const subjects = forEach.map((subject) => describeSubject(subject, markup)).join(' and ');
      const which =
        atoms.length === 1 ? markup.code(atoms[0]) : `of ${listed(atoms.map(markup.code), NAMES_SHOWN)}`;
      const rule = `${subjects && `for each ${subjects}, `}${count} ${which} holds${inTime ? IN_TIME[inTime] : ''}.`;
      return `${markup.strong('Invariant')}: ${rule}`;
    });
}

function describeSubject({ variable, kind, objects }: Subject, { code, text }: Markup): string {
  if (objects) return `${code(variable)} among ${listed(objects.map(code), NAMES_SHOWN)}`;
  return kind ? `${text(kind)} ${code(variable)}` : code(variable);
}
