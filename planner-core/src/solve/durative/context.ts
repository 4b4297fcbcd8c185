import type { Setting } from '../../temporal/search/space';
import type { Spaces } from '../../temporal/search/spaces';
import type { Work } from '../../work';
import type { SolveContext } from '../context';
import type { CompressedTask } from './compressed';
import type { DurativePlans } from './plans';

/** What the stages of a temporal solve share. Improving takes up `compressed` and `proof` where the first plan left them. */
export interface DurativeContext extends SolveContext {
  readonly setting: Setting;
  readonly spaces: Spaces;
  readonly plans: DurativePlans;
  readonly compressed: CompressedTask;
  readonly proof: Work<void>;
}
