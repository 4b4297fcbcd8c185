import { isVariable, type Parameter, spell, type Term } from '../model/task';
import type { TaskIndex } from '../plan/states/task-index';

/** The objects that a term may stand for. Equal ranges are one object, so `id` tells them apart. */
export interface Range {
  readonly id: number;
  readonly objects: ReadonlySet<string>;
}

/** An atom without its place in the text. */
export interface Pattern {
  readonly predicate: string;
  readonly terms: readonly Term[];
}

/** Ranges by type, narrowed by static conditions such as `(truck ?t)`, which are an untyped domain's types. */
export class Ranges {
  private readonly byDescription = new Map<string, Range>();
  private readonly byContent = new Map<string, Range>();
  private readonly overlaps = new Map<string, boolean>();

  constructor(private readonly index: TaskIndex) {}

  of(term: Term, variables: readonly Parameter[], conditions: readonly Pattern[]): Range {
    if (!isVariable(term)) return this.described(term, () => [term]);
    const types = variables.find(({ name }) => name === term)?.types ?? ['object'];
    const tests = conditions
      .filter(
        ({ predicate, terms }) => terms.length === 1 && terms[0] === term && this.index.isStatic(predicate),
      )
      .map(({ predicate }) => predicate);
    return this.described(JSON.stringify([types, tests]), () =>
      [...this.index.objectsOf(types)].filter((object) =>
        tests.every((predicate) => this.index.init.has(spell(predicate, [object]))),
      ),
    );
  }

  ofTypes({ name, types }: Parameter): Range {
    return this.of(name, [{ name, types }], []);
  }

  overlap(a: Range, b: Range): boolean {
    const [small, large] = a.objects.size < b.objects.size ? [a, b] : [b, a];
    if (small.objects.size <= 1) return [...small.objects].some((object) => large.objects.has(object));
    const key = `${a.id} ${b.id}`;
    const overlap = this.overlaps.get(key) ?? [...small.objects].some((object) => large.objects.has(object));
    this.overlaps.set(key, overlap);
    return overlap;
  }

  private described(description: string, list: () => readonly string[]): Range {
    let range = this.byDescription.get(description);
    if (range) return range;
    const objects = list();
    const content = objects.toSorted().join(' ');
    range = this.byContent.get(content) ?? { id: this.byContent.size, objects: new Set(objects) };
    this.byContent.set(content, range);
    this.byDescription.set(description, range);
    return range;
  }
}

export function isSamePattern(a: Pattern, b: Pattern): boolean {
  return a.predicate === b.predicate && isSameList(a.terms, b.terms);
}

export function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}
