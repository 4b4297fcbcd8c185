// What a snap action reads and writes by PDDL 2.1's rule for simultaneous events, which is VAL's too.
import { type Access, accessOf, Use } from '../../ordering/timeline';
import type { WhenInstance } from './effects';
import { type Firing, isAdditive } from './firing';
import type { Instances, TermInstance } from './instances';
import type { Mentions, TermKind } from './mentions';

export interface Write {
  readonly term: TermInstance;
  readonly use: Use;
  /** That of the term itself, then those of the patterns that it fits. */
  readonly accesses: readonly Access[];
}

/** The variables that a firing mentions. `counts` says which conditional effects have their conditions read. */
export function readsOf(
  mentions: Mentions,
  { action, updates }: Firing,
  counts: (when: WhenInstance) => boolean,
): Set<number> {
  const read = mentions.inCondition(action.written, action.binding, new Set());
  for (const when of action.whens) if (counts(when)) mentions.inCondition(when.condition, when.binding, read);
  for (const { written } of action.durationBounds) mentions.inExpression(written.value, action.binding, read);
  for (const { update } of updates) mentions.inExpression(update.written.amount, update.binding, read);
  return read;
}

/** To be asked once `mentions` holds all reads. */
export function writesOf(mentions: Mentions, { atoms, fluents }: Instances, firing: Firing): Write[] {
  const write = (kind: TermKind, term: TermInstance, use: Use): Write => ({
    term,
    use,
    accesses: [
      accessOf(mentions.variableOf(kind, term.text), use),
      // Writes to two atoms of one pattern do not conflict, just as two increases of one number do not.
      ...mentions.patternsOf(kind, term).map((pattern) => accessOf(pattern, Use.increases)),
    ],
  });
  return [
    ...firing.deletes.map((atom) => write('atom', atoms[atom], Use.deletes)),
    ...firing.adds.map((atom) => write('atom', atoms[atom], Use.adds)),
    ...firing.updates.map(({ update }) =>
      write('fluent', fluents[update.fluent], isAdditive(update) ? Use.increases : Use.assigns),
    ),
  ];
}
