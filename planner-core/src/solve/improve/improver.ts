import type { Ability } from '../../ground/features';
import type { Work } from '../../work';
import type { GroundContext } from '../context';
import type { Engines } from '../engines';
import type { Lane } from '../run';
import type { BestPlan } from './best-plan';

/** One way to get a better plan or a higher bound. Those that take the task share the time. */
export interface Improver extends Ability {
  /** Its part of each lane's time, relative to the others'. */
  readonly shares: Readonly<Record<Lane, number>>;
  /** `engines` are those that looked for the first plan, if any did. `best` takes only the bounds that `proves` lists. */
  run(context: GroundContext, best: BestPlan, engines: Engines | undefined): Work<void>;
}
