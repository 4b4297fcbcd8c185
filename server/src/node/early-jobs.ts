import { setFlagsFromString } from 'node:v8';
import { createJobs } from '../jobs/create';
import { inPlannerProcess } from './planner-process';
import { nodePlatform } from './platform';
import { lowerHelperThreads } from './priority';

// A file's tree outlives one collection, so V8 would allocate those of later versions where they are slow to free.
// Electron is left alone: if an embedder has frozen V8's flags, setting one is fatal.
if (!process.versions.electron) setFlagsFromString('--no-allocation-site-pretenuring');
lowerHelperThreads();
const threads = nodePlatform();

/** Their first worker starts while the rest of the server loads. */
export const jobs = createJobs(threads, inPlannerProcess(threads));
jobs.warmUp();
