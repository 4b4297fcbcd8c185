// Nearly all of a large problem is facts such as `(on a b)` with nothing wrong. They are checked straight from the
// tape, and each word is looked up once. Any other fact is left to `readFact`, which reports what is wrong.
import { FlatList } from '../../syntax/tape/tape';
import type { Node } from '../../syntax/tree';
import { type Context, WORK_PER_NAME } from '../context';
import { isReserved } from '../formulas/forms';
import { findObject } from '../declarations/objects';
import type { Declaration, ObjectDeclaration, PredicateDeclaration, Use } from '../editing/symbols';
import type { Atom } from '../task';
import { fits } from '../declarations/types';

interface Known<Kind extends Declaration> {
  readonly declaration: Kind;
  /** Its number in the index; -1 until a fact has used it. */
  meaning: number;
}

export class PlainFacts {
  private readonly list = new FlatList();
  /** By the number of the word. */
  private readonly predicates = new Map<number, Known<PredicateDeclaration>>();
  private objects: (Known<ObjectDeclaration> | undefined)[] = [];

  /** The facts that are read go into `atoms`, if it is given. */
  constructor(
    private readonly context: Context,
    private readonly atoms: Atom[] | undefined,
  ) {}

  /** Has no effect on the context unless it gives true. */
  read(node: Node): boolean {
    const { list, context } = this;
    if (!context.names || !list.open(node) || list.length === 0) return false;
    const predicate = this.predicates.get(list.numberAt(0)) ?? this.findPredicate();
    if (predicate?.declaration.parameters.length !== list.length - 1) return false;
    const { name, parameters } = predicate.declaration;
    for (let i = 1; i < list.length; i++) {
      const types = this.objectAt(i)?.declaration.types;
      if (!types || !fits(context.names.ancestors, types, parameters[i - 1].types)) return false;
    }

    this.record(0, predicate, 'initial');
    for (let i = 1; i < list.length; i++) {
      const object = this.objectAt(i);
      if (object) this.record(i, object, 'mentions');
    }
    if (this.atoms) {
      const terms = new Array<string>(parameters.length);
      for (let i = 1; i < list.length; i++) terms[i - 1] = list.textAt(i);
      this.atoms.push({ kind: 'atom', predicate: name, terms, start: node.start, end: node.end });
    }
    return true;
  }

  private findPredicate(): Known<PredicateDeclaration> | undefined {
    const { list, context } = this;
    const name = list.textAt(0);
    const declaration = context.names?.predicates.get(name);
    if (!declaration || list.kindAt(0) !== 'name' || isReserved(name) || context.names?.derived.has(name))
      return undefined;
    const known = { declaration, meaning: -1 };
    this.predicates.set(list.numberAt(0), known);
    return known;
  }

  private objectAt(i: number): Known<ObjectDeclaration> | undefined {
    const { list } = this;
    if (this.objects.length === 0) this.objects = new Array<undefined>(list.vocabularySize).fill(undefined);
    return (this.objects[list.numberAt(i)] ??= this.findObject(i));
  }

  private findObject(i: number): Known<ObjectDeclaration> | undefined {
    const { list, context } = this;
    const isName = list.kindAt(i) === 'name' && list.textAt(i) !== '-';
    const declaration = isName ? findObject(context, list.textAt(i)) : undefined;
    return declaration && { declaration, meaning: -1 };
  }

  private record(i: number, known: Known<Declaration>, use: Use): void {
    const { list, context } = this;
    context.budget?.spend(WORK_PER_NAME);
    if (known.meaning < 0) {
      context.used.add(known.declaration);
      known.meaning = context.index?.occurrences.addMeaning(known.declaration, use, undefined) ?? 0;
    }
    context.index?.occurrences.addPlace(list.startAt(i), list.endAt(i), known.meaning);
  }
}
