import type { Jobs } from '../jobs/jobs';
import type { Programs } from '../planners/planner';
import type { Analyses } from '../workspace/analyses';
import type { Workspace } from '../workspace/workspace';
import type { Client } from './client';
import type { Plans } from './plans';

/** All that the server keeps for its one client. */
export interface Session {
  readonly client: Client;
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  /** Absent in a browser. */
  readonly programs?: Programs;
  readonly analyses: Analyses;
  readonly plans: Plans;
  /** Brings diagnostics, statuses and views up to date. */
  readonly refresh: () => void;
}
