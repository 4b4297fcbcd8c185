// This import comes first, since it starts a worker.
import { jobs } from './early-jobs';
import { createConnection } from 'vscode-languageserver/node';
import { startServer } from '../start';
import { disk } from './disk';

// The library takes the transport from the command line, and exits when stdin ends or the parent dies.
process.on('disconnect', () => process.exit());
process.stdout.on('error', () => process.exit());
startServer(createConnection(), { disk, createJobs: () => jobs });
