import { IdListsBuilder } from '../../collections/id-lists';
import { IntList } from '../../collections/int-list';
import type { PlainOperator } from './strips-compiler';
import type { GroundAction } from '../formulas/instantiate';
import { consistent, searchable, withoutRepeats } from '../formulas/literals';
import type { GroundLiteral, Junction, Proposition } from '../formulas/proposition';
import { assuming, partsOf } from '../formulas/proposition';
import { NO_UPDATES, type Update } from '../numbers/numbers';
import { canHelp } from '../numbers/numeric-effects';

/** Preconditions as literals; adds and deletes as atoms. */
export class OperatorsDraft {
  readonly preconditions = new IdListsBuilder();
  readonly adds = new IdListsBuilder();
  readonly deletes = new IdListsBuilder();
  /** The ground action of each operator, or the operator of each conditional effect. */
  readonly owners = new IntList();
  /** It ends with the last that has any, so a classical task pays nothing for it. */
  readonly updates: (readonly Update[])[] = [];

  add(
    owner: number,
    precondition: readonly GroundLiteral[],
    effects: readonly GroundLiteral[],
    updates: readonly Update[],
  ): void {
    for (const literal of precondition) this.preconditions.add(literal);
    for (const literal of withoutRepeats(effects)) {
      if (literal < 0) this.deletes.add(~literal);
      else this.adds.add(literal);
    }
    this.close(owner, updates);
  }

  close(owner: number, updates: readonly Update[]): void {
    if (updates.length > 0) {
      while (this.updates.length < this.owners.length) this.updates.push(NO_UPDATES);
      this.updates.push(updates);
    }
    this.preconditions.close();
    this.adds.close();
    this.deletes.close();
    this.owners.push(owner);
  }

  /** Keeps the first so many, and by default drops only the one that is being written. */
  truncate(count = this.owners.length): void {
    this.preconditions.truncate(count);
    this.adds.truncate(count);
    this.deletes.truncate(count);
    this.owners.length = count;
    if (this.updates.length > count) this.updates.length = count;
  }
}

interface AxiomDraft {
  readonly head: number;
  readonly body: readonly GroundLiteral[];
  readonly stratum: number;
}

/** The ground task while it still speaks of literals. */
export class Draft {
  readonly operators = new OperatorsDraft();
  readonly effects = new OperatorsDraft();
  readonly axioms: AxiomDraft[] = [];
  /** `PlainOperator.tests` for the operators that have any. */
  readonly tests = new Map<number, number>();
  private readonly named = new Map<string, number>();

  /** The atoms that name disjunctions go above every stratum by default. */
  constructor(
    private readonly newAtom: () => number,
    private readonly topStratum: number,
  ) {}

  addPlain({ action, precondition, tests, effects, updates }: PlainOperator): void {
    const needed = searchable(precondition);
    const done = searchable(effects);
    const changes = (literal: GroundLiteral): boolean =>
      !needed.has(literal) && (literal >= 0 || !done.has(~literal));
    if (!effects.some(changes) && !canHelp(updates)) return;
    if (tests > 0) this.tests.set(this.operators.owners.length, tests);
    this.operators.add(action, precondition, effects, updates);
  }

  /** Undoes every `addPlain`, which alone notes `tests`. There were `count` operators before the first. */
  takeBackPlain(count: number): void {
    this.operators.truncate(count);
    this.tests.clear();
  }

  /** Adds an action as it is, with its conditional effects. */
  addGeneral({ id, precondition, effects }: GroundAction): void {
    const needed = this.conjunction(precondition);
    if (!needed) return;
    const known = searchable(needed);
    const open = effects.map(({ condition, literals, updates }) => ({
      condition: this.conjunction(assuming(condition, known)),
      literals,
      updates,
    }));
    const certain = open.filter(({ condition }) => condition?.length === 0);
    const literals = certain.flatMap((effect) => effect.literals);
    const updates = certain.flatMap((effect) => effect.updates);
    const operator = this.operators.owners.length;
    const effectsBefore = this.effects.owners.length;
    for (const effect of open) {
      if (effect.condition?.length)
        this.effects.add(operator, effect.condition, effect.literals, effect.updates);
    }
    if (this.effects.owners.length > effectsBefore) this.operators.add(id, needed, literals, updates);
    else this.addPlain({ action: id, precondition: needed, tests: 0, effects: literals, updates });
  }

  define(head: number, definition: Proposition, stratum: number): void {
    for (const part of typeof definition === 'object' && definition.isOr ? definition.parts : [definition]) {
      const body = this.conjunction(part, stratum);
      if (body) this.axioms.push({ head, body, stratum });
    }
  }

  /** The proposition as a set of literals, with a derived atom for each disjunction; `undefined` if it is false. */
  conjunction(proposition: Proposition, stratum = this.topStratum): GroundLiteral[] | undefined {
    if (typeof proposition === 'boolean') return proposition ? [] : undefined;
    return consistent(
      partsOf(proposition).map((part) => (typeof part === 'number' ? part : this.name(part, stratum))),
    );
  }

  private name(disjunction: Junction, stratum: number): number {
    const bodies = disjunction.parts
      .map((part) => this.conjunction(part, stratum))
      .filter((body) => body !== undefined);
    const key = `${stratum}:${bodies.join(';')}`;
    let head = this.named.get(key);
    if (head === undefined) {
      this.named.set(key, (head = this.newAtom()));
      for (const body of bodies) this.axioms.push({ head, body, stratum });
    }
    return head;
  }
}
