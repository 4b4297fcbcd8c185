import type { Budget } from '../../budget';
import type { StripsCompiler } from './strips-compiler';
import type { Draft } from './draft';
import type { Instantiator } from '../formulas/instantiate';
import { MAX_EXPANDED_LITERALS } from '../limits';
import type { Origins } from '../lookups';
import { asStripsSchema, StripsWriter } from './strips-schema';

/** One in so many actions is made ahead, to tell how large all of them will be. */
const SAMPLE_STRIDE = 64;

/** Writes each reachable action to the draft as it is made. Keeping them all costs more than making some twice. */
export class ActionWriter {
  /** The schemas that `writeStrips` has left. */
  private readonly general: number[] = [];

  constructor(
    private readonly origins: Origins,
    private readonly instantiator: Instantiator,
    private readonly draft: Draft,
    private readonly budget: Budget,
  ) {}

  /** Those that have only literals. Call it first. */
  writeStrips(): void {
    const { normal } = this.origins;
    const writer = new StripsWriter(this.instantiator, this.draft.operators);
    normal.schemas.forEach((schema, index) => {
      if (this.countOf(index) === 0) return;
      const strips = asStripsSchema(schema, normal);
      if (!strips) return void this.general.push(index);
      this.everyInstance(index, (id) => {
        writer.add(id, strips);
        return true;
      });
    });
  }

  /** The others, as plain copies. If there would be too many, it writes none and gives the action to blame. */
  writeCompiled(compiler: StripsCompiler): string | undefined {
    const { instantiator, draft, general } = this;
    const { literalCount } = instantiator;
    // Compiling is slow for large formulas, so a task that passes the limit should meet it first.
    if (SAMPLE_STRIDE * this.countLiterals(SAMPLE_STRIDE) > MAX_EXPANDED_LITERALS / 2) this.countLiterals(1);
    const operatorCount = draft.operators.owners.length;
    compiler.allowFor(general.reduce((sum, index) => sum + this.countOf(index), 0));
    for (const index of general) {
      const schema = this.origins.normal.schemas[index];
      const fits = this.everyInstance(index, (id) => {
        const action = instantiator.action(id, schema);
        const copies = action ? compiler.operators(action) : [];
        for (const operator of copies ?? []) draft.addPlain(operator);
        return copies !== undefined;
      });
      if (fits) continue;
      draft.takeBackPlain(operatorCount);
      instantiator.literalCount = literalCount;
      return schema.name;
    }
    return undefined;
  }

  /** The others, with their conditional effects and derived facts. */
  writeGeneral(): void {
    for (const index of this.general) {
      this.everyInstance(index, (id) => {
        const action = this.instantiator.action(id, this.origins.normal.schemas[index]);
        if (!action) return true;
        this.budget.spend(100 * action.effects.length);
        this.draft.addGeneral(action);
        return true;
      });
    }
  }

  /** Makes every so many of the general actions, and keeps none. Throws at the limit on literals. */
  private countLiterals(stride: number): number {
    const { instantiator } = this;
    const before = instantiator.literalCount;
    for (const index of this.general) {
      const make = (id: number): boolean => {
        instantiator.action(id, this.origins.normal.schemas[index]);
        return true;
      };
      this.everyInstance(index, make, stride);
    }
    const count = instantiator.literalCount - before;
    instantiator.literalCount = before;
    return count;
  }

  private countOf(index: number): number {
    return this.origins.reachable.actions[index].tuples.size;
  }

  /** Calls `visit` with each instance of a schema bound, until it answers false. Gives whether it never did. */
  private everyInstance(index: number, visit: (id: number) => boolean, stride = 1): boolean {
    const { instantiator } = this;
    const { normal, reachable, actions } = this.origins;
    const schema = normal.schemas[index];
    const { tuples } = reachable.actions[index];
    instantiator.enter(schema, `\`${schema.name}\``, schema.name);
    for (let tuple = stride >>> 1; tuple < tuples.size; tuple += stride) {
      this.budget.spend(32);
      tuples.read(tuple, instantiator.binding);
      if (!visit(actions.firsts[index] + tuple)) return false;
    }
    return true;
  }
}
