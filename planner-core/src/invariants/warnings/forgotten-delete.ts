import { spell } from '../../model/task';
import type { Diagnostic, Fix } from '../../syntax/diagnostic';
import type { Source } from '../../syntax/source';
import { quote, quoteAll } from '../../syntax/wording';
import { instanceOf, spellParts } from '../candidate';
import { isSamePattern } from '../ranges';
import type { Change, Mention, Schema, Schemas } from '../schemas';
import type { Finding, Lapse } from '../synthesis';
import { addEffect, written } from './edits';
import { asksForTwo } from './evidence';

const MOST_UNRELATED_PARTS = 3;

/** Warns where an invariant would hold if an action deleted an atom that it needs. */
export function forgottenDeletes(schemas: Schemas, findings: readonly Finding[]): Diagnostic[] {
  const warnings = new Map<unknown, Diagnostic>();
  for (const finding of findings.filter((one) => isConvincing(schemas, one))) {
    for (const lapse of finding.lapses) {
      if (!warnings.has(lapse.kept.atom)) warnings.set(lapse.kept.atom, warning(schemas, finding, lapse));
    }
  }
  return [...warnings.values()];
}

function isConvincing(schemas: Schemas, { candidate, lapses, start }: Finding): boolean {
  if (lapses.length === 0 || start.size === 0) return false;
  // Several actions that break a rule speak against the rule, unless each has the very shape of a move.
  if (lapses.length > 1 && !lapses.every(({ added, kept }) => added.predicate === kept.predicate))
    return false;
  // Among many predicates with no object in common, some happen to exclude each other.
  if (candidate.ranges.length === 0 && candidate.parts.size > MOST_UNRELATED_PARTS) return false;
  return [...start.values()].every(({ length }) => length === 1) && !asksForTwo(schemas, candidate);
}

function warning(schemas: Schemas, { candidate }: Finding, { schema, added, kept }: Lapse): Diagnostic {
  const { source } = schemas.task.domain;
  const [before, after] = [kept, added].map(({ atom }) => spell(atom.predicate, atom.terms));
  const parts = spellParts(schemas, candidate, instanceOf(candidate, added.atom) ?? []);
  // An atom that is needed after the start cannot be deleted there.
  const isNeededLater = schema.needs.some(
    ({ atom, moment }) => moment !== 'start' && spell(atom.predicate, atom.terms) === before,
  );
  const fix = addEffect(
    source,
    schema,
    added,
    `(not ${written(source, kept.atom)})`,
    isNeededLater ? 'end' : 'start',
  );
  return {
    file: source.file,
    start: added.atom.start,
    end: added.atom.end,
    severity: 'warning',
    code: 'forgotten-delete',
    message:
      `${quote(schema.action.name)} adds ${quote(after)} and leaves ${quote(before)} true, so both hold afterwards. ` +
      `The rest of the task suggests one ${parts.length > 1 ? 'of ' : ''}${quoteAll(parts, 'and')} at a time. ` +
      `Is ${quote(`(not ${before})`)} missing from the effect?`,
    related: [
      {
        file: source.file,
        start: kept.atom.start,
        end: kept.atom.end,
        message: `${quote(before)} is needed here.`,
      },
    ],
    fixes: [...correction(source, schema, added, kept), fix],
  };
}

/** A delete of the very atom that is added has the wrong variable in it. */
function correction(source: Source, { deletes }: Schema, added: Change, kept: Mention): Fix[] {
  const slip = deletes.find((deleted) => isSamePattern(deleted, added))?.atom;
  if (!slip) return [];
  const text = written(source, kept.atom);
  const title = `Delete ${quote(text)} in place of ${quote(written(source, slip))}`;
  return [{ title, file: source.file, edits: [{ start: slip.start, end: slip.end, text }] }];
}
