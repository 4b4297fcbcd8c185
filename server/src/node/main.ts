import { createConnection } from 'vscode-languageserver/node';
import { createJobs } from '../jobs/create';
import { startServer } from '../start';
import { disk } from './disk';
import { nodePlatform } from './platform';
import { lowerHelperThreads } from './priority';

lowerHelperThreads();
// The library takes the transport from the command line, and exits when stdin ends or the parent dies.
process.on('disconnect', () => process.exit());
process.stdout.on('error', () => process.exit());
startServer(createConnection(), { disk, createJobs: () => createJobs(nodePlatform()) });
