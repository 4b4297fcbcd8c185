// The `:keyword value` pairs of an action.
import { ACTION_PARTS, PART_KEYWORDS } from '../../syntax/keywords';
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { nearest, quote, quoteAll } from '../../syntax/wording';
import { type Context, markUnsupported } from '../context';

export interface ActionPart {
  /** What the keyword is taken to be, which after a reported mistake is not what it says. */
  readonly name: string;
  readonly keyword: Word;
  readonly values: Node[];
}

/** Parts from PDDL 1.2 and from dialects, with the feature that each belongs to. */
const FOREIGN_PARTS = new Map([
  [':vars', 'PDDL 1.2 `:vars` (list them in `:parameters` instead)'],
  [':expansion', 'action expansions'],
  [':maintain', 'action expansions'],
  [':only-in-expansions', 'action expansions'],
  [':observe', 'sensing actions'],
  [':observation', 'sensing actions'],
  [':agent', 'multi-agent actions'],
]);

const SYNONYMS = new Map([
  [':condition', ':precondition'],
  [':precondition', ':condition'],
  [':postcondition', ':effect'],
  [':postconditions', ':effect'],
]);

/** The parts of `form`, which start at its item `from`. */
export function readParts(context: Context, form: List, from: number, kind: string): ActionPart[] {
  const { report } = context;
  const allowed = ACTION_PARTS.get(kind) ?? [];
  const parts: ActionPart[] = [];
  let values: Node[] | undefined;
  for (let i = from; i < form.items.length; i++) {
    const item = form.items[i];
    const keyword = item.kind === 'list' ? bracketedKeyword(context, item) : item;
    const name = keyword && partName(context, keyword, kind, allowed);
    if (keyword && name !== undefined) {
      values = item.kind === 'list' ? item.items.slice(1) : [];
      const first = parts.find((part) => part.name === name);
      if (first) {
        const message = `This action has two ${quote(name)} parts. Merge them into one.`;
        report.error('duplicate-section', keyword, message, {
          related: [report.note(first.keyword, 'The first one.')],
        });
      } else if (name !== '') {
        parts.push({ name, keyword, values });
      }
      // The colon of `effect:`.
      if (keyword.kind === 'name' && report.textOf({ start: item.end, end: item.end + 1 }) === ':') i++;
    } else if (
      values?.length === 1 &&
      values[0].kind === 'list' &&
      parts.at(-1)?.name === ':parameters' &&
      isFormula(item)
    ) {
      const name = allowed[allowed.length - (i === form.items.length - 1 ? 1 : 2)];
      const message = `A keyword such as ${quote(name)} is missing before this formula.`;
      report.error('unexpected-form', item, message, {
        fixes: [report.insert(`Add ${quote(name)}`, item.start, `${name} `)],
      });
      values = [item];
    } else if (values) {
      values.push(item);
    } else {
      report.error(
        'unexpected-form',
        item,
        `${quoteAll(allowed, 'or')} is expected here, after the action's name.`,
      );
      values = [];
      parts.push({
        name: '',
        keyword: { kind: 'keyword', text: '', start: item.start, end: item.end },
        values,
      });
    }
  }
  return parts;
}

function isFormula(node: Node): boolean {
  return node.kind === 'list' && node.items.at(0)?.kind === 'name' && headOf(node) !== 'either';
}

function bracketedKeyword({ report }: Context, list: List): Word | undefined {
  const head = list.items.at(0);
  if (head?.kind !== 'keyword' || !PART_KEYWORDS.has(headOf(list))) return undefined;
  const inner = { start: head.start, end: list.items[list.items.length - 1].end };
  const message = `${quote(head.text)} has no brackets around it: write ${quote(`${head.text} (…)`)}.`;
  report.error('unexpected-form', head, message, {
    fixes: [report.unwrap('Remove the brackets', list, inner)],
  });
  return head;
}

/** `''` for a keyword that means nothing, and `undefined` for a word that is no keyword at all. */
function partName(
  context: Context,
  word: Word,
  kind: string,
  allowed: readonly string[],
): string | undefined {
  if (allowed.includes(word.text)) return word.text;
  const feature = FOREIGN_PARTS.get(word.text);
  if (feature !== undefined) {
    markUnsupported(context, feature, word);
    return word.text;
  }
  const spelt = word.kind === 'keyword' ? word.text : `:${word.text}`;
  const suggestion =
    [spelt, SYNONYMS.get(spelt)].find((name) => name && allowed.includes(name)) ??
    nearest(spelt, allowed) ??
    allowed.find((name) => word.kind === 'keyword' && spelt.length > 3 && name.startsWith(spelt.slice(0, 4)));
  if (word.kind !== 'keyword' && (word.kind !== 'name' || suggestion === undefined)) return undefined;

  const { report } = context;
  const hasColonAfter = word.kind === 'name' && report.textOf({ start: word.end, end: word.end + 1 }) === ':';
  const written = { ...word, end: word.end + (hasColonAfter ? 1 : 0) };
  const key = `part ${kind} ${word.text}`;
  const advice = word.text === ':duration' ? ' An action that takes time is a `:durative-action`.' : '';
  const message = `${quote(word.text)} is not a part of ${quote(kind)}, which has ${quoteAll(allowed, 'and')}.${advice}`;
  report.unknownKeyword(written, message, { key, suggestion });
  return suggestion ?? '';
}
