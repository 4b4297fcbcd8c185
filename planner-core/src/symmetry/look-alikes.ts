import { append } from '../collections/multimap';
import type { GroundTask } from '../ground/ground-task';

/** Guesses from the names of facts which objects are interchangeable. */
export class LookAlikes {
  private readonly words: string[][];
  private readonly byText = new Map<string, number>();
  private readonly mentioning = new Map<string, number[]>();

  constructor(private readonly task: GroundTask) {
    this.words = Array.from(
      { length: task.factCount },
      (_, fact) => task.factName(fact).match(/[^\s()]+/g) ?? [],
    );
    this.words.forEach((words, fact) => {
      this.byText.set(words.join(' '), fact);
      for (const object of new Set(words.slice(1))) append(this.mentioning, object, fact);
    });
  }

  /** Groups of objects of which the initial state and the goal say the same. */
  groups(): string[][] {
    const [init, goal] = [new Set(this.task.init), new Set(this.task.goals[0])];
    const groups = new Map<string, string[]>();
    for (const [object, facts] of this.mentioning) {
      const among = (chosen: ReadonlySet<number>): string[] =>
        facts.flatMap((fact) => (chosen.has(fact) ? this.patternOf(fact, object) : [])).sort();
      append(groups, JSON.stringify([facts.length, among(init), among(goal)]), object);
    }
    return [...groups.values()].filter(({ length }) => length > 1);
  }

  /** In an order that is the same for any two objects. Nothing if some fact has no counterpart. */
  factsExchanged(a: string, b: string): [number, number][] | undefined {
    const images = new Map<number, number>();
    const facts = (this.mentioning.get(a) ?? []).map((fact) => ({ fact, pattern: this.patternOf(fact, a) }));
    for (const { fact } of facts.sort((p, q) => (p.pattern < q.pattern ? -1 : 1))) {
      const renamed = this.words[fact].map((word) => (word === a ? b : word === b ? a : word));
      const image = this.byText.get(renamed.join(' '));
      if (image === undefined) return undefined;
      if (!images.has(image)) images.set(fact, image);
    }
    return [...images];
  }

  private patternOf(fact: number, object: string): string {
    return this.words[fact].map((word) => (word === object ? '?' : word)).join(' ');
  }
}
