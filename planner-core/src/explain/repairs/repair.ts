import type { Fix, RelatedPlace } from '../../syntax/diagnostic';
import type { Need } from '../causes/needs';
import type { Fact } from './regularities';

/** Something to say beside the cause. */
export interface Remark {
  readonly text: string;
  readonly related?: RelatedPlace;
}

/** One small change to the text that might bring a goal in reach. */
export interface Repair {
  /** The odds, in bits, that it is what the author meant, before it is tried. */
  readonly odds: number;
  /** The fact that it puts into `:init`, if that is what it does. */
  readonly fact?: Fact;
  /** Whether it gives that need directly. */
  supplies(need: Need): boolean;
  /** Writing the edits takes time, and most candidates are never tried. There are none if the text has no place for them. */
  fix(): Fix | undefined;
  /** What the text shows of the mistake. */
  readonly remark?: Remark;
}
