import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { createJobs } from '../jobs/create';
import { startServer } from '../start';
import { browserPlatform } from './platform';

const scope = self as DedicatedWorkerGlobalScope;

startServer(createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope)), {
  createJobs: ({ workerUrl = 'worker.js' }) => createJobs(browserPlatform(workerUrl)),
});
