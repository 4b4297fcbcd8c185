import type { MarkupKind } from 'vscode-languageserver';

/** Builds hover text. All that users wrote goes through `text`, `code` or `block`, and so stays text. */
export interface Markup {
  readonly kind: MarkupKind;
  readonly text: (text: string) => string;
  readonly code: (text: string) => string;
  readonly block: (pddl: string) => string;
  readonly strong: (markup: string) => string;
  /** `undefined` where the client cannot follow one. */
  readonly link: (title: string, command: string, args: readonly (string | number)[]) => string | undefined;
}

export const plainText: Markup = {
  kind: 'plaintext',
  text: oneLine,
  code: oneLine,
  block: oneLine,
  strong: (markup) => markup,
  link: () => undefined,
};

export const markdown: Markup = {
  kind: 'markdown',
  // Escaping `:`, `@` and the dot of `www.` keeps addresses from turning into links.
  text: (text) => oneLine(text).replace(/[\\`*_[\]<>&#|~$!:@]|^[-+=]|(?<=www|^\d+)[.)]/gi, '\\$&'),
  code(text) {
    const fence = fenceFor(text, 1);
    const padding = fence.length > 1 ? ' ' : '';
    return fence + padding + oneLine(text) + padding + fence;
  },
  block: (pddl) => `${fenceFor(pddl, 3)}pddl\n${oneLine(pddl)}\n${fenceFor(pddl, 3)}`,
  strong: (markup) => `**${markup}**`,
  link: () => undefined,
};

export const markdownWithCommands: Markup = {
  ...markdown,
  link(title, command, args) {
    // VS Code decodes the query twice, so no percent sign may be left after the first time.
    const json = JSON.stringify(args).replaceAll('%', '\\u0025');
    const query = encodeURIComponent(json).replaceAll('(', '%28').replaceAll(')', '%29');
    return `[${title}](command:${command}?${query})`;
  },
};

/** For the planner's messages, in which names stand between backticks. */
export function prose({ text, code }: Markup, message: string): string {
  return message
    .split(/`([^`]+)`/)
    .map((part, i) => (i % 2 === 0 ? text(part) : code(part)))
    .join('');
}

/** VS Code's notifications are plain text but for `[title](target)`, which may run a command. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}
