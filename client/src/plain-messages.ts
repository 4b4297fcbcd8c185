// The server puts names between backticks. VS Code shows diagnostics and quick fixes as plain text, backticks and all.
import type { Middleware } from 'vscode-languageclient';

/** A bracketed form or a keyword stands out as it is. Any other name gets quotes. */
export function plainMessage(message: string): string {
  return message.replace(/`([^`]+)`/g, (_, name: string) =>
    /^(\(.*\)|:[\w-]+)$/s.test(name) ? name : `'${name}'`,
  );
}

export const withoutBackticks: Middleware = {
  handleDiagnostics(uri, diagnostics, next) {
    for (const diagnostic of diagnostics) {
      for (const one of [diagnostic, ...(diagnostic.relatedInformation ?? [])])
        one.message = plainMessage(one.message);
    }
    next(uri, diagnostics);
  },
  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    for (const action of actions ?? []) {
      action.title = plainMessage(action.title);
      // VS Code matches a fix to its diagnostic by the message too.
      for (const fixed of 'diagnostics' in action ? (action.diagnostics ?? []) : [])
        fixed.message = plainMessage(fixed.message);
    }
    return actions;
  },
};
