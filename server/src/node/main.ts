import { createConnection } from 'vscode-languageserver/node';
import { createJobs } from '../jobs/create';
import { startServer } from '../start';
import { disk } from './disk';
import { inPlannerProcess } from './planner-process';
import { nodePlatform } from './platform';
import { programs } from './programs/programs';

// The library takes the transport from the command line, and exits when stdin ends or the parent dies.
process.on('disconnect', () => process.exit());
process.stdout.on('error', () => process.exit());
const threads = nodePlatform();
startServer(createConnection(), {
  disk,
  programs,
  createJobs: () => createJobs(threads, inPlannerProcess(threads)),
});
