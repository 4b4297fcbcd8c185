import { spellSignature } from '../../../../planner-core/src/model/declarations/signatures';
import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import { spellTypes } from '../../../../planner-core/src/model/declarations/types';

/** A declaration as PDDL would have it, on one line. */
export function declarationText(declaration: Declaration): string {
  if (declaration.kind === 'preference') return `(preference ${declaration.name})`;
  const type = typeText(declaration);
  const head =
    'parameters' in declaration ? spellSignature({ ...declaration, kind: 'predicate' }) : declaration.name;
  return type === undefined ? head : `${head} - ${type}`;
}

/** What there is to say beside the name: `?x ?y - block`, `vehicle`. */
export function detailText(declaration: Declaration): string {
  const type = typeText(declaration);
  if (!('parameters' in declaration)) return type ?? '';
  const parameters = spellSignature({ ...declaration, kind: 'predicate', name: '' }).slice(1, -1);
  return (type === undefined ? parameters : `${parameters} - ${type}`).trim();
}

function typeText(declaration: Declaration): string | undefined {
  if (declaration.kind === 'type') return declaration.parents.join(', ') || 'object';
  return 'types' in declaration ? spellTypes(declaration.types) : undefined;
}
