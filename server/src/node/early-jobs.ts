import { createJobs } from '../jobs/create';
import { inPlannerProcess } from './planner-process';
import { nodePlatform } from './platform';
import { lowerHelperThreads } from './priority';

lowerHelperThreads();
const threads = nodePlatform();

/** Their first worker starts while the rest of the server loads. */
export const jobs = createJobs(threads, inPlannerProcess(threads));
jobs.warmUp();
