import type {
  ActionDeclaration,
  FormRole,
  FunctionDeclaration,
  PredicateDeclaration,
} from '../../../../planner-core/src/model/editing/symbols';
import type { DomainModel } from '../../../../planner-core/src/model/model';
import { ACTION_PARTS } from '../../../../planner-core/src/syntax/keywords';
import { headOf, type List, type Node } from '../../../../planner-core/src/syntax/tree';
import { itemsBefore, lineBefore, listsAround } from '../text/cursor';
import { ARITHMETIC, CONSTRAINTS } from './keywords';
import type { TextFile } from '../../workspace/text-file';

export type Callable = PredicateDeclaration | FunctionDeclaration | ActionDeclaration;

/** What belongs at a place in the text. `deleted` is the atom under an effect's `not`. */
type Slot =
  | { readonly kind: FormRole | 'deleted' | 'operand' | 'step' }
  | { readonly kind: 'definition' | 'section' | 'part' | 'requirement' | 'domain-name' }
  | { readonly kind: 'declarations' | 'type' | 'preference' | 'rule-head' | 'nothing' }
  | { readonly kind: 'argument'; readonly of: Callable | undefined; readonly index: number };

export interface Spot {
  /** At the head of a list, this is what the whole list is meant to be. */
  readonly slot: Slot;
  readonly isHead: boolean;
  readonly lists: readonly List[];
}

const COMPARISONS = new Set(['<', '<=', '>', '>=']);
const UPDATES = new Set(['assign', 'increase', 'decrease', 'scale-up', 'scale-down']);
const PART_SLOTS = new Map<string, Slot>([
  [':parameters', { kind: 'declarations' }],
  [':vars', { kind: 'declarations' }],
  [':precondition', { kind: 'condition' }],
  [':condition', { kind: 'condition' }],
  [':duration', { kind: 'condition' }],
  [':effect', { kind: 'effect' }],
]);
const SECTION_SLOTS = new Map<string, Slot>([
  [':requirements', { kind: 'requirement' }],
  [':domain', { kind: 'domain-name' }],
  [':init', { kind: 'fact' }],
  [':goal', { kind: 'condition' }],
  [':constraints', { kind: 'condition' }],
  [':metric', { kind: 'expression' }],
]);

/** Goes by the shape of the text alone, which is all that a half-typed form has. `offset` starts a word. */
export function spotAt(file: TextFile, domain: DomainModel | undefined, offset: number): Spot {
  if (file.isPlan) return spotInPlan(lineBefore(file.text, offset), domain);
  const lists = listsAround(file, offset);
  let slot: Slot = { kind: 'definition' };
  for (const [depth, list] of lists.entries()) {
    const index = itemsBefore(list, lists.at(depth + 1)?.start ?? offset);
    if (index === 0 && depth === lists.length - 1) return { slot, isHead: true, lists };
    slot = slotInside(slot, list, index, domain);
  }
  return { slot, isHead: /\(\s*$/.test(lineBefore(file.text, offset)), lists };
}

function spotInPlan(line: string, domain: DomainModel | undefined): Spot {
  const open = /\(([^()]*)$/.exec(line);
  if (!open) return { slot: { kind: line.includes(')') ? 'nothing' : 'step' }, isHead: false, lists: [] };
  const words = open[1].toLowerCase().match(/\S+/g);
  if (!words) return { slot: { kind: 'step' }, isHead: true, lists: [] };
  const slot: Slot = { kind: 'argument', of: domain?.actions.get(words[0]), index: words.length - 1 };
  return { slot, isHead: false, lists: [] };
}

function slotInside(outer: Slot, list: List, index: number, domain: DomainModel | undefined): Slot {
  const previous = index > 0 ? textOf(list.items[index - 1]) : '';
  switch (outer.kind) {
    case 'definition':
      return { kind: index < 2 ? 'nothing' : 'section' };
    case 'section':
      return slotInSection(headOf(list), index, previous);
    case 'declarations':
    case 'rule-head':
      return { kind: previous === '-' ? 'type' : 'declarations' };
    case 'type':
      return outer;
    case 'condition':
    case 'effect':
    case 'fact':
    case 'deleted':
    case 'expression':
    case 'operand':
    case 'argument':
      return slotInFormula(outer, list, index, domain);
    default:
      return { kind: 'nothing' };
  }
}

function slotInSection(section: string, index: number, previous: string): Slot {
  if (ACTION_PARTS.has(section))
    return index < 2 ? { kind: 'nothing' } : (PART_SLOTS.get(previous) ?? { kind: 'part' });
  if (section === ':derived') return { kind: index > 1 ? 'condition' : 'rule-head' };
  return SECTION_SLOTS.get(section) ?? { kind: previous === '-' ? 'type' : 'declarations' };
}

function slotInFormula(outer: Slot, list: List, index: number, domain: DomainModel | undefined): Slot {
  const head = headOf(list);
  if (isTimed(list, domain)) return outer;
  const callable = domain?.predicates.get(head) ?? domain?.functions.get(head);
  if (callable) return { kind: 'argument', of: callable, index: index - 1 };
  if (head === 'forall' || head === 'exists') return index === 1 ? { kind: 'declarations' } : outer;
  if (head === 'is-violated') return { kind: 'preference' };
  if (head === 'when') return { kind: index === 1 ? 'condition' : 'effect' };
  if (head === 'not') return outer.kind === 'effect' ? { kind: 'deleted' } : outer;
  if (head === '=') return { kind: outer.kind === 'fact' && index === 1 ? 'expression' : 'operand' };
  if (COMPARISONS.has(head) || UPDATES.has(head) || ARITHMETIC.has(head)) return { kind: 'expression' };
  if (['', 'and', 'or', 'imply', 'preference'].includes(head) || CONSTRAINTS.has(head)) return outer;
  return { kind: 'argument', of: undefined, index: index - 1 };
}

/** `(at start …)` and `(at 5 …)` are not the predicate `at`, but `(at start home)` may be. */
function isTimed(list: List, domain: DomainModel | undefined): boolean {
  const [head, time, rest] = [headOf(list), list.items.at(1), list.items.at(2)];
  if (head === 'over') return textOf(time) === 'all';
  if (head !== 'at') return false;
  if (time?.kind === 'number') return true;
  if (!['start', 'end'].includes(textOf(time))) return false;
  const hasDurations = [...(domain?.actions.values() ?? [])].some(
    ({ keyword }) => keyword === ':durative-action',
  );
  return rest ? rest.kind === 'list' : hasDurations;
}

function textOf(node: Node | undefined): string {
  return node === undefined || node.kind === 'list' ? '' : node.text;
}
