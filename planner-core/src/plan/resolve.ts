import { spell, type Action } from '../model/task';
import { counted, nearest, quote } from '../syntax/wording';
import { normalise } from '../syntax/words';
import { spellParameters, spellType } from './binding';
import type { PlanFault } from './fault';
import type { TaskIndex } from './task-index';

type Suggester = typeof nearest;

/** Finds the schema and the objects of an action written like `(load a t p)`. */
export function resolveAction(
  index: TaskIndex,
  text: string,
  suggest: Suggester = nearest,
): { readonly schema: Action; readonly args: readonly string[] } | PlanFault {
  const words = wordsOf(text);
  if (!words) {
    return { code: 'plan-syntax', message: `${quote(text)} is not an action. Write it like \`(move a b)\`.` };
  }
  const [name, ...args] = words;
  const schema = index.actions.get(name);
  if (!schema) {
    const message = `The domain \`${index.task.domain.name}\` has no action ${quote(name)}.`;
    return withSuggestion(
      { code: 'plan-unknown-action', message, word: 0 },
      suggest(name, index.actions.keys()),
    );
  }
  if (args.length === schema.parameters.length && index.fits(schema.parameters, args))
    return { schema, args };
  const { start, end } = schema;
  const place = { file: index.task.domain.source.file, start, end, message: `\`${name}\` is declared here.` };
  return { ...argumentFault(index, schema, args, suggest), place };
}

/** The name and the arguments, in lower case. */
export function wordsOf(text: string): string[] | undefined {
  const inside = /^\s*\(([^()]*)\)\s*$/.exec(text)?.[1].trim();
  return inside ? normalise(inside).split(/\s+/) : undefined;
}

function argumentFault(
  index: TaskIndex,
  { name, parameters }: Action,
  args: readonly string[],
  suggest: Suggester,
): PlanFault {
  const declared = `It is declared as \`${spell(name, spellParameters(parameters))}\`.`;
  if (args.length !== parameters.length) {
    const message = `\`${name}\` takes ${counted(parameters.length, 'argument')} but has ${args.length} here. ${declared}`;
    return { code: 'plan-wrong-arity', message };
  }
  const wrong = parameters.findIndex(({ types }, i) => !index.objectsOf(types).has(args[i]));
  const [object, parameter, word] = [args[wrong], parameters[wrong], wrong + 1];
  const type = index.task.typeOfObject.get(object);
  if (type === undefined) {
    const message = `The problem \`${index.task.problem.name}\` has no object ${quote(object)}.`;
    const fault = { code: 'plan-unknown-object', message, word } as const;
    return withSuggestion(fault, suggest(object, index.objectsOf(parameter.types)));
  }
  const message =
    `\`${object}\` is of type \`${type}\`, but \`${name}\` needs type \`${spellType(parameter)}\` ` +
    `for \`${parameter.name}\`. ${declared}`;
  return { code: 'plan-wrong-type', message, word };
}

function withSuggestion(fault: PlanFault, suggestion: string | undefined): PlanFault {
  if (suggestion === undefined) return fault;
  return { ...fault, suggestion, message: `${fault.message} Did you mean \`${suggestion}\`?` };
}
