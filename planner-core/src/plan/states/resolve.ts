import { spell, type Action, type DurativeAction } from '../../model/task';
import { counted, nearest, quote } from '../../syntax/wording';
import { normalise } from '../../syntax/tokens/words';
import { spellParameters, spellType } from '../../model/binding';
import type { PlanFault } from '../validation/fault';
import type { TaskIndex } from './task-index';

/** Why a text is no action of the task. */
export class Unresolved {
  private known: PlanFault | undefined;

  constructor(
    readonly fault: PlanFault,
    private readonly suggest?: () => string | undefined,
  ) {}

  /** The fault with what was probably meant, which takes a look at every name. */
  get withSuggestion(): PlanFault {
    return (this.known ??= suggesting(this.fault, this.suggest?.()));
  }
}

/** Finds the schema and the objects of an action written like `(load a t p)`. */
export function resolveAction(
  index: TaskIndex,
  text: string,
): { readonly schema: Action | DurativeAction; readonly args: readonly string[] } | Unresolved {
  const words = wordsOf(text);
  if (!words) {
    const message = `${quote(text)} is not an action. Write it like \`(move a b)\`.`;
    return new Unresolved({ code: 'plan-syntax', message });
  }
  const [name, ...args] = words;
  const schema = index.actions.get(name);
  if (!schema) {
    const message = `The domain \`${index.task.domain.name}\` has no action ${quote(name)}.`;
    return new Unresolved({ code: 'plan-unknown-action', message, word: 0 }, () =>
      nearest(name, index.actions.keys()),
    );
  }
  if (args.length === schema.parameters.length && index.fits(schema.parameters, args))
    return { schema, args };
  return argumentFault(index, schema, args);
}

/** The name and the arguments, in lower case. */
export function wordsOf(text: string): string[] | undefined {
  const inside = /^\s*\(([^()]*)\)\s*$/.exec(text)?.[1].trim();
  return inside ? normalise(inside).split(/\s+/) : undefined;
}

function argumentFault(
  index: TaskIndex,
  { name, parameters, start, end }: Action | DurativeAction,
  args: readonly string[],
): Unresolved {
  const place = { file: index.task.domain.source.file, start, end, message: `\`${name}\` is declared here.` };
  const declared = `It is declared as \`${spell(name, spellParameters(parameters))}\`.`;
  if (args.length !== parameters.length) {
    const message = `\`${name}\` takes ${counted(parameters.length, 'argument')} but has ${args.length} here. ${declared}`;
    return new Unresolved({ code: 'plan-wrong-arity', message, place });
  }
  const wrong = parameters.findIndex(({ types }, i) => !index.objectsOf(types).has(args[i]));
  const [object, parameter, word] = [args[wrong], parameters[wrong], wrong + 1];
  const type = index.task.typeOfObject.get(object);
  if (type === undefined) {
    const message = `The problem \`${index.task.problem.name}\` has no object ${quote(object)}.`;
    const fault = { code: 'plan-unknown-object', message, word, place } as const;
    return new Unresolved(fault, () => nearest(object, index.objectsOf(parameter.types)));
  }
  const message =
    `\`${object}\` is of type \`${type}\`, but \`${name}\` needs type \`${spellType(parameter)}\` ` +
    `for \`${parameter.name}\`. ${declared}`;
  return new Unresolved({ code: 'plan-wrong-type', message, word, place });
}

function suggesting(fault: PlanFault, suggestion: string | undefined): PlanFault {
  if (suggestion === undefined) return fault;
  return { ...fault, suggestion, message: `${fault.message} Did you mean \`${suggestion}\`?` };
}
