import { type IdLists, IdListsBuilder } from '../../collections/id-lists';
import type { OperatorsDraft } from './draft';
import type { Operators } from '../ground-task';
import type { GroundLiteral } from '../formulas/proposition';

/** Turns literals into facts. An atom keeps its id; a negation that some condition needs gets a new one. */
export class Facts {
  /** The atom that each fact from `atomCount` up negates. */
  readonly negatedAtoms: number[] = [];
  private readonly negations: Int32Array;

  constructor(readonly atomCount: number) {
    this.negations = new Int32Array(atomCount).fill(-1);
  }

  get count(): number {
    return this.atomCount + this.negatedAtoms.length;
  }

  of(literal: GroundLiteral): number {
    if (literal >= 0) return literal;
    if (this.negations[~literal] < 0)
      this.negations[~literal] = this.atomCount + this.negatedAtoms.push(~literal) - 1;
    return this.negations[~literal];
  }

  /** The same, but -1 for a negation that no condition needs. */
  find(literal: GroundLiteral): number {
    return literal >= 0 ? literal : this.negations[~literal];
  }

  literalOf(fact: number): GroundLiteral {
    return fact < this.atomCount ? fact : ~this.negatedAtoms[fact - this.atomCount];
  }

  conditions(builder: IdListsBuilder): IdLists {
    const lists = builder.build();
    const { ids } = lists;
    for (let i = 0; i < ids.length; i++) if (ids[i] < 0) ids[i] = this.of(ids[i]);
    return lists;
  }

  /** Makes effects keep the negations up to date. Call it once all conditions have been converted. */
  effects(draft: OperatorsDraft): Pick<Operators, 'adds' | 'deletes'> {
    const adds = draft.adds.build();
    const deletes = draft.deletes.build();
    if (this.negatedAtoms.length === 0) return { adds, deletes };
    const allAdds = new IdListsBuilder();
    const allDeletes = new IdListsBuilder();
    for (let operator = 0; operator < adds.count; operator++) {
      for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
        const atom = adds.ids[i];
        allAdds.add(atom);
        if (this.negations[atom] >= 0) allDeletes.add(this.negations[atom]);
      }
      for (let i = deletes.starts[operator]; i < deletes.starts[operator + 1]; i++) {
        const atom = deletes.ids[i];
        allDeletes.add(atom);
        if (this.negations[atom] >= 0 && !adds.has(operator, atom)) allAdds.add(this.negations[atom]);
      }
      allAdds.close();
      allDeletes.close();
    }
    return { adds: allAdds.build(), deletes: allDeletes.build() };
  }

  opposites(): Int32Array {
    const opposites = new Int32Array(this.count);
    opposites.set(this.negations);
    opposites.set(this.negatedAtoms, this.atomCount);
    return opposites;
  }
}
