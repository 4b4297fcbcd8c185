import { createJobs } from '../jobs/create';
import { inPlannerProcess } from './planner-process';
import { nodePlatform } from './platform';

/** Their process and its first worker start while the rest of the server loads. */
export const jobs = createJobs(inPlannerProcess(nodePlatform()));
jobs.warmUp();
