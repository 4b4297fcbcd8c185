// A quick first trial of hundreds of facts at once, in the relaxed planning graph.
import type { Budget } from '../../budget';
import { IdLists } from '../../collections/id-lists';
import { componentsOf } from '../../graph/components';
import { type GroundTask, hasNoAchiever } from '../../ground/ground-task';
import type { Action, Task } from '../../model/task';
import { allOf } from '../../temporal/snap/formulas';
import { groundForAnalysis } from '../reachability/grounded';
import type { Fact } from './regularities';

export interface Screened {
  /** For each part of the goal, whether the relaxed graph has it once the fact is given. */
  readonly goals: readonly boolean[];
  /** How many operators, conditional effects and axioms the fact brings into that graph. */
  readonly gain: number;
}

/**
 * The task is ground once, with an action for each fact that gives it. Those actions are then barred, and each fact
 * in turn is let in by itself. Throws `LimitReached`.
 */
export function screen(task: Task, facts: readonly Fact[], budget: Budget): Screened[] {
  const span = { start: 0, end: 0 };
  const givers = facts.map(({ predicate, terms }, i): Action => {
    const effect = { kind: 'add', atom: { ...span, kind: 'atom', predicate, terms } } as const;
    return { ...span, name: `give ${i}`, parameters: [], precondition: allOf(span, []), effect };
  });
  const actions = [...givers, ...task.domain.actions];
  const { ground } = groundForAnalysis({ ...task, domain: { ...task.domain, actions } }, budget);
  const isGiver = (rule: number): boolean =>
    rule < ground.operatorCount && ground.schemaOf(rule) < givers.length;
  const closure = new Closure(ground, isGiver, budget);
  return facts.map(({ predicate, terms }) => {
    const fact = ground.findAtom(predicate, terms);
    return closure.supposing(typeof fact === 'number' ? [fact] : [], (gain) => ({
      gain,
      goals: ground.goalParts.map(({ alternatives }) =>
        alternatives.some((all) => all.every((one) => closure.has(one))),
      ),
    }));
  });
}

/** The facts in reach if nothing is ever deleted. It can take in more facts, and forget them again. */
class Closure {
  private readonly isReached: Uint8Array;
  private readonly users: IdLists;
  private readonly gives: IdLists;
  /** For each rule, how many of its needs have not been reached. The rules are the components, then the axioms. */
  private readonly missing: Int32Array;

  constructor(
    task: GroundTask,
    isBarred: (rule: number) => boolean,
    private readonly budget: Budget,
  ) {
    const { preconditions, adds } = componentsOf(task);
    const listsOf = (lists: IdLists): number[][] =>
      Array.from({ length: lists.count }, (_, i) => lists.of(i));
    const needs = IdLists.from([...listsOf(preconditions), ...listsOf(task.axioms.bodies)]);
    this.gives = IdLists.from([...listsOf(adds), ...Array.from(task.axioms.heads, (head) => [head])]);
    this.users = needs.invert(task.factCount);
    this.isReached = new Uint8Array(task.factCount);
    this.missing = Int32Array.from({ length: needs.count }, (_, rule) => needs.sizeOf(rule));
    const free = [...this.missing.keys()].filter((rule) => this.missing[rule] === 0 && !isBarred(rule));
    const untracked = [...task.kinds.keys()].filter((fact) => hasNoAchiever(task.kinds[fact]));
    this.reach([...task.init, ...untracked, ...free.flatMap((rule) => this.gives.of(rule))]);
  }

  has(fact: number): boolean {
    return this.isReached[fact] === 1;
  }

  /** `look` is called while the facts are in, with the number of rules that they have let fire. */
  supposing<Result>(facts: readonly number[], look: (gain: number) => Result): Result {
    const { reached, fired } = this.reach(facts);
    const result = look(fired);
    const { starts, ids } = this.users;
    for (const fact of reached) {
      this.isReached[fact] = 0;
      for (let i = starts[fact]; i < starts[fact + 1]; i++) this.missing[ids[i]]++;
    }
    return result;
  }

  private reach(facts: readonly number[]): { reached: number[]; fired: number } {
    const { users, gives, isReached, missing } = this;
    const reached: number[] = [];
    const enter = (fact: number): void => {
      if (isReached[fact] === 0) reached.push(fact);
      isReached[fact] = 1;
    };
    let fired = 0;
    facts.forEach(enter);
    // The list grows while it is walked.
    for (const fact of reached) {
      this.budget.spend(4 * (1 + users.sizeOf(fact)));
      for (let i = users.starts[fact]; i < users.starts[fact + 1]; i++) {
        const rule = users.ids[i];
        if (--missing[rule] > 0) continue;
        fired++;
        for (let j = gives.starts[rule]; j < gives.starts[rule + 1]; j++) enter(gives.ids[j]);
      }
    }
    return { reached, fired };
  }
}
