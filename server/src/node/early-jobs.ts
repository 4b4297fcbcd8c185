import { setFlagsFromString } from 'node:v8';
import { createJobs } from '../jobs/create';
import { inPlannerProcess } from './planner-process';
import { nodePlatform } from './platform';
import { lowerHelperThreads } from './priority';

// What is read from one version of a file outlives a collection, so V8 would put the next where it is slow to free.
// An embedder may have frozen the flags, and then setting one is fatal.
if (!process.versions.electron) setFlagsFromString('--no-allocation-site-pretenuring');
lowerHelperThreads();
const threads = nodePlatform();

/** Their first worker starts while the rest of the server loads. */
export const jobs = createJobs(threads, inPlannerProcess(threads));
jobs.warmUp();
